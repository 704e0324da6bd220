// How long a target takes over a request: at the least, and by an estimate under the traffic of its mode.

import { groupBy } from '../math/group-by.ts';
import { sumOver } from '../math/sums.ts';
import { MEMORY_REQUEST_SLOTS, serviceNsOf, SRAM_LINE_BYTES, type CoreMemory } from '../memory/core-memory.ts';
import { estimateMemory, leastReadNs, type MemoryLoad } from '../memory/estimate.ts';
import type { WithDomains } from '../model/domains.ts';
import { DEFAULT_REQUEST_SLOTS, pairKey, SERVICE_LEVELS, type Core } from '../model/requirements.ts';
import type { Settings } from '../model/settings.ts';
import { nsToCycles } from '../model/units.ts';
import type { Transfer, TransferStripe } from './messages.ts';
import { hasPort, isWordOnly, portClockMHz, subordinateCycles, wordBytesOf } from './ports.ts';

/** A memory that is fuller is taken at this load. Whether it can cope is for simulation to say, and no network can help. */
const MOST_LOAD = 0.85;

/** A target without bursts takes one request at a time. */
export function requestSlotsOf(core: Core | undefined): number {
  if (core && isWordOnly(core)) return 1;
  return core?.requestSlots ?? (core?.memory !== undefined ? MEMORY_REQUEST_SLOTS : DEFAULT_REQUEST_SLOTS);
}

/** Apart from its memory. A target without bursts takes each word by itself, with a cycle between two. */
export function fixedServiceCycles(core: Core, bytes: number, given: WithDomains, settings: Settings): number {
  if (!isWordOnly(core) && !hasPort(core, settings)) return Math.ceil(nsToCycles(serviceNsOf(core), settings));
  const cycles = subordinateCycles(core, given, settings);
  const own = isWordOnly(core) ? Math.ceil(bytes / wordBytesOf(core)) * (cycles + 1) : cycles;
  return Math.ceil((own * settings.clockMHz) / portClockMHz(core, given, settings));
}

/** A DRAM answers a write once its controller has taken it. */
export function leastMemoryNs(memory: CoreMemory, bytes: number, isWrite: boolean): number {
  if (memory.device) return isWrite ? 0 : leastReadNs(memory.device, bytes);
  return (1000 * Math.max(bytes, Math.min(bytes, SRAM_LINE_BYTES) * memory.banks)) / memory.peakMBps;
}

export function memoryPriorityOf({ stripe, serviceLevel }: Transfer): number {
  return stripe?.initiation.qos.memoryPriority ?? SERVICE_LEVELS.indexOf(serviceLevel);
}

export type MemoryTransfer = Transfer & { stripe: TransferStripe & { memory: CoreMemory } };

/** For each memory in each mode in which it has any. */
export function transfersByMemory<Own extends Transfer>(transfers: Own[]): (Own & MemoryTransfer)[][] {
  const own = transfers.filter((transfer): transfer is Own & MemoryTransfer => transfer.stripe?.memory !== undefined);
  return [...groupBy(own, ({ first, flow }) => pairKey(first.destination, flow.mode)).values()];
}

export function askedMBpsOf({ perCycle, stripe }: MemoryTransfer, { clockMHz }: Settings): number {
  return perCycle * stripe.meanBytes * clockMHz;
}

/** At `share` of their rates. A trace is taken to be random. */
export function memoryLoadsOf(sharers: MemoryTransfer[], settings: Settings, share = 1): MemoryLoad[] {
  return sharers.map((transfer) => ({
    bandwidthMBps: share * askedMBpsOf(transfer, settings),
    isWrite: transfer.flow.kind === 'write',
    burstBytes: Math.ceil(transfer.stripe.meanBytes),
    addresses: transfer.flow.trace === undefined ? (transfer.flow.addresses ?? 'sequential') : 'random',
    priority: memoryPriorityOf(transfer),
  }));
}

/** Sets each transfer's `memoryWaitCycles`. */
export function addMemoryWaits(transfers: Transfer[], settings: Settings): void {
  for (const sharers of transfersByMemory(transfers)) {
    const waitsNs = waitsNsOf(sharers, settings);
    sharers.forEach((transfer, at) => (transfer.memoryWaitCycles = nsToCycles(Math.max(0, waitsNs[at]), settings)));
  }
}

function waitsNsOf(sharers: MemoryTransfer[], settings: Settings): number[] {
  const { memory } = sharers[0].stripe;
  const leastNs = sharers.map(({ stripe, flow }) => leastMemoryNs(memory, stripe.meanBytes, flow.kind === 'write'));
  if (!memory.device) {
    const load = Math.min(MOST_LOAD, sumOver(sharers, (one) => askedMBpsOf(one, settings)) / memory.peakMBps);
    return leastNs.map((ns) => (ns * load) / (2 * (1 - load)));
  }
  const loadsAt = (share: number): MemoryLoad[] => memoryLoadsOf(sharers, settings, share);
  const asAsked = estimateMemory(memory.device, loadsAt(1));
  const { latencyNs } =
    asAsked.utilisation > MOST_LOAD ? estimateMemory(memory.device, loadsAt(MOST_LOAD / asAsked.utilisation)) : asAsked;
  return sharers.map(({ flow }, at) => (flow.kind === 'write' ? 0 : latencyNs[at] - leastNs[at]));
}

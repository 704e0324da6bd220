// No network can mend a memory, a FIFO or a limit that fails on an ample one, and a search would grow every link in
// vain. So the network is sized for requirements in which those are eased, and then judged by the true ones.

import { memoryOf, serviceNsOf } from '../../memory/core-memory.ts';
import type { Draft } from '../../model/draft.ts';
import type { Core, Flow, Requirements } from '../../model/requirements.ts';
import { isClosedLoop, SRAM } from '../../model/transactions.ts';
import { cyclesToNs } from '../../model/units.ts';
import type { Demand } from '../../protocol/demand.ts';
import { leastMemoryNs, requestSlotsOf } from '../../protocol/target-times.ts';
import type { Evidence, Observation } from '../../verify/evidence.ts';
import type { Cause } from '../transactions/causes.ts';

/** What a sized network may add to the need of a FIFO, and to a latency, on an ample one. */
const ROOM = { fifo: 2, latency: 1.5 };
/** A FIFO that needs more of itself on an ample network cannot pass clearly on any. */
export const TIGHT_FIFO_SHARE = 0.7;

/** Of a limit that is never reached, and of a memory that is never busy. Writes to either keep their responses. */
const UNLIMITED = 2 ** 30;

/** The upper end of its interval, or its figure if it has too few packets for one. */
export function likelyCycles({ interval }: Observation): number {
  return Number.isFinite(interval.upper) ? interval.upper : interval.value;
}

/** A memory that cannot cope answers after a fixed time, and a core has no limit. The network still carries all that is asked. */
export function withoutCauses(
  { requirements, settings }: Draft,
  { transfers }: Demand,
  causes: Omit<Cause, 'message'>[],
): Requirements {
  const coresOf = (kind: string): Set<string> =>
    new Set(causes.flatMap((cause) => (cause.kind === kind ? cause.core : [])));
  const [memories, limited] = [coresOf('memory'), coresOf('outstanding')];
  const groups = new Set(requirements.cores.flatMap(({ name, group }) => (memories.has(name) ? (group ?? []) : [])));
  const cores = requirements.cores.map((core): Core => {
    const memory = memories.has(core.name) || groups.has(core.group ?? '') ? memoryOf(core, requirements) : undefined;
    if (!memory)
      return limited.has(core.name)
        ? { ...core, outstandingReads: undefined, outstandingWrites: core.outstandingWrites && UNLIMITED }
        : core;
    return {
      ...core,
      ...{ memory: SRAM, banks: 1, memoryMBps: UNLIMITED },
      serviceNs: serviceNsOf(core) + leastMemoryNs(memory, settings.burstBytes, false),
      requestSlots: requestSlotsOf(core),
    };
  });
  const dry = new Set(causes.flatMap(({ kind, flows }) => (kind === 'fifo' ? flows : [])));
  const flows = requirements.flows.map((flow, at): Flow => {
    const arrivals = transfers[at].stripe?.initiation.arrivals;
    const isFreed = arrivals === 'latency-bound' && limited.has(transfers[at].first.source);
    return { ...flow, ...(dry.has(at) && { fifoBytes: undefined, arrivals }), ...(isFreed && { arrivals: 'greedy' }) };
  });
  return { ...requirements, cores, flows };
}

/** Each closed loop with no regulator takes just what it needs. Nothing if there is none. */
export function withoutGreed({ requirements }: Draft, { transfers }: Demand): Requirements | undefined {
  const flows = requirements.flows.map((flow, at): Flow => {
    const isFree = isClosedLoop(flow.arrivals) && !transfers[at].stripe?.initiation.qos.regulator;
    return isFree ? { ...flow, arrivals: 'periodic', peakMBps: undefined } : flow;
  });
  return flows.some((flow, at) => flow !== requirements.flows[at]) ? { ...requirements, flows } : undefined;
}

/** Nothing if the run has left every FIFO, and every limit of a flow to a memory, within reach. */
export function withinReach(
  { requirements, settings }: Draft,
  { transfers }: Demand,
  evidence: Evidence,
): Requirements | undefined {
  const flows = requirements.flows.map((flow, at): Flow => {
    const seen = evidence.flows.at(at);
    if (seen?.backlog !== 'steady') return flow;
    const { fifo } = seen.transactions ?? {};
    const isLate = transfers[at].stripe?.memory && !seen.isMax && likelyCycles(seen) > (seen.limitCycles ?? Infinity);
    const isTight = fifo && fifo.neededBytes > TIGHT_FIFO_SHARE * fifo.bytes;
    if (!isLate && !isTight) return flow;
    return {
      ...flow,
      ...(isTight && { fifoBytes: Math.ceil(ROOM.fifo * fifo.neededBytes) }),
      ...(isLate && { latencyNs: ROOM.latency * cyclesToNs(likelyCycles(seen), settings) }),
    };
  });
  return flows.some((flow, at) => flow !== requirements.flows[at]) ? { ...requirements, flows } : undefined;
}

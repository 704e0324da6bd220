// What an initiator's interface has for QoS and for order, in stored bits. Registers are set anew for each mode.

import { groupBy } from '../math/group-by.ts';
import { sumOver } from '../math/sums.ts';
import type { Technology } from '../model/technology.ts';
import { isReordered, type Initiation } from '../protocol/initiations.ts';
import type { RoutedTransfer } from '../protocol/paths.ts';
import { storageOf } from '../protocol/port-plan.ts';

/** Each counts its registers, and as much again for its adders and comparators. None is fitted to synthesis. */
const BITS = {
  /** A rate and a depth of 16 bits, and a count of 20. */
  regulator: 2 * 52,
  /** A limit and a count of 10 bits. */
  outstanding: 2 * 20,
  /** A threshold of 16 bits. */
  urgency: 2 * 16,
  priority: 2,
  /** At each switch on its way: a weight and two counts of 4 bits. */
  weight: 2 * 12,
  /** For each ID: the member that it is at, and a count. */
  stall: 2 * 12,
  /** For each transaction under way: where its response goes, and whether that has come. */
  entry: 8,
};

export interface QosHardware {
  core: string;
  reorderBytes: number;
  areaUm2: number;
}

function mostUnderWay({ outstanding, coreLimit = Infinity }: Initiation): number {
  return Math.min(outstanding, coreLimit);
}

/** Room is taken when a read is issued, so that its response never blocks the network. The flows of a core share it. */
function reorderBytesOf(own: Initiation[]): number {
  const reads = own.filter((one) => one.flow.kind === 'read' && isReordered(one));
  const longest = ({ walk }: Initiation): number =>
    walk.trace?.reduce((most, { bytes }) => Math.max(most, bytes), 0) ?? walk.burstBytes;
  const shared = (reads.at(0)?.coreLimit ?? Infinity) * Math.max(1, ...reads.map(longest));
  return Math.min(
    shared,
    sumOver(reads, (one) => mostUnderWay(one) * longest(one)),
  );
}

function bitsOf(initiation: Initiation, switchCount: number): number {
  const { regulator, outstanding, urgentBelowBytes, memoryPriority, weight, stalls } = initiation.qos;
  const parts = [
    regulator && BITS.regulator,
    outstanding && BITS.outstanding,
    urgentBelowBytes && BITS.urgency,
    memoryPriority !== undefined && BITS.priority,
    weight && switchCount * BITS.weight,
    stalls && (initiation.flow.ids ?? 1) * BITS.stall,
    isReordered(initiation) && mostUnderWay(initiation) * BITS.entry,
  ];
  return sumOver(parts, (bits) => Number(bits ?? 0));
}

/** For each initiator that has any. */
export function qosHardwareOf(transfers: RoutedTransfer[], { registerBit }: Technology): QosHardware[] {
  const switchCountOf = ({ stripes }: Initiation): number =>
    new Set(stripes.flatMap((flow) => transfers[flow].paths.flatMap(({ links }) => links.slice(1)))).size;
  const initiations = [...new Set(transfers.flatMap(({ stripe }) => stripe?.initiation ?? []))];
  return [...groupBy(initiations, ({ name }) => name.initiator)].flatMap(([core, own]) => {
    const modes = [...groupBy(own, ({ name }) => name.mode).values()];
    const reorderBytes = Math.max(...modes.map(reorderBytesOf));
    const bits = Math.max(...modes.map((some) => sumOver(some, (one) => bitsOf(one, switchCountOf(one)))));
    const bufferBits = storageOf(8 * reorderBytes).storedBits;
    return bits > 0 ? { core, reorderBytes, areaUm2: (bufferBits + bits) * registerBit.areaUm2 } : [];
  });
}

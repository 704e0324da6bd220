// The area of a core's port, by what its Verilog is built with.

import { sumOver, weighedSum } from '../math/sums.ts';
import { ownClockMHz } from '../model/domains.ts';
import { totalVcs, type Link } from '../model/network.ts';
import type { Requirements } from '../model/requirements.ts';
import type { HeaderFlits } from '../model/scenario.ts';
import { bitsFor, type HeaderWidths } from '../protocol/port-headers.ts';
import { bufferEntryBits, featuresOf, pathsOf, slotTableOf, storageOf, type PortPlan } from '../protocol/port-plan.ts';
import { isWordOnly } from '../protocol/ports.ts';
import type { RegisterMap } from '../protocol/register-map.ts';
import { SYNCHRONISER_STAGES } from '../protocol/timing.ts';

export interface PortShape {
  plan: PortPlan;
  injection?: Link | undefined;
  ejection?: Link | undefined;
}

/** What all the ports of a network share. */
export interface PortFormat {
  widths: HeaderWidths;
  headers: HeaderFlits;
  /** With the side bits. */
  laneBits: number;
}

/** The area of each thing that is counted, in stored bits of a buffer, as `npm run bench -- port-fit` prints it. */
export const PORT_WEIGHTS = {
  /** A bit of a receive buffer, a reorder buffer or a table. */
  storedBit: 1,
  /** The multiplexers that join every lane of a received VC to every other. */
  lanePairBit: 0.33,
  /** A register for a beat or a header. */
  heldBit: 0.85,
  /** The multiplexers between a beat's bytes and a lane's. */
  gearBit: 0.16,
  /** The two address channels, with the logic that cuts bursts. */
  axiManager: 390,
  liteManager: 320,
  /** The decoding of one target, or of one member of a group. */
  way: 54,
  regulator: 15,
  /** A bit that is compared or counted in every cycle: of a slot, a thread, or a write under way. */
  trackedBit: 1.4,
  subordinate: 58,
};
export type PortWeights = typeof PORT_WEIGHTS;

/** The bits of each of its memories: the reorder buffer, and the table of the requests that a target holds. */
function memoriesOf({ manager, target, portLog }: PortPlan, widths: HeaderWidths): number[] {
  const table = target && slotTableOf(target, widths);
  return [(manager?.bufferBeats ?? 0) * bufferEntryBits(portLog, widths), table ? table.entries * table.bits : 0];
}

/** The stored bits that take the area of its SRAM macros, which synthesis does not see. */
export function macroBitsOf(plan: PortPlan, widths: HeaderWidths): number {
  return sumOver(memoriesOf(plan, widths).map(storageOf), ({ isMacro, storedBits }) => (isMacro ? storedBits : 0));
}

function trackedBitsOf({ manager, target }: PortPlan, widths: HeaderWidths): number {
  const slots = target ? slotTableOf(target, widths).entries : 0;
  const slotBits = widths.idBits + bitsFor(target?.peers.length ?? 1) + bitsFor(slots) + 4;
  if (!manager) return slots * slotBits;
  const { reads, writes, bufferBeats, writeParts, threadLog, countBits } = manager;
  const limits = [...reads, ...writes].filter((path) => featuresOf(path).isLimited).length;
  const threads = 2 ** threadLog * (countBits + 2 * bitsFor(reads.length) + 2);
  return (
    slots * slotBits +
    bufferBeats +
    (writeParts * (widths.idBits + writes.length + 4)) / 2 +
    threads +
    limits * countBits * 2
  );
}

export function portCounts(
  { plan, injection, ejection }: PortShape,
  { widths, headers, laneBits }: PortFormat,
): PortWeights {
  const { manager, target, streamsOut, streamsIn, portLog, core } = plan;
  const [isManager, isTarget, isSource, isSink] = [manager, target, streamsOut.at(0), streamsIn.at(0)].map((part) =>
    Number(part !== undefined),
  );
  const [sent, received] = [injection?.lanes ?? 0, ejection?.lanes ?? 0];
  const receivedLanes = ejection ? totalVcs(ejection) * received : 0;
  const bufferFlits = sumOver(
    ejection?.groups ?? [],
    (one) => one.vcs * Math.ceil(one.bufferFlits / received) * received,
  );
  const registers = memoriesOf(plan, widths).filter((bits) => !storageOf(bits).isMacro);
  const beatBits = 9 << portLog;
  const [talkers, listeners] = [isManager + isTarget + isSource, isManager + isTarget + isSink];
  const paths = pathsOf(plan);
  const isWords = Number(isWordOnly(core));
  return {
    storedBit: bufferFlits * laneBits + sumOver(registers, (bits) => bits),
    lanePairBit: receivedLanes * (received - 1) * laneBits,
    heldBit:
      (talkers + listeners) * beatBits +
      (isManager * headers.data + isTarget * headers.request + isSink * headers.stream) * laneBits,
    gearBit: (talkers * sent + listeners * received) * Math.max(beatBits, laneBits),
    axiManager: isManager * (1 - isWords),
    liteManager: isManager * isWords,
    way: sumOver(paths, ({ members }) => members.length),
    regulator: paths.filter((path) => featuresOf(path).isRegulated).length,
    trackedBit: trackedBitsOf(plan, widths),
    subordinate: isTarget,
  };
}

/** The stored bits of the same area, without its macros. */
export function portBits(shape: PortShape, format: PortFormat): number {
  return weighedSum(PORT_WEIGHTS, portCounts(shape, format));
}

/** In stored bits. A flip-flop that only follows its input, as in a synchroniser, has no multiplexer before it. */
const REGISTER_WEIGHTS = { setting: 1, count: 1, follower: 0.5 };

/** On another clock a setting passes a synchroniser, and a count is Gray-coded and passes one. */
export function registerBlockBits(
  { words, counters, counterBits }: RegisterMap,
  requirements: Pick<Requirements, 'cores' | 'domains'>,
): number {
  const { setting, count, follower } = REGISTER_WEIGHTS;
  const foreign = new Set(
    requirements.cores.flatMap((core) => (ownClockMHz(requirements, core) === undefined ? [] : core.name)),
  );
  const crossing = (core = ''): number => (foreign.has(core) ? SYNCHRONISER_STAGES * follower : 0);
  return (
    sumOver(
      words,
      ({ mask, owner }) => mask.toString(2).replaceAll('0', '').length * (setting + crossing(owner?.core)),
    ) + sumOver(counters, ({ core }) => counterBits * (count + 2 * crossing(core)))
  );
}

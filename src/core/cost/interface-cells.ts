// The cells of the interface of a core with no port, by what `mw_ingress` and `mw_egress` are built with.

import { sumOver, weighedSum } from '../math/sums.ts';
import { totalVcs } from '../model/network.ts';
import { bufferBanksOf, waysOf } from './buffer-banks.ts';
import type { InterfaceShape } from './interface-cost.ts';

/** The area of each thing that is counted, in stored bits of a buffer, as `npm run bench -- cell-fit` prints it. */
export const INTERFACE_CELL_WEIGHTS = {
  /** The first place of a bank, with the gate before the core. */
  frontBit: 0.89,
  /** Any other place. */
  queuedBit: 1.1,
  /** One way of a multiplexer into a bank or out of it. */
  bankWayBit: 0.12,
  /** A stream's window keeps up to 2 × lanes − 1 flits. */
  windowBit: 0.75,
  /** One way of a multiplexer within a window, or from the windows to the link. */
  windowWayBit: 0.26,
  /** The register before the link. */
  stageBit: 0.78,
  /** The pointers or the credits of one lane of one VC. */
  vcLane: 8.8,
};
export type InterfaceCellWeights = typeof INTERFACE_CELL_WEIGHTS;

export function interfaceCounts({ injection, ejection }: InterfaceShape, flitBits: number): InterfaceCellWeights {
  // With the mark of a tail.
  const bits = flitBits + 1;
  const { fronts, queued, ways } = bufferBanksOf(ejection ?? { lanes: 0, groups: [] });
  const [lanes, streams] = [injection?.lanes ?? 0, injection?.groups.length ?? 0];
  return {
    frontBit: bits * fronts,
    queuedBit: bits * queued,
    bankWayBit: bits * ways,
    windowBit: bits * streams * Math.max(0, 2 * lanes - 1),
    windowWayBit: bits * (2 * streams * lanes * (lanes - 1) + (waysOf(streams) * lanes * (lanes + 1)) / 2),
    stageBit: bits * lanes,
    vcLane: sumOver([injection, ejection], (link) => (link ? link.lanes * totalVcs(link) : 0)),
  };
}

/** The stored bits of the same area. */
export function interfaceBits(shape: InterfaceShape, flitBits: number): number {
  return weighedSum(INTERFACE_CELL_WEIGHTS, interfaceCounts(shape, flitBits));
}

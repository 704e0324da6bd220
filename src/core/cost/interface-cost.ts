// The area of a core's network interface: `mw_ingress`, `mw_egress` with the receive buffers, and a reorder buffer.

import type { Link } from '../model/network.ts';
import type { Technology } from '../model/technology.ts';

type LinkSize = Pick<Link, 'lanes' | 'groups'>;

export interface InterfaceShape {
  /** The link from the core into the network, if it has one. */
  injection?: LinkSize | undefined;
  /** The link from the network to the core, whose buffers are the core's. */
  ejection?: LinkSize | undefined;
  reorderFlits?: number;
}

/** The area of one bit of each part, in stored bits of a buffer, as `npm run bench -- synthesis` prints it. */
export const INTERFACE_WEIGHTS = {
  /** For each lane of a VC that is received: its bank's control, and its way out to the core. */
  receivingLane: 1,
  /** A stream's window keeps up to 2 × lanes − 1 flits. */
  windowFlit: 1.6,
  /** A window and a receiving VC each have two sets of multiplexers that join every lane to every other. */
  lanePair: 0.34,
  /** The register before the link. */
  sendingLane: 0.37,
};
export type InterfaceWeights = typeof INTERFACE_WEIGHTS;

/** It never falls when a lane, a VC, a group or a flit of buffer is added, but for the rounding up to whole words. */
export function interfaceAreaUm2(shape: InterfaceShape, flitBits: number, { registerBit }: Technology): number {
  return interfaceFlits(shape, INTERFACE_WEIGHTS) * flitBits * registerBit.areaUm2;
}

/** The stored flits of the same area. */
export function interfaceFlits(
  { injection, ejection, reorderFlits = 0 }: InterfaceShape,
  weights: InterfaceWeights,
): number {
  return (
    (injection ? ingressFlits(injection, weights) : 0) + (ejection ? egressFlits(ejection, weights) : 0) + reorderFlits
  );
}

/** A core has one stream for each group of VCs. */
function ingressFlits({ lanes, groups }: LinkSize, weights: InterfaceWeights): number {
  const { windowFlit, lanePair, sendingLane } = weights;
  return groups.length * ((2 * lanes - 1) * windowFlit + lanes * (lanes - 1) * lanePair) + lanes * sendingLane;
}

function egressFlits({ lanes, groups }: LinkSize, weights: InterfaceWeights): number {
  const { receivingLane, lanePair } = weights;
  const logicFlits = lanes * (receivingLane + (lanes - 1) * lanePair);
  let flits = 0;
  for (const { vcs, bufferFlits } of groups) flits += vcs * (Math.ceil(bufferFlits / lanes) * lanes + logicFlits);
  return flits;
}

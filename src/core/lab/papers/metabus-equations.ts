// Manevich, Walter, Cidon and Kolodny, "Best of Both Worlds: A Bus Enhanced NoC (BENoC)", section 4: the delay and energy
// of one transaction on MetaBus and on a mesh, from the resistance and capacitance of wires. In SI units, and millimetres.

import { raise } from '../../math/raise.ts';

export interface MetaBusCase {
  modules: number;
  rank: number;
  dieMm: number;
  /** From a module to the root. The text has half the die's side. */
  reachMm: number;
  /** The share of a station's branches that is wire of their own. */
  overlap: number;
  widthBits: number;
  /** With the address. */
  flits: number;
  faradsPerMm: number;
  ohmsPerMm: number;
  /** An inverter's resistance times its capacitance. */
  tauS: number;
  swingV: number;
  networkHz: number;
  routerCycles: number;
}

/** The 0.18 µm case of its Table 1, whose latency follows only if a module is a whole side of the die from the root. */
export const PAPER_CASE: MetaBusCase = {
  ...{ modules: 64, rank: 4, dieMm: 10, reachMm: 10, overlap: 0.3, widthBits: 16, flits: 3 },
  ...{ faradsPerMm: 243e-15, ohmsPerMm: 22, tauS: 7.5e-12, swingV: 1.5, networkHz: 1e9, routerCycles: 3 },
};

export type TransactionCosts = Record<'broadcastNj' | 'unicastNj' | 'broadcastNs' | 'unicastNs', number>;

function inNanojoules(farads: number, { swingV, flits, widthBits }: MetaBusCase): number {
  return 1e9 * swingV ** 2 * flits * widthBits * farads;
}

/** Equations 9 to 16. Every branch down has a driver, the last ones too, which is what gives the table's broadcast. */
export function metaBusCosts(given: MetaBusCase): TransactionCosts {
  const { modules, rank, reachMm, overlap, tauS, flits } = given;
  const depth = Math.ceil(Math.log(modules) / Math.log(rank) - 1e-9);
  const [farads, ohms] = [given.faradsPerMm, given.ohmsPerMm].map((perMm) => (perMm * reachMm) / depth);
  const upDriver = Math.sqrt((tauS * farads) / ohms);
  const downDriver = upDriver * overlap * Math.sqrt(rank);
  const delayS = (load: number, driver: number, resistance: number): number =>
    0.7 * ((tauS * (load + driver)) / driver + resistance * driver) + 0.4 * ohms * farads;
  const cycleS = depth * (delayS(farads, upDriver, ohms) + delayS(rank * overlap * farads, downDriver, ohms / overlap));
  const latencyNs = 1e9 * (flits + 1.5) * cycleS;
  const energyNj = (branches: number): number =>
    inNanojoules(depth * (farads + upDriver) + branches * (overlap * farads + downDriver), given);
  const allBranches = (rank * (raise(rank, depth) - 1)) / (rank - 1);
  return {
    broadcastNj: energyNj(allBranches),
    unicastNj: energyNj(rank * depth),
    broadcastNs: latencyNs,
    unicastNs: latencyNs,
  };
}

/** Equations 3 to 8: a broadcast is a unicast to each module, and only the links count. */
export function meshCosts(given: MetaBusCase): TransactionCosts {
  const { modules, dieMm, flits, networkHz, routerCycles, tauS } = given;
  const side = Math.sqrt(modules);
  const [farads, ohms] = [given.faradsPerMm, given.ohmsPerMm].map((perMm) => (perMm * dieMm) / side);
  const hopNj = inNanojoules(farads + (0.7 * tauS * farads) / (0.5 / networkHz - 0.4 * ohms * farads), given);
  const furthest = (side - 1) / 2;
  const broadcastHops = (8 * furthest * (furthest + 1) * (2 * furthest + 1)) / 6;
  return {
    broadcastNj: broadcastHops * hopNj,
    unicastNj: furthest * hopNj,
    broadcastNs: (1e9 * modules * flits) / networkHz,
    unicastNs: (1e9 * (side * routerCycles + flits)) / networkHz,
  };
}

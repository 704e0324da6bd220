// Figures by which the studies of the additions to the mesh compare two runs.

import type { SimulationResult } from '../../model/simulation-result.ts';
import { signedPercent } from '../../model/units.ts';

/** In proportion to the energy of a flit, among runs on as many nodes. */
export function flitEnergyPj({ energyPj, acceptedRate, measuredCycles }: SimulationResult): number {
  return energyPj / (acceptedRate * measuredCycles);
}

/** A change of latency, which a saturated run lacks. */
export function changeCell(share: number): string {
  return Number.isFinite(share) ? signedPercent(share) : 'saturated';
}

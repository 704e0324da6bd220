// How evenly a run spread its traffic. Both figures need a detailed run.

import { isSwitch } from '../../model/network.ts';
import type { SimulationResult } from '../../model/simulation-result.ts';

/** Of the whole population, since every link and router is counted. */
function momentsOf(loads: { flitsPerCycle: number }[]): { mean: number; deviation: number } {
  const mean = loads.reduce((sum, { flitsPerCycle }) => sum + flitsPerCycle, 0) / loads.length;
  const squares = loads.reduce((sum, { flitsPerCycle }) => sum + (flitsPerCycle - mean) ** 2, 0);
  return { mean, deviation: Math.sqrt(squares / loads.length) };
}

/** Mean ÷ standard deviation of the flits on the links between routers. Higher is fairer. Null if all carry the same. */
export function linkFairness({ links = [] }: Pick<SimulationResult, 'links'>): number | null {
  const { mean, deviation } = momentsOf(links.filter(({ from, to }) => isSwitch(from) && isSwitch(to)));
  return deviation > 1e-12 * mean ? mean / deviation : null;
}

/** Standard deviation ÷ mean of the flits through the routers. Lower is more even. Null without traffic. */
export function loadVariation({ routers = [] }: { routers?: { flitsPerCycle: number }[] }): number | null {
  const { mean, deviation } = momentsOf(routers);
  return mean > 0 ? deviation / mean : null;
}

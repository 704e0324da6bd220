// The least capacity of uniform links that a placement needs, by the delay model. It is not rounded to a width.

import { DelayModel } from '../../analyse/delay-model.ts';
import { routedLayout } from '../../design/choose-layout.ts';
import type { Brief } from '../../model/draft.ts';
import type { UniformSize } from '../../model/network.ts';
import { place } from '../../place/place.ts';
import { demandOf } from '../../protocol/demand.ts';
import { estimateOf, goalsOf } from '../../size/goals.ts';
import { UniformNetworks } from '../../size/uniform-network.ts';

const CLOCKS_MHZ = { least: 20, most: 4000 };
const BISECTIONS = 11;

export interface CapacitySearch {
  brief: Brief;
  size: UniformSize;
}

/** Places the cores, and varies the clock. In Gb/s for each link. */
export function leastCapacityGbps({ brief, size }: CapacitySearch, seed: number): number {
  const layout = routedLayout(brief, place({ ...brief, objective: 'power' }, seed).floorplan);
  const network = new UniformNetworks(layout).trimmed(size);
  const meetsLimits = (clockMHz: number): boolean => {
    const draft = { ...layout, network, settings: { ...layout.settings, clockMHz } };
    const demand = demandOf(draft);
    const model = new DelayModel(draft, demand);
    return goalsOf(demand, draft.settings).every((goal) => {
      const { zeroLoad, queueing, load } = estimateOf(goal, model);
      return load <= goal.mostLoad && zeroLoad + queueing <= (goal.limitCycles ?? Infinity);
    });
  };
  let { least, most } = CLOCKS_MHZ;
  for (let step = 0; step < BISECTIONS; step++) {
    const middle = Math.sqrt(least * most);
    if (meetsLimits(middle)) most = middle;
    else least = middle;
  }
  return (most * size.lanes * brief.settings.flitBits) / 1000;
}

// Hu and Marculescu, "DyAD: smart routing for networks-on-chip", 2004.

import type { Side } from '../../../topology/mesh/sides.ts';
import { onAnyVc, type Situation } from '../relation.ts';
import type { RoutingMethod } from '../routing-method.ts';
import { oddEvenSides } from './odd-even.ts';

/** The first that Chiu's rules name, as in the authors' simulator: eastwards that is the one along the column. */
function fixedSide(situation: Situation): Side {
  const sides = oddEvenSides(situation);
  return sides[situation.right > 0 ? sides.length - 1 : 0];
}

export const dyad: RoutingMethod = {
  name: 'dyad',
  description: 'One fixed odd-even route until a neighbour is congested, then any.',
  kind: 'adaptive',
  chooser: 'user',
  alarm: 'congestion',
  parameters: ['congestionThreshold'],
  relation: () => onAnyVc((situation) => (situation.isAlarmed ? oddEvenSides(situation) : [fixedSide(situation)])),
  hardware: () => ({ routerBits: 4, linkWires: 1 }),
};

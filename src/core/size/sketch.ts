import { DelayModel } from '../analyse/delay-model.ts';
import { isSizedForClock } from '../cost/clock-limit.ts';
import { withLinks, type Draft } from '../model/draft.ts';
import { demandOf } from '../protocol/demand.ts';
import { Beliefs } from './beliefs.ts';
import type { Descent, Standing } from './descend.ts';
import { carryover, withEarlierSizes } from './earlier-links.ts';
import { BRIMFUL, narrowed } from './narrowed.ts';
import { Objective } from './objective.ts';
import { searchPlanOf } from './search-plan.ts';
import { SEARCH_SEED, type SizingContext } from './sizing-context.ts';
import type { SizingProblem } from './sizing-problem.ts';
import type { Tuning } from './search.ts';

/** The network that the model alone would choose. Layouts are compared by it, and tuning goes on from it. */
export interface Sketch extends Tuning, Standing {
  areasUm2: number[];
}

/** Of the design's effort, for a sketch that ranks layouts. */
export const SKETCHING_EFFORT = 0.4;

type Descender = Pick<SizingContext, 'descend'>;

/** `share` is of the effort. */
export function sketchOf(
  problem: SizingProblem,
  sizing: Descender,
  { from, share = 1 }: { from?: Draft; share?: number } = {},
): Promise<Sketch> {
  const draft = from ?? narrowed(problem.uniform(problem.start), problem.demand);
  const { sweeps, tries, heat } = searchPlanOf(draft, share);
  return descended(
    problem,
    new Beliefs(draft, problem.largest, problem.demand),
    { draft, sweeps, tries, heat },
    sizing,
  );
}

/** In the place of a sketch that would lose anyway: the links that just carry the bandwidth. It takes next to no time. */
export function floorSketch(problem: SizingProblem): Sketch {
  const { demand, largest, start, uniform } = problem;
  const draft = narrowed(uniform({ ...start, vcs: 1 }), demand, BRIMFUL);
  const beliefs = new Beliefs(draft, largest, demand);
  return { problem, beliefs, draft, score: new Objective(draft, demand).total, shortfall: 0, areasUm2: [] };
}

/** Changes only what a change of the task calls for. A network that is too slow for the clock is sized anew. */
export function sketchAfter(earlier: Draft, problem: SizingProblem, sizing: Descender): Promise<Sketch> {
  const draft = withEarlierSizes(problem.uniform({ lanes: 1, vcs: 1, bufferFlits: 1 }), earlier.network.ports);
  if (!isSizedForClock(draft)) return sketchOf(problem, sizing, { from: draft });
  const beliefs = new Beliefs(draft, problem.largest, problem.demand);
  const earlierDemand = demandOf(earlier);
  const { floors, earlierLegs } = carryover(earlier, earlierDemand, draft, problem.demand);
  beliefs.trust(earlierLegs, new DelayModel(earlier, earlierDemand));
  return descended(problem, beliefs, { draft, sweeps: 1, heat: 0, floors }, sizing);
}

async function descended(
  problem: SizingProblem,
  beliefs: Beliefs,
  descent: Omit<Descent, 'goals'>,
  sizing: Descender,
): Promise<Sketch> {
  const { ports, ...found } = await sizing.descend({ ...descent, goals: beliefs.goals }, SEARCH_SEED);
  return { ...found, problem, beliefs, floors: descent.floors, draft: withLinks(descent.draft, ports) };
}

// How hard the search tries. Every figure changes smoothly with the size of the network.

import type { Draft } from '../model/draft.ts';
import { STEERING, type RunBudget } from '../verify/run-budget.ts';
import { MOST_LOAD } from './goals.ts';

/**
 * Of the first descent at effort 1: `shared` divided by the links and flows. The closing sweeps come on top. Past `most`
 * a descent gains little, so what is left goes to more tries.
 */
const SWEEPS = { shared: 5500, most: 60, mostTries: 4 };
/** With fewer sweeps a descent could not cool from its full heat, and starts colder. */
const AMPLE_SWEEPS = 12;
/** Flits moved over links at effort 1, after which the search only mends what is missed. */
const WORK = 4e7;
/**
 * Among many links the model is bound to be wrong on some, each correction takes a long run, and a jam can feed itself.
 * So a large network keeps its loads lower, and steers on more than its traffic. `links` is where half of this applies.
 */
const CAUTION = { links: 1200, mostLoad: 0.6, stress: 1.06 };

export interface SearchPlan {
  sweeps: number;
  tries: number;
  heat: number;
  work: number;
  mostLoad: number;
  steering: RunBudget;
}

export function searchPlanOf({ requirements, network, settings: { effort } }: Draft, share = 1): SearchPlan {
  const links = network.ports.length;
  const affordable = SWEEPS.shared / (links + requirements.flows.length);
  const sweeps = Math.floor(share * effort * Math.min(SWEEPS.most, affordable));
  const caution = links ** 2 / (links ** 2 + CAUTION.links ** 2);
  const cautious = (usual: number, utmost: number): number => usual + caution * (utmost - usual);
  return {
    sweeps,
    tries: Math.max(1, Math.min(SWEEPS.mostTries, Math.floor((share * effort * affordable) / SWEEPS.most))),
    heat: Math.min(1, sweeps / AMPLE_SWEEPS),
    work: effort * WORK,
    mostLoad: cautious(MOST_LOAD, CAUTION.mostLoad),
    steering: { ...STEERING, stress: cautious(1, CAUTION.stress) },
  };
}

import type { PairGraph } from './pair-graph.ts';

/** A search for least hops takes this many steps × cores³, within bounds. */
const HOP_STEPS = 1200;
const LEAST_HOP_STEPS = 1e5;
const MOST_HOP_STEPS = 2e8;

/** A step on hops takes twice as long in a graph where cores have this many partners. */
const PARTNERS_THAT_DOUBLE_A_STEP = 150;

/** At effort 1. */
export function hopSteps({ coreCount, partner }: PairGraph): number {
  const most = MOST_HOP_STEPS / (1 + partner.length / coreCount / PARTNERS_THAT_DOUBLE_A_STEP);
  return Math.min(most, Math.max(LEAST_HOP_STEPS, HOP_STEPS * coreCount ** 3));
}

/** The search on the power model may trace this many links × cores², within a bound. */
const TRACED_LINKS = 50_000;
const MOST_TRACED_LINKS = 2e9;

/** What a step takes apart from tracing, in links. */
const LINKS_PER_STEP = 20;

/** At effort 1. A swap traces the routes of two cores twice, and a route has two ends. */
export function powerSteps(coreCount: number, connections: number): number {
  const meanHops = 1 + Math.sqrt(coreCount) / 4;
  const linksPerStep = LINKS_PER_STEP + (8 * connections * meanHops) / coreCount;
  return Math.min(MOST_TRACED_LINKS, TRACED_LINKS * coreCount ** 2 * 2) / linksPerStep;
}

// The ATDOR paper's simulator: flows on an 8×8 mesh, with each link between routers an M/M/1 queue of one cycle.

import { createRandom, type Random } from '../../math/random.ts';
import { sumOver } from '../../math/sums.ts';
import { tileAt } from '../../model/mesh.ts';
import { leastPeakOfSplit } from '../../route/mesh/linear-programmes.ts';
import type { PairDemand } from '../../route/mesh/routing-method.ts';
import { toggledWays } from '../../route/mesh/toggled-ways.ts';
import { bothOrders, loadsOf, whole, type Ways } from '../../route/mesh/way-loads.ts';

const SIDE = 8;
const MESH = { rows: SIDE, cols: SIDE };
const NODES = Array.from({ length: SIDE * SIDE }, (_, node) => node);
const LINKS = 4 * SIDE * (SIDE - 1);
const HOT = { modules: 4, factor: 25 };
const SATURATED_CYCLES = 100;

const quadrantOf = (node: number): number =>
  tileAt(MESH, node).reduce((bits, at) => 2 * bits + Number(at >= SIDE / 2), 0);

const PATTERNS = {
  Uniform: () => () => 1,
  'Opposite quadrants': () => (source, target) => Number(quadrantOf(source) + quadrantOf(target) === 3),
  'Hot modules'(random) {
    const hot = new Set<number>();
    while (hot.size < HOT.modules) hot.add(random.below(NODES.length));
    return (source, target) => (hot.has(source) || hot.has(target) ? HOT.factor : 1);
  },
} satisfies Record<string, (random: Random) => (source: number, target: number) => number>;

export type FlowPattern = keyof typeof PATTERNS;
export const FLOW_PATTERNS = Object.keys(PATTERNS) as FlowPattern[];

const ROUTINGS = {
  XY: (demands) => whole(demands.map((demand) => bothOrders(demand)[0])),
  O1TURN: (demands) => demands.map((demand) => bothOrders(demand).map((tiles) => ({ tiles, share: 1 / 2 }))),
  ATDOR: (demands) => whole(toggledWays(demands, MESH, 15 / 16)),
  'ATDOR, α = 3/4': (demands) => whole(toggledWays(demands, MESH, 3 / 4)),
} satisfies Record<string, (demands: PairDemand[]) => Ways>;

export type FlowRouting = keyof typeof ROUTINGS;
export const FLOW_ROUTINGS = Object.keys(ROUTINGS) as FlowRouting[];

export interface FlowDraw {
  pattern: FlowPattern;
  /** The mean load of a link over its capacity, at which delays are wanted. */
  relativeLoads: number[];
  solvesSplit: boolean;
}

export interface FlowOutcome {
  /** A delay is in cycles, and infinite where a link is full. */
  routings: Record<FlowRouting, { delays: number[]; saturatesAt: number }>;
  /** The relative load at which the best split between XY and YX fills a link. */
  splitFullAt?: number;
}

/** One draw of the traffic. Each pair's rate is its share of the pattern, times a random factor of 0 to 2. */
export async function runFlowModel(
  { pattern, relativeLoads, solvesSplit }: FlowDraw,
  seed: number,
): Promise<FlowOutcome> {
  const random = createRandom(seed);
  const weightOf: (source: number, target: number) => number = PATTERNS[pattern](random);
  const rates = NODES.map((target) =>
    Float64Array.from(NODES, (source) => (source === target ? 0 : 2 * random.fraction() * weightOf(source, target))),
  );
  const demands = rates.flatMap((sent, target) =>
    [...sent].flatMap((flitsPerCycle, source) =>
      flitsPerCycle > 0 ? { from: tileAt(MESH, source), to: tileAt(MESH, target), flitsPerCycle } : [],
    ),
  );
  const traffic = sumOver(demands, ({ flitsPerCycle }) => flitsPerCycle);
  const loads = FLOW_ROUTINGS.map((name) => [...loadsOf(demands, ROUTINGS[name](demands), MESH)]);
  // Every route is a shortest one, so the mean is the same under all.
  const meanLoad = sumOver(loads[0], (load) => load) / LINKS;
  const entries = loads.map((own, at) => {
    const delayAt = (relative: number): number =>
      sumOver(own, (load) => load / Math.max(0, 1 - (relative * load) / meanLoad)) / traffic;
    let [below, above] = [0, 1];
    while (above - below > 1e-5) {
      const middle = (below + above) / 2;
      if (delayAt(middle) < SATURATED_CYCLES) below = middle;
      else above = middle;
    }
    return [FLOW_ROUTINGS[at], { delays: relativeLoads.map(delayAt), saturatesAt: below }];
  });
  const scaled = rates.map((sent) => sent.map((rate) => rate / meanLoad));
  const peak = solvesSplit ? await leastPeakOfSplit(MESH, scaled) : undefined;
  return { routings: Object.fromEntries(entries) as FlowOutcome['routings'], ...(peak && { splitFullAt: 1 / peak }) };
}

// Zhang, Wang, Zhao and Ren, "Q-StaR: a quasi-static routing scheme for NoCs".

import type { FallbackCause } from '../../../model/fallback.ts';
import { type Mesh, type Tile, tileAt } from '../../../model/mesh.ts';
import type { RouteBranch } from '../../../model/network.ts';
import type { RoutingParameters } from '../../../model/routing-settings.ts';
import { tileIndex } from '../../../topology/mesh/grid.ts';
import { beyond, SIDES, STEPS } from '../../../topology/mesh/sides.ts';
import { nearerSides } from '../relation.ts';
import { type LinkBudget, MOST_TABLED_TILES, type PairDemand, type RoutingMethod } from '../routing-method.ts';
import { bothOrders, leastPeaked } from '../way-loads.ts';
import { EITHER_ORDER } from './dimension-order.ts';

const END = { weight: 0.01, iterations: 100 };

/** By router × 4 + side: the traffic that could take the link without a detour, and the part that would end there. */
function possibilities(demands: PairDemand[], mesh: Mesh): Record<'passing' | 'ending', Float64Array> {
  const [passing, ending] = [0, 1].map(() => new Float64Array(4 * mesh.rows * mesh.cols));
  for (const { from, to, flitsPerCycle } of demands) {
    for (const side of nearerSides({ down: to[0] - from[0], right: to[1] - from[1] })) {
      const last: Tile = [to[0] - STEPS[side][0], to[1] - STEPS[side][1]];
      ending[4 * tileIndex(mesh, last) + side] += flitsPerCycle;
      for (let row = Math.min(from[0], last[0]); row <= Math.max(from[0], last[0]); row++) {
        for (let col = Math.min(from[1], last[1]); col <= Math.max(from[1], last[1]); col++) {
          passing[4 * (row * mesh.cols + col) + side] += flitsPerCycle;
        }
      }
    }
  }
  return { passing, ending };
}

/** By router: the share of all traffic that it is likely to handle. */
export function nRank(all: PairDemand[], mesh: Mesh): Float64Array {
  const demands = all.filter(({ from, to }) => tileIndex(mesh, from) !== tileIndex(mesh, to));
  const total = demands.reduce((sum, { flitsPerCycle }) => sum + flitsPerCycle, 0) || 1;
  const { passing, ending } = possibilities(demands, mesh);
  let weights = new Float64Array(mesh.rows * mesh.cols);
  for (const { from, flitsPerCycle } of demands) weights[tileIndex(mesh, from)] += flitsPerCycle / total;
  const ranks = weights.slice();
  for (let step = 0; step < END.iterations && weights.reduce((sum, one) => sum + one) >= END.weight; step++) {
    const next = new Float64Array(weights.length);
    weights.forEach((weight, router) => {
      const leaving = SIDES.reduce<number>((sum, side) => sum + passing[4 * router + side], 0);
      for (const side of SIDES.filter((one) => passing[4 * router + one] > 0)) {
        const [link, neighbour] = [4 * router + side, tileIndex(mesh, beyond(tileAt(mesh, router), side))];
        ranks[neighbour] += (weight * passing[link]) / leaving;
        next[neighbour] += (weight * (passing[link] - ending[link])) / leaving;
      }
    });
    weights = next;
  }
  return ranks;
}

/** By router: the flits that it handles if every pair takes its XY way. */
export function xyRouterLoads(demands: PairDemand[], mesh: Mesh): Float64Array {
  const loads = new Float64Array(mesh.rows * mesh.cols);
  for (const demand of demands) {
    for (const tile of bothOrders(demand)[0]) loads[tileIndex(mesh, tile)] += demand.flitsPerCycle;
  }
  return loads;
}

/** For each pair, the order whose routers have the lower ranks in all. */
export function waysByRank(demands: PairDemand[], mesh: Mesh, ranks: Float64Array): Tile[][] {
  const costOf = (tiles: Tile[]): number => tiles.reduce((sum, tile) => sum + ranks[tileIndex(mesh, tile)], 0);
  return demands.map(bothOrders).map(([xy, yx]) => (costOf(yx) < costOf(xy) * (1 - 1e-9) ? yx : xy));
}

// N-Rank's walk forgets where traffic is going, and so takes the middle for the busiest even where the rim is. And all
// pairs avoid the same routers at once. So its table can be worse than XY, and is checked against the links' loads.
function plan(demands: PairDemand[], mesh: Mesh, _: LinkBudget, { bidorRanks }: RoutingParameters): RouteBranch[][] {
  const tableOf = (ways: Tile[][], fallback?: FallbackCause): RouteBranch[][] =>
    ways.map((tiles) => [{ tiles, share: 1, isPrivate: false, ...(fallback && { fallback }) }]);
  const byLoad = (): Tile[][] => waysByRank(demands, mesh, xyRouterLoads(demands, mesh));
  if (bidorRanks === 'load') return tableOf(byLoad());
  const published = waysByRank(demands, mesh, nRank(demands, mesh));
  if (bidorRanks === 'n-rank') return tableOf(published);
  const xy = demands.map((demand) => bothOrders(demand)[0]);
  // Where the traffic is symmetric, as under bit complement, both orders rank alike, and N-Rank's table is XY's.
  const own = String(published) === String(xy) ? [] : [tableOf(published)];
  return leastPeaked([...own, tableOf(xy, 'xy-is-better'), tableOf(byLoad(), 'ranked-by-load')], demands, mesh);
}

export const bidor: RoutingMethod = {
  name: 'bidor',
  description: 'XY or YX for each pair, whichever passes the routers that are expected to be less busy.',
  kind: 'planned',
  startsBy: 'table',
  mostTiles: MOST_TABLED_TILES,
  parameters: ['bidorRanks'],
  relation: () => EITHER_ORDER,
  plan,
  hardware: ({ rows, cols }) => ({ routerBits: rows * cols, linkWires: 0 }),
};

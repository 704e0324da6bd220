// What planned ways put on the links. A link is router × 4 + side.

import type { Mesh, Tile } from '../../model/mesh.ts';
import type { RouteBranch } from '../../model/network.ts';
import { tileIndex } from '../../topology/mesh/grid.ts';
import { sideBetween } from '../../topology/mesh/sides.ts';
import { EITHER_ORDER } from './methods/dimension-order.ts';
import { walk } from './relation.ts';
import type { PairDemand } from './routing-method.ts';

export type Ways = Pick<RouteBranch, 'tiles' | 'share'>[][];

/** Loads this close are the same, whatever the order in which they were added up. */
const ROUNDING = 1e-9;

export function linksAlong(mesh: Mesh, tiles: Tile[]): number[] {
  return tiles.slice(1).map((tile, at) => 4 * tileIndex(mesh, tiles[at]) + sideBetween(tiles[at], tile));
}

/** A pair's XY way, and then its YX way. */
export function bothOrders({ from, to }: PairDemand): Tile[][] {
  return EITHER_ORDER.starts.map((start) => walk(EITHER_ORDER, from, to, start));
}

export function whole(ways: Tile[][]): Ways {
  return ways.map((tiles) => [{ tiles, share: 1 }]);
}

export function loadsOf(demands: PairDemand[], ways: Ways, mesh: Mesh): Float64Array {
  const loads = new Float64Array(4 * mesh.rows * mesh.cols);
  ways.forEach((own, pair) => {
    for (const { tiles, share } of own) {
      for (const link of linksAlong(mesh, tiles)) loads[link] += share * demands[pair].flitsPerCycle;
    }
  });
  return loads;
}

export function peakOf(demands: PairDemand[], ways: Ways, mesh: Mesh): number {
  return loadsOf(demands, ways, mesh).reduce((most, load) => Math.max(most, load), 0);
}

/** The plan whose busiest link carries least. Of equals, the first. */
export function leastPeaked<Plan extends Ways>(plans: Plan[], demands: PairDemand[], mesh: Mesh): Plan {
  const peaks = plans.map((plan) => peakOf(demands, plan, mesh));
  const least = Math.min(...peaks);
  return plans[peaks.findIndex((peak) => peak <= least * (1 + ROUNDING))];
}

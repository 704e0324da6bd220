// ATDOR on flows, as its paper simulates it: the links' loads are known exactly, and follow each source's table at once.

import type { Mesh, Tile } from '../../model/mesh.ts';
import { groupBy } from '../../math/group-by.ts';
import { tileIndex } from '../../topology/mesh/grid.ts';
import { MOST_PASSES } from './methods/atdor.ts';
import type { PairDemand } from './routing-method.ts';
import { bothOrders, linksAlong, loadsOf, whole } from './way-loads.ts';

/** Each pair's way once the central unit has come to rest, from a start on XY. */
export function toggledWays(demands: PairDemand[], mesh: Mesh, alpha: number): Tile[][] {
  const pairs = demands.map((demand) => {
    const [source, target] = [tileIndex(mesh, demand.from), tileIndex(mesh, demand.to)];
    const ways = bothOrders(demand);
    const togglesLeft = 1 + ((source + target) % (MOST_PASSES - 1));
    return { ...demand, source, ways, links: ways.map((way) => linksAlong(mesh, way)), order: 0, togglesLeft };
  });
  const loads = loadsOf(demands, whole(pairs.map(({ ways }) => ways[0])), mesh);
  const busiest = (links: number[]): number => links.reduce((most, link) => Math.max(most, loads[link]), 0);
  const tables = [...groupBy(pairs, ({ source }) => source)].sort(([a], [b]) => a - b);
  for (let isResting = false; !isResting;) {
    isResting = true;
    for (const [, table] of tables) {
      const toggled = table.filter(({ links, order, togglesLeft }) => {
        const [own, other] = [busiest(links[order]), busiest(links[1 - order])];
        return togglesLeft > 0 && other < own && other <= alpha * own;
      });
      for (const pair of toggled) {
        for (const link of pair.links[pair.order]) loads[link] -= pair.flitsPerCycle;
        for (const link of pair.links[1 - pair.order]) loads[link] += pair.flitsPerCycle;
        [pair.order, pair.togglesLeft, isResting] = [1 - pair.order, pair.togglesLeft - 1, false];
      }
    }
  }
  return pairs.map(({ ways, order }) => ways[order]);
}

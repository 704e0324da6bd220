// `--routing auto`. Routes that share links where that saves some, as rivals to XY. The search starts from XY, from YX,
// and from the tables of BiDOR and ATDOR. It takes those as far as one VC keeps them free of deadlock, so that they need
// no second VC and no reorder buffer.

import type { RoutedDraft } from '../model/draft.ts';
import { tileCount, type Mesh, type Tile } from '../model/mesh.ts';
import type { Route } from '../model/network.ts';
import { pairKey } from '../model/requirements.ts';
import { ROUTING_DEFAULTS } from '../model/routing-settings.ts';
import { demandOf } from '../protocol/demand.ts';
import { transfersOf } from '../protocol/transfers.ts';
import { findDependencyCycle } from '../route/deadlock.ts';
import { leanRoutes } from '../route/mesh/lean-routes.ts';
import { nRank, waysByRank, xyRouterLoads } from '../route/mesh/methods/bidor.ts';
import { planRoutes } from '../route/mesh/plan-routes.ts';
import { MOST_TABLED_TILES } from '../route/mesh/routing-method.ts';
import { toggledWays } from '../route/mesh/toggled-ways.ts';
import { pairsOf, type PairTraffic } from '../route/planned-pairs.ts';
import { isBetter } from '../size/descend.ts';
import { laneSteps } from '../size/link-choices.ts';
import type { SizingContext } from '../size/sizing-context.ts';
import { sizingProblemOf } from '../size/sizing-problem.ts';
import { sketchOf, type Sketch } from '../size/sketch.ts';

/** How full a link may be before it counts as needing more lanes. Tight limits want the first. */
const MOST_LOADS = [0.3, 0.7];

/** By pair. A table that leaves every pair on its XY route is no new start. */
function plannedTables(xy: Route[], pairs: PairTraffic[], mesh: Mesh): Tile[][][] {
  if (tileCount(mesh) > MOST_TABLED_TILES) return [];
  const demands = xy.map(({ tiles }, at) => ({
    from: tiles[0],
    to: tiles[tiles.length - 1],
    flitsPerCycle: pairs[at].flitsPerCycle,
  }));
  const ranked = [nRank, xyRouterLoads].map((rank) => waysByRank(demands, mesh, rank(demands, mesh)));
  const seen = new Set([String(xy.map(({ tiles }) => tiles))]);
  return [...ranked, toggledWays(demands, mesh, ROUTING_DEFAULTS.atdorAlpha)].filter(
    (ways) => seen.size < seen.add(String(ways)).size,
  );
}

/** The routes that the delay model sizes smallest, unless none differ from the layout's own. */
export async function leanestSketch(layout: RoutedDraft, sizing: SizingContext): Promise<Sketch | undefined> {
  const { requirements, settings, floorplan } = layout;
  const transfers = transfersOf(requirements, settings);
  const pairs = pairsOf(transfers);
  const pinned = new Set(settings.pinnedRoutes?.map(({ source, destination }) => pairKey(source, destination)));
  const isPinned = pairs.map(({ source, destination }) => pinned.has(pairKey(source, destination)));
  const [xy, yx] = ['xy', 'yx'].map((routing) => planRoutes(transfers, floorplan, { ...settings, routing }));
  const starts: [Route[], Tile[][]?][] = [
    [xy],
    [yx],
    ...plannedTables(xy, pairs, floorplan.mesh).map((wishes): [Route[], Tile[][]] => [xy, wishes]),
  ];
  const seen = new Set([JSON.stringify(layout.network.routes)]);
  const problems = MOST_LOADS.flatMap((mostLoad) => {
    const found = starts
      .map(([start, wishes]) =>
        leanRoutes(start, { mesh: floorplan.mesh, pairs, isPinned, laneSteps: laneSteps(settings), mostLoad }, wishes),
      )
      .sort((a, b) => a.price - b.price);
    for (const { routes } of found) {
      const lean = { ...layout, network: { routes } };
      const problem = sizingProblemOf(lean);
      // Pins can close a cycle with the routes that the search starts from.
      if (findDependencyCycle(problem.largest.network.ports, demandOf(problem.largest).transfers)) continue;
      return seen.size < seen.add(JSON.stringify(routes)).size ? problem : [];
    }
    return [];
  });
  const sketches = await Promise.all(problems.map((problem) => sketchOf(problem, sizing)));
  return sketches.sort((a, b) => (isBetter(a, b) ? -1 : 1)).at(0);
}

import { type Floorplan, tilesByCore } from '../../model/floorplan.ts';
import { InputError } from '../../model/input-error.ts';
import { traitsOf } from '../../model/interconnect.ts';
import { type Mesh, type Tile, tileAt } from '../../model/mesh.ts';
import { linkKey, type Route } from '../../model/network.ts';
import { pairKey } from '../../model/requirements.ts';
import type { Settings } from '../../model/settings.ts';
import { formatNumber } from '../../model/units.ts';
import { WORK_LIMITS } from '../../model/work-limits.ts';
import type { Transfer } from '../../protocol/messages.ts';
import { tileIndex } from '../../topology/mesh/grid.ts';
import { beyond, type Side } from '../../topology/mesh/sides.ts';
import { keepsOrder } from '../packet-order.ts';
import { pairsOf, waysOf } from '../planned-pairs.ts';
import type { DemandMatrix } from '../routing.ts';
import { XY } from './methods/dimension-order.ts';
import { minimalAdaptive } from './methods/minimal-adaptive.ts';
import { pinnedTiles } from './pins.ts';
import { AUTO, checkRouting, routingMethod } from './registry.ts';
import { walk } from './relation.ts';
import type { LinkBudget, PairDemand, RoutingMethod } from './routing-method.ts';
import { linkLoads, linkShares } from './spread.ts';
import { linksAlong } from './way-loads.ts';

const isSameWay = (a: Tile[], b: Tile[]): boolean => String(a) === String(b);

/**
 * One route for each ordered pair of cores that exchange packets in any mode, requests included. Under `auto`, an
 * `earlier` route stays if its two cores have. A pair's earlier weight always does, so that its VCs stay as they were.
 */
export function planRoutes(
  transfers: Transfer[],
  floorplan: Floorplan,
  settings: Settings,
  earlier: Route[] = [],
): Route[] {
  const { mesh } = floorplan;
  checkRouting(settings, mesh);
  const method = routingMethod(settings.routing);
  const relation = method.relation(mesh);
  const tiles = tilesByCore(floorplan);
  const tileOf = (core: string): Tile => {
    const tile = tiles.get(core);
    if (!tile) throw new InputError(`Core ${core} has no tile.`);
    return tile;
  };
  const pairs = pairsOf(transfers).map((pair) => ({
    ...pair,
    from: tileOf(pair.source),
    to: tileOf(pair.destination),
  }));
  const planned = method.plan?.(pairs, mesh, budgetFor(pairs, mesh, settings), settings);
  const pins = new Map(settings.pinnedRoutes?.map((pin) => [pairKey(pin.source, pin.destination), pin]));
  const kept = new Map(earlier.map((route) => [pairKey(route.source, route.destination), route]));
  const isOrdered = keepsOrder(settings, earlier);
  const routes = pairs.map(({ source, destination, from, to, flitsPerCycle }, at): Route => {
    const [pin, before] = [pins.get(pairKey(source, destination)), kept.get(pairKey(source, destination))];
    if (planned) {
      const ways = planned[at];
      return { source, destination, tiles: ways[0].tiles, ...((ways[0].isPrivate || ways[0].fallback) && { ways }) };
    }
    const chosen = method === AUTO ? before?.tiles : undefined;
    const stays = chosen && isSameWay([chosen[0], chosen[chosen.length - 1]], [from, to]);
    const tiles = pin ? pinnedTiles(pin, mesh, from, to) : stays ? chosen : walk(relation, from, to);
    if (!isOrdered) return { source, destination, tiles };
    return { source, destination, tiles, vcWeight: before?.vcWeight ?? Number(flitsPerCycle.toPrecision(3)) };
  });
  return traitsOf(settings).leavesRoute === 'to-anywhere'
    ? withLandings(routes, mesh)
    : withSpreads(routes, method, mesh);
}

/** A long link may set a packet down anywhere between its two ends, so it needs every link there. The load is XY's. */
export function withLandings(routes: Route[], mesh: Mesh): Route[] {
  return withSpreads(routes, minimalAdaptive, mesh).map((route) => {
    const taken = new Set(route.tiles.slice(1).map((to, hop) => linkKey({ from: route.tiles[hop], to })));
    return { ...route, spread: route.spread?.map((link) => ({ ...link, share: Number(taken.has(linkKey(link))) })) };
  });
}

/** Ports have no sizes yet, so a planner is offered the narrowest links that could carry half of XY's busiest. */
function budgetFor(pairs: PairDemand[], mesh: Mesh, { laneChoices }: Settings): LinkBudget {
  const demand: DemandMatrix = [];
  for (const { from, to, flitsPerCycle } of pairs) {
    (demand[tileIndex(mesh, to)] ??= new Float64Array(mesh.rows * mesh.cols))[tileIndex(mesh, from)] += flitsPerCycle;
  }
  const busiest = Math.max(...linkLoads(XY, mesh, demand));
  const enough = laneChoices.filter((lanes) => lanes >= busiest / 2);
  return {
    flitsPerCycle: enough.length > 0 ? Math.min(...enough) : Math.max(...laneChoices),
    bufferFlits: 8,
    mostVcs: 4,
  };
}

/** Adds the links that each pair can take, unless it has only its route. Refuses a plan that the method cannot run. */
export function withSpreads(routes: Route[], method: RoutingMethod, mesh: Mesh): Route[] {
  if (method.kind === 'fixed') return routes;
  const relation = method.relation(mesh);
  let listed = 0;
  return routes.map((route) => {
    const [from, to] = [route.tiles[0], route.tiles[route.tiles.length - 1]];
    const shares = method.plan ? new Map<number, number>() : linkShares(relation, mesh, from, to);
    for (const { tiles, share, isPrivate } of method.plan ? waysOf(route) : []) {
      const isOwn = isPrivate
        ? !method.startsBy
        : relation.starts.some((start) => isSameWay(tiles, walk(relation, from, to, start)));
      if (!isOwn)
        throw new InputError(
          `The route from ${route.source} to ${route.destination} is not one that ${method.name} can take.`,
        );
      for (const link of linksAlong(mesh, tiles)) shares.set(link, (shares.get(link) ?? 0) + share);
    }
    if ((listed += shares.size) > WORK_LIMITS.spreadLinks.most) {
      throw new InputError(
        `Under ${method.name} these flows can take more than ${formatNumber(WORK_LIMITS.spreadLinks.most)} links in all, too many links to size. Try a method that keeps to the shortest routes.`,
      );
    }
    const spread = [...shares].map(([link, share]) => {
      const tile = tileAt(mesh, link >> 2);
      return { from: tile, to: beyond(tile, (link % 4) as Side), share: Number(share.toPrecision(6)) };
    });
    return { ...route, spread };
  });
}

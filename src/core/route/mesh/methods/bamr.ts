// Ding, Yang, Ren and Ren, "Bandwidth-based application-aware multipath routing for NoCs". Each subflow has a VC of its
// own on every link, so its route may turn as it likes. Whatever gets no such route goes by XY, on a VC of its own if
// it can have one.

import { type Mesh, type Tile, tileAt } from '../../../model/mesh.ts';
import type { RouteBranch } from '../../../model/network.ts';
import { isOnMesh, tileIndex } from '../../../topology/mesh/grid.ts';
import { beyond, SIDES } from '../../../topology/mesh/sides.ts';
import { walk } from '../relation.ts';
import { type LinkBudget, MOST_TABLED_TILES, type PairDemand, type RoutingMethod } from '../routing-method.ts';
import { leastPeaked, linksAlong, peakOf, whole } from '../way-loads.ts';
import { XY } from './dimension-order.ts';

/** Bursts need room, so a flow books this much more than its mean. */
const BOOKING = 1.25;
/** Where that does not fit: how many looser bookings are tried, down to one that would fit under XY. */
const LOOSER_BOOKINGS = 12;

/** Dijkstra's search, for any cost that never falls along a path. Links that cost infinity are closed. */
function cheapestPath(
  mesh: Mesh,
  { from, to }: PairDemand,
  extend: (cost: number, link: number) => number,
): { tiles: Tile[]; cost: number } | undefined {
  const reached = new Map<number, { cost: number; before?: number }>([[tileIndex(mesh, from), { cost: 0 }]]);
  const costOf = (router: number): number => reached.get(router)?.cost ?? Infinity;
  for (const open = new Set(reached.keys()); open.size > 0;) {
    const router = [...open].reduce((best, one) => (costOf(one) < costOf(best) ? one : best));
    if (router === tileIndex(mesh, to)) {
      const tiles = [];
      for (let at: number | undefined = router; at !== undefined; at = reached.get(at)?.before) tiles.push(at);
      return { tiles: tiles.reverse().map((at) => tileAt(mesh, at)), cost: costOf(router) };
    }
    open.delete(router);
    for (const side of SIDES) {
      const tile = beyond(tileAt(mesh, router), side);
      const cost = isOnMesh(mesh, tile) ? extend(costOf(router), 4 * router + side) : Infinity;
      if (cost >= costOf(tileIndex(mesh, tile))) continue;
      reached.set(tileIndex(mesh, tile), { cost, before: router });
      open.add(tileIndex(mesh, tile));
    }
  }
  return undefined;
}

/** Takes a VC on each link, if the subflow earns one and all have one left. */
function wayByXy(
  { from, to }: PairDemand,
  mesh: Mesh,
  earnsVc: boolean,
  vcsLeft: Int32Array,
): Omit<RouteBranch, 'share'> {
  const tiles = walk(XY, from, to);
  const links = linksAlong(mesh, tiles);
  if (links.length === 0) return { tiles, isPrivate: false };
  const isPrivate = earnsVc && links.every((link) => vcsLeft[link] > 0);
  if (isPrivate) for (const link of links) vcsLeft[link]--;
  return { tiles, isPrivate, fallback: earnsVc ? 'no-room' : 'too-small' };
}

/** `room` is each link's free bandwidth, by router × 4 + side. A subflow under `least` would earn no flit of buffer. */
export function splitAndRoute(
  demands: PairDemand[],
  mesh: Mesh,
  room: Float64Array,
  mostVcs: number,
  least: number,
): RouteBranch[][] {
  const vcsLeft = new Int32Array(room.length).fill(mostVcs - 1);
  const ways = demands.map((): RouteBranch[] => []);
  const waiting = demands
    .map(({ flitsPerCycle }, pair) => ({ pair, left: flitsPerCycle }))
    .sort((a, b) => a.left - b.left);
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    const { pair, left } = next;
    const demand = demands[pair];
    const shareOf = (bandwidth: number): number => (demand.flitsPerCycle > 0 ? bandwidth / demand.flitsPerCycle : 1);
    const roomOn = (link: number): number => (vcsLeft[link] > 0 && room[link] >= least ? room[link] : 0);
    const widest =
      left > 0 && left >= least
        ? cheapestPath(mesh, demand, (cost, link) => Math.max(cost, 1 / Math.min(left, roomOn(link))))
        : undefined;
    const path =
      widest &&
      cheapestPath(mesh, demand, (cost, link) => (1 / roomOn(link) > widest.cost ? Infinity : cost + 1 / roomOn(link)));
    if (!path || path.tiles.length === 1) {
      const crumbsGoTo = left < least ? ways[pair].at(-1) : undefined;
      if (crumbsGoTo) crumbsGoTo.share += shareOf(left);
      else ways[pair].push({ ...wayByXy(demand, mesh, left >= least && left > 0, vcsLeft), share: shareOf(left) });
      continue;
    }
    const links = linksAlong(mesh, path.tiles);
    const taken = Math.min(left, ...links.map((link) => room[link]));
    for (const link of links) [room[link], vcsLeft[link]] = [room[link] - taken, vcsLeft[link] - 1];
    ways[pair].push({ tiles: path.tiles, share: shareOf(taken), isPrivate: true });
    const rest = { pair, left: left - taken };
    if (rest.left > 0) waiting.splice(waiting.findLastIndex((one) => one.left <= rest.left) + 1, 0, rest);
  }
  return ways;
}

// A flow that finds no room joins links that are booked in full, and overloads them. So where one would, every flow books
// less, and the plan with the least on its busiest link is taken.
function plan(demands: PairDemand[], mesh: Mesh, { flitsPerCycle, bufferFlits, mostVcs }: LinkBudget): RouteBranch[][] {
  const xyPeak = peakOf(demands, whole(demands.map(({ from, to }) => walk(XY, from, to))), mesh);
  const capacity = flitsPerCycle / BOOKING;
  const least = Math.min(capacity, xyPeak) / bufferFlits;
  const within = (room: number): RouteBranch[][] =>
    splitAndRoute(
      demands,
      mesh,
      new Float64Array(4 * mesh.rows * mesh.cols).fill(room),
      Math.min(mostVcs, bufferFlits),
      least,
    );
  const fits = (ways: RouteBranch[][]): boolean => ways.flat().every(({ fallback }) => fallback !== 'no-room');
  const plans = [within(capacity)];
  for (let step = 1; step <= LOOSER_BOOKINGS && xyPeak > capacity && !fits(plans[plans.length - 1]); step++)
    plans.push(within(capacity + ((xyPeak - capacity) * step) / LOOSER_BOOKINGS));
  const own = leastPeaked(plans, demands, mesh);
  // Below the links' capacity a higher peak than XY's does no harm.
  if (peakOf(demands, own, mesh) <= capacity) return own;
  const byXy = within(0).map((ways) =>
    ways.map((way): RouteBranch => (way.fallback === 'no-room' ? { ...way, fallback: 'xy-is-better' } : way)),
  );
  return leastPeaked([own, byXy], demands, mesh);
}

export const bamr: RoutingMethod = {
  name: 'bamr',
  description: 'Flows split over the paths with bandwidth to spare, each on a VC of its own, with DAFN buffers.',
  kind: 'planned',
  mostTiles: MOST_TABLED_TILES,
  relation: () => XY,
  plan,
  // Each VC of five inputs names its output and the VC there.
  hardware: (_, vcs) => ({ routerBits: 5 * vcs * (3 + 5), linkWires: 0 }),
};

// Shortest routes that share links, so that fewer ports and groups of VCs are built. Every change keeps the
// dependencies of each class free of cycles, so the routes need no extra VC.

import type { Mesh, Tile } from '../../model/mesh.ts';
import type { Route } from '../../model/network.ts';
import { tileIndex } from '../../topology/mesh/grid.ts';
import { sideBetween } from '../../topology/mesh/sides.ts';
import type { PairTraffic } from '../planned-pairs.ts';

/** In units of a shallow one-lane buffer: the link itself, and what a full load adds to its buffers. */
const PRICE = { link: 0.5, load: 2 };
const CLASSES = 8;
const MOST_PASSES = 6;

export interface LeanProblem {
  mesh: Mesh;
  /** In the order of the routes, like the next. */
  pairs: PairTraffic[];
  isPinned: boolean[];
  /** Ascending. */
  laneSteps: number[];
  /** A link gets another step of lanes beyond this load. */
  mostLoad: number;
}

class Links {
  readonly ways: Tile[][] = [];
  /** By link. */
  readonly users: Set<number>[];
  private readonly problem: LeanProblem;
  private readonly modes: string[];
  private readonly loads: Float64Array[];
  private readonly classUsers: Int32Array;
  /** By link × 8 + class: the next such nodes, each with how many routes lead there. */
  private readonly turns = new Map<number, Map<number, number>>();

  constructor(problem: LeanProblem) {
    this.problem = problem;
    const count = 4 * problem.mesh.rows * problem.mesh.cols;
    this.modes = [...new Set(problem.pairs.flatMap(({ byMode }) => [...byMode.keys()]))];
    this.loads = this.modes.map(() => new Float64Array(count));
    this.classUsers = new Int32Array(count * CLASSES);
    this.users = Array.from({ length: count }, () => new Set());
  }

  linkOf(from: Tile, to: Tile): number {
    return 4 * tileIndex(this.problem.mesh, from) + sideBetween(from, to);
  }

  /** With the `extra` pair on it too. */
  priceOf(link: number, extra?: PairTraffic): number {
    const { laneSteps, mostLoad } = this.problem;
    let groups = 0;
    for (let at = 0; at < CLASSES; at++)
      if (this.classUsers[link * CLASSES + at] > 0 || (extra?.classes ?? 0) & (1 << at)) groups++;
    if (groups === 0) return 0;
    const load = Math.max(...this.modes.map((mode, at) => this.loads[at][link] + (extra?.byMode.get(mode) ?? 0)));
    const lanes = laneSteps.find((step) => load <= mostLoad * step) ?? Math.max(load / mostLoad, ...laneSteps) ** 2;
    return lanes * (PRICE.link + groups) + PRICE.load * load;
  }

  /** Puts the pair on its way, or with -1 takes it off. Returns the change in price. */
  lay(pair: number, way: Tile[], sign: 1 | -1): number {
    const { classes, byMode } = this.problem.pairs[pair];
    const links = way.slice(1).map((to, hop) => this.linkOf(way[hop], to));
    let change = 0;
    this.ways[pair] = way;
    links.forEach((link, hop) => {
      change -= this.priceOf(link);
      this.users[link][sign > 0 ? 'add' : 'delete'](pair);
      this.modes.forEach((mode, at) => (this.loads[at][link] += sign * (byMode.get(mode) ?? 0)));
      for (let at = 0; at < CLASSES; at++) {
        if ((classes & (1 << at)) === 0) continue;
        this.classUsers[link * CLASSES + at] += sign;
        if (hop > 0) this.countTurn(links[hop - 1] * CLASSES + at, link * CLASSES + at, sign);
      }
      change += this.priceOf(link);
    });
    return change;
  }

  /** Whether laying the way would let some link of it wait on an earlier one. */
  closesCycle(pair: number, way: Tile[]): boolean {
    const links = way.slice(1).map((to, hop) => this.linkOf(way[hop], to));
    return Array.from({ length: CLASSES }).some((_, at) => {
      if ((this.problem.pairs[pair].classes & (1 << at)) === 0) return false;
      const reached = new Set<number>();
      for (const node of links.toReversed().map((link) => link * CLASSES + at)) {
        if (reached.has(node)) return true;
        for (const stack = [node]; stack.length > 0;) {
          for (const next of this.turns.get(stack.pop() ?? 0)?.keys() ?? []) {
            if (!reached.has(next)) stack.push(next);
            reached.add(next);
          }
        }
      }
      return false;
    });
  }

  /** The shortest way for a pair that is not laid, that adds the least and avoids the `closed` link. */
  cheapestWay(pair: number, closed: number): Tile[] | undefined {
    const [from, to] = [this.ways[pair][0], this.ways[pair][this.ways[pair].length - 1]];
    const [down, right] = [Math.sign(to[0] - from[0]), Math.sign(to[1] - from[1])];
    let above: { price: number; way: Tile[] }[] = [];
    for (let row = 0; row <= Math.abs(to[0] - from[0]); row++) {
      const here: typeof above = [];
      for (let col = 0; col <= Math.abs(to[1] - from[1]); col++) {
        const tile: Tile = [from[0] + row * down, from[1] + col * right];
        const options = [above.at(col), here.at(-1)].flatMap((before) => {
          if (!before) return [];
          const link = this.linkOf(before.way[before.way.length - 1], tile);
          const added = link === closed ? Infinity : this.priceOf(link, this.problem.pairs[pair]) - this.priceOf(link);
          return { price: before.price + added, way: [...before.way, tile] };
        });
        here.push(options.sort((a, b) => (a.price <= b.price ? -1 : 1)).at(0) ?? { price: 0, way: [tile] });
      }
      above = here;
    }
    const { price, way } = above[above.length - 1];
    return price < Infinity ? way : undefined;
  }

  private countTurn(from: number, to: number, sign: number): void {
    const next = this.turns.get(from) ?? new Map<number, number>();
    const count = (next.get(to) ?? 0) + sign;
    if (count > 0) next.set(to, count);
    else next.delete(to);
    this.turns.set(from, next);
  }
}

/** Moves the pairs, off `closed` if that is a link, and undoes it unless the network is cheaper. Returns the saving. */
function reroute(links: Links, pairs: number[], closed: number): number {
  const before = pairs.map((pair) => links.ways[pair]);
  let change = pairs.reduce((sum, pair, at) => sum + links.lay(pair, before[at], -1), 0);
  const moved = [];
  for (const pair of pairs) {
    const way = links.cheapestWay(pair, closed);
    if (!way || (change >= 0 && moved.length > 0) || links.closesCycle(pair, way)) break;
    change += links.lay(pair, way, 1);
    moved.push(pair);
  }
  if (moved.length === pairs.length && change < -1e-9) return -change;
  for (const pair of moved) links.lay(pair, links.ways[pair], -1);
  pairs.forEach((pair, at) => links.lay(pair, before[at], 1));
  return 0;
}

/** Moves a pair to the way that a planner wishes for it, unless that closes a cycle. Returns the change in price. */
function grantWish(links: Links, pair: number, wish: Tile[]): number {
  const before = links.ways[pair];
  return links.lay(pair, before, -1) + links.lay(pair, links.closesCycle(pair, wish) ? before : wish, 1);
}

/** `wishes` are shortest ways by pair, to start from as far as they can be had. The `price` serves only to compare. */
export function leanRoutes(
  start: Route[],
  problem: LeanProblem,
  wishes: Tile[][] = [],
): { routes: Route[]; price: number } {
  const links = new Links(problem);
  let price = start.reduce((sum, { tiles }, pair) => sum + links.lay(pair, tiles, 1), 0);
  const isFree = (pair: number): boolean => !problem.isPinned[pair];
  for (const pair of [...wishes.keys()].filter(isFree)) price += grantWish(links, pair, wishes[pair]);
  for (let pass = 0, before = Infinity; pass < MOST_PASSES && price < before; pass++) {
    before = price;
    for (const pair of [...start.keys()].filter(isFree)) price -= reroute(links, [pair], -1);
    for (const link of [...links.users.keys()].sort((a, b) => links.users[a].size - links.users[b].size)) {
      for (let at = -1; at < CLASSES; at++) {
        const users = [...links.users[link]].filter((pair) => at < 0 || problem.pairs[pair].classes & (1 << at));
        const isNew = at < 0 || users.length < links.users[link].size;
        if (users.length > 1 && isNew && users.every(isFree)) price -= reroute(links, users, link);
      }
    }
  }
  return { routes: start.map((route, pair) => ({ ...route, tiles: links.ways[pair] })), price };
}

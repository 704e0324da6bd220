import type { Solution } from './landscape.ts';
import type { PairGraph } from './pair-graph.ts';
import type { Site } from './site.ts';
import { trianglesOf, type Triangle } from './triangles.ts';

/** A placement must be cheaper by this share of its cost to count as better. */
const ROUNDING = 1e-10;

const UNSEATED = -1;

const MOST_SEATS = 64;
const MOST_MEAN_PARTNERS = 5;

export interface Bounded extends Solution {
  /** The whole tree was searched, so no placement is cheaper. */
  isOptimal: boolean;
}

/** Whether the tree may be small enough to be worth a try. */
export function suitsBranchAndBound(site: Site, { partner, coreCount }: PairGraph): boolean {
  return site.seatsPerTile === 1 && site.seatCount <= MOST_SEATS && partner.length <= MOST_MEAN_PARTNERS * coreCount;
}

/**
 * Looks for a placement with fewer weighted hops than `known` by seating cores one at a time, and gives up after
 * pricing `effort` seats. In a sparse graph a good placement leaves so little slack over "every pair is adjacent" that
 * the tree is small. Such a graph is also a jigsaw with many near-solutions far apart, which is what walks are worst at.
 */
export function branchAndBound(site: Site, graph: PairGraph, known: Solution, effort: number): Bounded {
  const tree = new PlacementTree(site, graph, known, effort);
  tree.branch(0, graph.coreCount);
  return { ...tree.best, isOptimal: tree.effortLeft > 0 };
}

/** Costs here are excesses: weight × (hops − 1), which no pair can make negative. */
class PlacementTree {
  readonly best: Solution;
  effortLeft: number;
  private readonly site: Site;
  private readonly graph: PairGraph;
  private readonly totalWeight: number;
  private readonly seatOf: Int32Array;
  /** The first `freeCount` are free. */
  private readonly freeSeats: Int32Array;
  private freeCount: number;
  /** By core, then seat: its excess there towards the partners that are seated. Infinite where it may not sit. */
  private readonly excess: Float64Array[];
  /** By core: its seated partners and its own rules. With none, all free seats are alike to it. */
  private readonly ties: Int32Array;
  /** By core: its least excess on any free seat. */
  private readonly leastExcess: Float64Array;
  private readonly urgency: number[];
  private readonly triangles: Triangle[];

  constructor(site: Site, graph: PairGraph, known: Solution, effort: number) {
    this.site = site;
    this.graph = graph;
    this.best = { seats: known.seats.slice(), cost: known.cost };
    this.effortLeft = effort;
    this.totalWeight = graph.pairs.reduce((sum, { weight }) => sum + weight, 0);
    this.seatOf = new Int32Array(graph.coreCount).fill(UNSEATED);
    this.freeSeats = Int32Array.from(site.rowOfSeat.keys());
    this.freeCount = site.seatCount;
    this.excess = site.cores.map(({ tile }, core) =>
      Float64Array.from(this.freeSeats, (seat) =>
        (tile ? seat === site.firstSeatOf(...tile) : site.mayMoveTo(core, seat)) ? 0 : Infinity,
      ),
    );
    this.ties = Int32Array.from(site.cores, ({ tile, onEdge }) => (tile || onEdge ? 1 : 0));
    this.leastExcess = new Float64Array(graph.coreCount);
    const { firstEdge, weight } = graph;
    const weightOf = (core: number): number =>
      weight.subarray(firstEdge[core], firstEdge[core + 1]).reduce((sum, one) => sum + one, 0);
    this.urgency = site.cores.map((_, core) => Math.sqrt(weightOf(core)));
    this.triangles = trianglesOf(graph);
    if (site.isSymmetric) this.breakSymmetry();
  }

  /** Mirror images cost the same, so the busiest core need only try one corner's share of the mesh. */
  private breakSymmetry(): void {
    const { rows, cols } = this.site.mesh;
    const busiest = this.urgency.indexOf(Math.max(...this.urgency));
    for (const seat of this.freeSeats) {
      const [row, col] = this.site.tileOf(seat);
      if (2 * row >= rows || 2 * col >= cols || (rows === cols && row > col)) this.excess[busiest][seat] = Infinity;
    }
    this.ties[busiest]++;
  }

  branch(excessSoFar: number, unseated: number): void {
    if (unseated === 0) {
      this.best.cost = this.totalWeight + excessSoFar;
      this.best.seats.set(this.seatOf);
      return;
    }
    const bound = excessSoFar + this.leastExcessToCome();
    if (this.slackOver(bound) <= 0) return;
    const core = this.mostConstrainedCore(this.slackOver(bound));
    const boundOfOthers = bound - this.leastExcess[core];
    const { freeSeats } = this;
    const last = --this.freeCount;
    for (let at = 0; at <= last && this.effortLeft > 0; at++) {
      const seat = freeSeats[at];
      const excess = this.excess[core][seat];
      if (this.slackOver(boundOfOthers + excess) <= 0) continue;
      freeSeats[at] = freeSeats[last];
      this.seatOf[core] = seat;
      this.tellPartners(core, seat, 1);
      this.branch(excessSoFar + excess, unseated - 1);
      this.tellPartners(core, seat, -1);
      freeSeats[at] = seat;
    }
    this.seatOf[core] = UNSEATED;
    this.freeCount++;
  }

  private slackOver(excess: number): number {
    return this.best.cost * (1 - ROUNDING) - this.totalWeight - excess;
  }

  private leastExcessToCome(): number {
    const { freeSeats, freeCount, seatOf } = this;
    let sum = 0;
    for (let core = 0; core < seatOf.length; core++) {
      this.leastExcess[core] = 0;
      if (seatOf[core] !== UNSEATED || this.ties[core] === 0) continue;
      const excess = this.excess[core];
      let least = Infinity;
      for (let at = 0; at < freeCount; at++) if (excess[freeSeats[at]] < least) least = excess[freeSeats[at]];
      sum += this.leastExcess[core] = least;
      this.effortLeft -= freeCount;
    }
    for (const { a, b, c, weight } of this.triangles) {
      if (seatOf[a] === UNSEATED && seatOf[b] === UNSEATED && seatOf[c] === UNSEATED) sum += weight;
    }
    this.effortLeft -= seatOf.length + this.triangles.length;
    return sum;
  }

  /** A core with few seats within the slack and much traffic, so that a bad branch fails early. */
  private mostConstrainedCore(slack: number): number {
    const { freeSeats, freeCount, seatOf } = this;
    let chosen = UNSEATED;
    let highest = -1;
    for (let core = 0; core < seatOf.length; core++) {
      if (seatOf[core] !== UNSEATED) continue;
      let choices = freeCount;
      if (this.ties[core] > 0) {
        const excess = this.excess[core];
        const most = this.leastExcess[core] + slack;
        for (let at = 0; at < freeCount; at++) if (excess[freeSeats[at]] >= most) choices--;
      }
      const score = this.urgency[core] / Math.max(1, choices);
      if (score > highest) [chosen, highest] = [core, score];
    }
    return chosen;
  }

  private tellPartners(core: number, seat: number, sign: number): void {
    const { firstEdge, partner, weight } = this.graph;
    const { rowOfSeat, colOfSeat } = this.site;
    const { freeSeats, freeCount } = this;
    for (let edge = firstEdge[core]; edge < firstEdge[core + 1]; edge++) {
      if (this.seatOf[partner[edge]] !== UNSEATED) continue;
      this.ties[partner[edge]] += sign;
      const excess = this.excess[partner[edge]];
      for (let at = 0; at < freeCount; at++) {
        const free = freeSeats[at];
        const hops = Math.abs(rowOfSeat[free] - rowOfSeat[seat]) + Math.abs(colOfSeat[free] - colOfSeat[seat]);
        excess[free] += sign * weight[edge] * (hops - 1);
      }
      this.effortLeft -= freeCount;
    }
  }
}

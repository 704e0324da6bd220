import { describe, expect, it } from 'vitest';
import { hopsBetween, type Tile } from '../model/mesh.ts';
import { createRandom } from '../model/random.ts';
import type { Core } from '../model/requirements.ts';
import { branchAndBound } from './branch-and-bound.ts';
import { PairGraph } from './pair-graph.ts';
import { Site } from './site.ts';

const CORES = 6;

function sample(seed: number) {
  const random = createRandom(seed);
  const mesh = [
    { rows: 3, cols: 3 },
    { rows: 2, cols: 4 },
  ][seed % 2];
  const cores: Core[] = Array.from({ length: CORES }, (_, at) => ({ name: `c${at}`, onEdge: random.below(3) === 0 }));
  if (seed % 3 === 0) cores[0].tile = [1, 2];
  const blockedTiles: Tile[] = seed % 5 === 0 ? [[0, 1]] : [];
  const pairs = Array.from({ length: 3 + random.below(10) }, () => {
    const a = random.below(CORES);
    return { a, b: (a + 1 + random.below(CORES - 1)) % CORES, weight: 1 + random.below(50) };
  });
  const site = new Site(mesh, { cores, blockedTiles, seatsPerTile: 1 });
  const costOf = (seats: ArrayLike<number>) =>
    pairs.reduce(
      (sum, { a, b, weight }) => sum + weight * hopsBetween(site.tileOf(seats[a]), site.tileOf(seats[b])),
      0,
    );
  const maySit = (core: number, seat: number) => {
    const { tile } = cores[core];
    return tile ? hopsBetween(tile, site.tileOf(seat)) === 0 : site.mayMoveTo(core, seat);
  };
  return { site, graph: new PairGraph(CORES, pairs), costOf, maySit };
}

describe('branch and bound', () => {
  const poor = { seats: new Int32Array(CORES), cost: 1e6 };

  it('proves the optimum that trying every placement finds, under locks, edges and blocked tiles', () => {
    for (let seed = 0; seed < 30; seed++) {
      const { site, graph, costOf, maySit } = sample(seed);
      const leastAfter = (seats: number[]): number => {
        if (seats.length === CORES) return costOf(seats);
        const open = [...site.rowOfSeat.keys()].filter((seat) => !seats.includes(seat) && maySit(seats.length, seat));
        return Math.min(...open.map((seat) => leastAfter([...seats, seat])));
      };
      const { seats, cost, isOptimal } = branchAndBound(site, graph, poor, Infinity);
      expect({ cost, isOptimal }).toEqual({ cost: leastAfter([]), isOptimal: true });
      expect(costOf(seats)).toBe(cost);
      expect(new Set(seats).size).toBe(CORES);
      expect(seats.every((seat, core) => maySit(core, seat))).toBe(true);
    }
  });

  it('claims no proof when it runs out of effort', () => {
    const { site, graph } = sample(1);
    expect(branchAndBound(site, graph, poor, 10)).toEqual({ ...poor, isOptimal: false });
  });
});

import { describe, expect, it } from 'vitest';
import { createRandom } from '../../math/random.ts';
import { tileAt } from '../../model/mesh.ts';
import { fallbackOf } from '../fallback-of.ts';
import { bamr } from './methods/bamr.ts';
import { bidor } from './methods/bidor.ts';
import { toggledWays } from './toggled-ways.ts';
import { bothOrders, peakOf, whole } from './way-loads.ts';

const BUDGET = { flitsPerCycle: 1, bufferFlits: 32, mostVcs: 32 };
const square = (side) => ({ rows: side, cols: side });
const tilesOf = (mesh) => Array.from({ length: mesh.rows * mesh.cols }, (_, at) => tileAt(mesh, at));
const uniform = (tiles, rate) =>
  tiles.flatMap((from) => tiles.map((to) => ({ from, to, flitsPerCycle: rate / tiles.length })));
const xyPeak = (demands, mesh) => peakOf(demands, whole(demands.map((one) => bothOrders(one)[0])), mesh);

function planned(method, demands, mesh, parameters = {}) {
  const ways = method.plan(demands, mesh, BUDGET, parameters);
  const fallback = fallbackOf(
    method.name,
    demands.map((demand, at) => ({ ...demand, ways: ways[at] })),
  );
  return { ways, peak: peakOf(demands, ways, mesh), fallback };
}

describe('bidor', () => {
  const mesh = square(5);
  const side = [0, 1, 2, 3, 4];
  const rim = side.flatMap((at) => [
    [0, at],
    [4, at],
    [at, 0],
    [at, 4],
  ]);

  it('reaches the best split on the rim, where N-Rank is worse than XY, and says how', () => {
    const demands = uniform(rim, 1);
    // 1.2 is the optimum of the linear programme, which `limit` prints.
    expect(xyPeak(demands, mesh)).toBeCloseTo(1.8);
    expect(planned(bidor, demands, mesh, { bidorRanks: 'n-rank' })).toMatchObject({
      peak: expect.closeTo(2.25),
      fallback: undefined,
    });
    expect(planned(bidor, demands, mesh)).toMatchObject({
      peak: expect.closeTo(1.2),
      fallback: { share: 1, causes: [{ cause: 'ranked-by-load' }] },
    });
  });

  it('says so where N-Rank leaves every pair on XY', () => {
    const opposite = tilesOf(mesh).map((from) => ({ from, to: from.map((at) => 4 - at), flitsPerCycle: 1 }));
    expect(planned(bidor, opposite, mesh).fallback.causes).toEqual([{ cause: 'xy-is-better', share: 1 }]);
  });

  it('falls back to XY under uniform traffic, which XY balances', () => {
    expect(planned(bidor, uniform(tilesOf(mesh), 1), mesh)).toMatchObject({
      peak: expect.closeTo(1.2),
      fallback: { message: expect.stringMatching(/^bidor falls back to XY for all of the traffic, since/) },
    });
  });
});

describe('bamr', () => {
  const mesh = square(8);
  const complement = (rate) =>
    tilesOf(mesh).map((from) => ({ from, to: [7 - from[0], 7 - from[1]], flitsPerCycle: rate }));

  it('overloads no link with traffic that fits, though its margin for bursts does not', () => {
    expect(planned(bamr, complement(0.23), mesh).peak).toBeLessThanOrEqual(4 * 0.23 + 1e-9);
  });

  it('gives a flow a VC of its own even on its XY route', () => {
    expect(
      planned(bamr, complement(0.5), mesh)
        .ways.flat()
        .every(({ isPrivate }) => isPrivate),
    ).toBe(true);
  });

  it('says that uniform traffic falls back wholly, and is silent where nothing does', () => {
    const { fallback } = planned(bamr, uniform(tilesOf(mesh), 0.3), mesh);
    expect(fallback).toMatchObject({ share: 1, causes: [{ cause: 'too-small', share: 1 }] });
    expect(planned(bamr, complement(0.05), mesh).fallback).toBeUndefined();
  });

  it('weighs a part that falls back by its traffic', () => {
    const demands = [0.5, 0.001].map((flitsPerCycle, row) => ({ from: [row, 0], to: [row, 3], flitsPerCycle }));
    expect(planned(bamr, demands, mesh).fallback.share).toBeCloseTo(0.001 / 0.501, 6);
  });
});

describe('toggling', () => {
  it('moves a pair off a shared link, unless the other way is not lighter by enough', () => {
    const demands = [
      { from: [0, 0], to: [1, 1], flitsPerCycle: 1 },
      { from: [1, 0], to: [1, 1], flitsPerCycle: 1.7 },
      { from: [0, 1], to: [1, 1], flitsPerCycle: 3 },
    ];
    const cornerAt = (alpha) => toggledWays(demands, square(2), alpha)[0][1];
    expect([cornerAt(0.5), cornerAt(0.4)]).toEqual([
      [1, 0],
      [0, 1],
    ]);
  });
});

it.each([1, 2, 3, 4, 5, 6, 7, 8])('no planner fills a link more than XY does, unless it has room (seed %i)', (seed) => {
  const random = createRandom(seed);
  const mesh = { rows: 2 + random.below(4), cols: 2 + random.below(4) };
  const tile = () => tileAt(mesh, random.below(mesh.rows * mesh.cols));
  const demands = Array.from({ length: 5 + random.below(30) }, () => ({
    from: tile(),
    to: tile(),
    flitsPerCycle: random.fraction() ** 2,
  }));
  expect(planned(bidor, demands, mesh).peak).toBeLessThanOrEqual(xyPeak(demands, mesh) + 1e-6);
  const { ways, peak } = planned(bamr, demands, mesh);
  expect(peak).toBeLessThanOrEqual(Math.max(0.8, xyPeak(demands, mesh)) + 1e-6);
  for (const own of ways) expect(own.reduce((sum, { share }) => sum + share, 0)).toBeCloseTo(1);
});

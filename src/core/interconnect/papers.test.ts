import { describe, expect, it } from 'vitest';
import { meshCosts, metaBusCosts, PAPER_CASE } from '../lab/papers/metabus-equations.ts';
import { scaledCosts } from '../lab/architectures/scaling.ts';
import { createRandom } from '../math/random.ts';
import { lineagesOf, stationTree, unmaskedBranches } from '../topology/mesh/bus-tree.ts';
import { bypassPaths } from '../topology/mesh/bypass-paths.ts';
import { Forecaster } from '../topology/mesh/forecast.ts';
import { heaviestFirst, layLongLinks } from '../topology/mesh/long-links.ts';

const SEEDS = Array.from({ length: 25 }, (_, seed) => seed);
const distance = (a, b) => Math.abs(a[0] - b[0]) + Math.abs(a[1] - b[1]);
const stepsOf = (spots) => spots.slice(1).map((to, at) => String([spots[at], to]));

function randomFlows(seed) {
  const random = createRandom(seed);
  const mesh = { rows: 1 + random.below(6), cols: 2 + random.below(6) };
  const tile = () => [random.below(mesh.rows), random.below(mesh.cols)];
  const flows = Array.from({ length: 30 }, () => ({ from: tile(), to: tile(), flitsPerCycle: random.fraction() / 4 }));
  return { random, mesh, flows: flows.filter(({ from, to }) => distance(from, to) > 0) };
}

function lanesOf({ rows, cols }, has = () => true) {
  return Array.from({ length: 4 * rows * cols }, (_, link) => {
    const [row, col] = [Math.floor((link >> 2) / cols), (link >> 2) % cols];
    return Number([col < cols - 1, col > 0, row < rows - 1, row > 0][link % 4] && has());
  });
}

describe('the scaling curves', () => {
  it.each([
    ['bus', 3.5, 1.5, -2],
    ['segmented-bus', 2.5, 1.5, -1],
    ['noc', 1, 1, 0],
    ['point-to-point', 2.5, 1.5, -1],
  ])('give %s the orders of Table 2', (name, area, power, frequency) => {
    const [small, large] = [1e8, 1e10].map((modules) => scaledCosts(modules)[name]);
    const orders = ['area', 'power', 'frequency'].map((figure) => Math.log10(large[figure] / small[figure]) / 2);
    expect(orders).toEqual([area, power, frequency].map((order) => expect.closeTo(order, 2)));
  });

  it('give the closed forms of Table 1', () => {
    const costs = scaledCosts(64, 1);
    expect(costs.bus.area).toBeCloseTo((3 / 8) * 7 * 60 ** 3);
    expect(costs.bus.power).toBeCloseTo((3 / 2) * 7 * 60);
    expect(costs['segmented-bus'].area).toBeCloseTo((8 * 60 * 7 * 10) / 2);
    expect(costs['point-to-point'].area).toBeCloseTo((64 * 8 * 63) / 3);
    expect(costs.noc.power).toBe(2 * 8 * 7);
  });
});

describe('MetaBus', () => {
  it('has the latencies and the broadcast energy of Table 1', () => {
    expect(metaBusCosts(PAPER_CASE)).toMatchObject({
      broadcastNs: expect.closeTo(1.98, 2),
      unicastNs: expect.closeTo(1.98, 2),
      broadcastNj: expect.closeTo(4.13, 2),
    });
    expect(meshCosts(PAPER_CASE)).toMatchObject({ broadcastNs: 192, unicastNs: 27 });
  });

  it("comes near the table's other energies, and keeps their order", () => {
    const [bus, mesh] = [metaBusCosts(PAPER_CASE), meshCosts(PAPER_CASE)];
    expect(Math.abs(mesh.broadcastNj / 5.69 - 1)).toBeLessThan(0.03);
    expect(Math.abs(mesh.unicastNj / 0.13 - 1)).toBeLessThan(0.11);
    expect(Math.abs(bus.unicastNj / 1.26 - 1)).toBeLessThan(0.3);
    expect([mesh.unicastNj < bus.unicastNj, bus.broadcastNj < mesh.broadcastNj]).toEqual([true, true]);
  });

  it('unmasks the gates of equation 18 for neighbouring receivers', () => {
    const seats = Array.from({ length: 64 }, (_, at) => ({ core: String(at), tile: [at >> 3, at % 8] }));
    const leaves = lineagesOf(stationTree(seats, 4, distance)).filter((lineage) => lineage.at(-1).core);
    for (let count = 1; count <= 64; count++) {
      const gates = 4 * (3 + Math.floor((count - 1) / 4) + Math.floor((count - 1) / 16));
      expect(unmaskedBranches(leaves.slice(0, count))).toHaveLength(gates);
    }
  });
});

describe('bypass paths', () => {
  const mesh = { rows: 4, cols: 4 };

  it("leave the second of the paper's two flows along one row to the mesh", () => {
    expect(
      bypassPaths(
        [
          { from: [0, 0], to: [0, 1] },
          { from: [0, 0], to: [0, 2] },
        ],
        mesh,
      ),
    ).toEqual([
      [
        [0, 0],
        [0, 1],
      ],
    ]);
  });

  it('give a heavier flow its other path if that makes room for the next', () => {
    const paths = bypassPaths(
      [
        { from: [0, 1], to: [1, 2] },
        { from: [0, 0], to: [0, 3] },
      ],
      mesh,
    );
    expect(paths).toEqual([
      [
        [0, 1],
        [1, 1],
        [1, 2],
      ],
      [
        [0, 0],
        [0, 1],
        [0, 2],
        [0, 3],
      ],
    ]);
  });

  it.each(SEEDS)('are shortest, and share no link and no end, seed %i', (seed) => {
    const { mesh: own, flows } = randomFlows(seed);
    const paths = bypassPaths(flows, own);
    expect([paths[0][0], paths[0].at(-1)]).toEqual([flows[0].from, flows[0].to]);
    for (const path of paths) expect(path).toHaveLength(1 + distance(path[0], path.at(-1)));
    const parts = paths.flatMap((path) => [`from ${path[0]}`, `to ${path.at(-1)}`, ...stepsOf(path)]);
    expect(new Set(parts).size).toBe(parts.length);
  });
});

describe('a forecast', () => {
  it.each([
    ['a ramp', (period) => 100 + 7 * period],
    ['two phases that alternate', (period) => (period % 2 ? 900 : 100)],
    ['a cycle of five', (period) => [900, 0, 0, 300, 50][period % 5]],
  ])('learns %s', (_, volumeOf) => {
    const forecaster = new Forecaster();
    const misses = Array.from({ length: 100 }, (_, period) =>
      Math.abs(forecaster.next(volumeOf(period)) - volumeOf(period + 1)),
    );
    expect(Math.max(...misses.slice(60))).toBeLessThan(2);
  });
});

describe('long links', () => {
  const mesh = { rows: 3, cols: 3 };
  const longOnes = ({ links }) =>
    links.filter(({ spots }) => spots.length > 3).map(({ spots }) => [spots[0], spots.at(-1)]);

  it('go to the flows above the mean of their source, by volume times distance', () => {
    const flows = [
      { from: [0, 0], to: [0, 1], flitsPerCycle: 0.3 },
      { from: [0, 0], to: [2, 2], flitsPerCycle: 0.1 },
      { from: [2, 0], to: [0, 2], flitsPerCycle: 0.1 },
    ];
    expect(heaviestFirst(flows, mesh)).toEqual([flows[2], flows[0]]);
  });

  it('pass routers by where the grid has a way round them, and there is room', () => {
    const topologyFor = (to, flitsPerCycle) =>
      layLongLinks([{ from: [0, 0], to, flitsPerCycle }], mesh, lanesOf(mesh), 64);
    expect(longOnes(topologyFor([2, 2], 0.5))).toEqual([
      [
        [0, 0],
        [2, 2],
      ],
    ]);
    expect(longOnes(topologyFor([0, 2], 0.5))).toEqual([]);
    expect(topologyFor([2, 2], 1.5).links).toHaveLength(24);
  });

  it.each(SEEDS)('are shortest, share no wire, and end on links that exist, seed %i', (seed) => {
    const { random, mesh: own, flows } = randomFlows(seed);
    const lanes = lanesOf(own, () => random.below(8) > 0);
    const { links } = layLongLinks(flows, own, lanes, 64);
    for (const { spots, leaves, enters } of links) {
      expect(spots).toHaveLength(1 + 2 * distance(spots[0], spots.at(-1)));
      expect([lanes[leaves], lanes[enters], spots.at(-1).every(Number.isInteger)]).toEqual([1, 1, true]);
    }
    const wires = links.flatMap(({ spots }) => stepsOf(spots));
    expect(new Set(wires).size).toBe(wires.length);
  });
});

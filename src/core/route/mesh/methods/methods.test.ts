import { describe, expect, it } from 'vitest';
import { SERVICE_LEVELS } from '../../../model/requirements.ts';
import { simulate } from '../../../simulate/testing/scenarios.ts';
import { beyond, EAST, NORTH, sideBetween, SOUTH, WEST } from '../../../topology/mesh/sides.ts';
import { bench, every } from '../../testing/probes.ts';
import { apportion } from '../dafn.ts';
import { routingMethod } from '../registry.ts';
import { situationAt } from '../relation.ts';
import { linkShares } from '../spread.ts';
import { splitAndRoute } from './bamr.ts';
import { bidor, nRank } from './bidor.ts';

describe('oblivious methods', () => {
  // ROMM goes south only through the waypoint south of it: one of four. Valiant's must be in column 0, below row 0.
  it.each([
    ['yx', 1],
    ['o1turn', 1 / 2],
    ['romm', 1 / 4],
    ['valiant', 3 / 16],
  ])('%s sends %f of the packets to the next diagonal tile south first', (routing, share) => {
    const mesh = { rows: 4, cols: 4 };
    expect(linkShares(routingMethod(routing).relation(mesh), mesh, [0, 0], [1, 1]).get(SOUTH)).toBeCloseTo(share);
    const { flitsOn } = bench({ routing }).send([0, 0], [1, 1], 1, every(4, 2000)).run();
    expect(flitsOn([0, 0], [1, 0]) / 2000).toBeCloseTo(share, 1);
  });
});

describe('turn models', () => {
  const FORBIDDEN = {
    'west-first': (from, to) => to === WEST,
    'north-last': (from) => from === NORTH,
    'negative-first': (from, to) => [EAST, NORTH].includes(from) && [WEST, SOUTH].includes(to),
    'odd-even': (from, to, col) => (col % 2 === 0 ? from === EAST : to === WEST),
    'minimal-adaptive': () => false,
  };
  const tiles = every(1, 25).map((index) => [Math.floor(index / 5), index % 5]);

  function pathsOf(routing, at, to, travel?) {
    if (String(at) === String(to)) return [[at]];
    const moves = routingMethod(routing)
      .relation({ rows: 5, cols: 5 })
      .moves(situationAt(at, to, 0, travel));
    return [...new Set(moves.map(({ side }) => side))].flatMap((side) =>
      pathsOf(routing, beyond(at, side), to, side).map((rest) => [at, ...rest]),
    );
  }

  it.each(Object.entries(FORBIDDEN))(
    '%s allows exactly the shortest paths without its forbidden turns',
    (routing, isForbidden) => {
      const isLegal = (path) =>
        path.slice(1, -1).every((tile, at) => {
          const [from, to] = [sideBetween(path[at], tile), sideBetween(tile, path[at + 2])];
          return from === to || !isForbidden(from, to, tile[1]);
        });
      for (const from of tiles) {
        for (const to of tiles)
          expect(pathsOf(routing, from, to)).toEqual(pathsOf('minimal-adaptive', from, to).filter(isLegal));
      }
      expect(pathsOf('minimal-adaptive', [0, 0], [4, 4])).toHaveLength(70);
    },
  );

  it.each(['odd-even', 'dyad', 'minimal-adaptive'])(
    '%s carries a transpose that is beyond the 1/5 of XY on 6×6',
    (routing) => {
      const run = { mesh: { rows: 6, cols: 6 }, pattern: 'transpose', rate: 0.23, warmupCycles: 2000, cycles: 6000 };
      expect([simulate(run).saturated, simulate({ ...run, routing }).saturated]).toEqual([true, false]);
    },
  );
});

describe('methods that adapt only under congestion', () => {
  it('dyad keeps to one route until a FIFO next to it is 60% full, and only then pays for choosing', () => {
    const share = (congestionThreshold) =>
      bench({ routing: 'dyad', congestionThreshold })
        .jam([0, 0], [1, 0])
        .send([0, 0], [3, 3], 1, every(40, 200, 500))
        .run()
        .flitsOn([0, 0], [0, 1]) / 200;
    expect([bench({ routing: 'dyad' }).shareSouth([3, 3]), share(0.6), share(2)]).toEqual([1, 1, 0]);
    const latencyOf = (routing) =>
      bench({ routing, selectionCycles: 1 }).send([0, 0], [3, 3], 4, [0]).run().arrivals[0].arrivedAt;
    expect([latencyOf('dyad'), latencyOf('odd-even')]).toEqual([4 * 6 + 4 + 5, 5 * 6 + 4 + 5]);
  });

  it("dyad's fixed routes carry a transpose as far as XY does, as in its authors' simulator", () => {
    const run = { mesh: { rows: 6, cols: 6 }, pattern: 'transpose', rate: 0.185, warmupCycles: 1000, cycles: 6000 };
    expect(
      [{}, { routing: 'dyad', congestionThreshold: 2 }].map((own) => simulate({ ...run, ...own }).saturated),
    ).toEqual([false, false]);
  });

  it('hybrid goes along the longer side first', () => {
    const on = (rows, cols) => bench({ routing: 'hybrid', mesh: { rows, cols } });
    expect([on(3, 5).shareSouth([2, 2]), on(5, 3).shareSouth([2, 2])]).toEqual([0, 1]);
    expect(on(3, 5).jam([0, 0], [0, 1]).shareSouth([2, 2])).toBe(1);
  });

  it.each([
    ['signalling', 4],
    ['block-transfer', 64],
  ])('timer takes the other link once a %s packet has waited %i cycles', (serviceLevel, wait) => {
    const mesh = bench({ routing: 'timer', vcs: 2 }, SERVICE_LEVELS);
    for (const slot of [1, 2]) mesh.jam([0, 0], [0, 1], 8, slot, { serviceLevel });
    const [{ arrivedAt }] = mesh.send([0, 0], [1, 1], 4, [100], 0, { serviceLevel }).run().arrivals;
    expect(arrivedAt - 100).toBe(4 * 2 + 4 + 5 + wait);
  });
});

describe('weighted-xy', () => {
  it('takes the dimension with further to go, and goes round a link that has no bandwidth left', () => {
    expect(
      [
        [3, 1],
        [1, 3],
      ].map((to) => bench({ routing: 'weighted-xy' }).shareSouth(to)),
    ).toEqual([1, 0]);
    const mesh = bench({ routing: 'weighted-xy', bufferFlits: 8 }).jam([0, 0], [0, 1], 1);
    expect(
      mesh
        .send([0, 0], [0, 3], 8, every(40, 100, 500))
        .run()
        .flitsOn([0, 0], [1, 0]),
    ).toBe(800);
  });

  it("lends a busy input the buffers of the router's idle ones", () => {
    const heldVcs = (routing) => {
      const mesh = bench({ routing, mesh: { rows: 1, cols: 3 }, vcs: 3 });
      for (const slot of [0, 1, 2, 3]) mesh.jam([0, 0], [0, 1], 64, slot);
      mesh.streams.forEach(({ arrivals }, at) => (arrivals.packets[0].cycle = 50 * at));
      return mesh
        .run(500)
        .simulator.channels(0)
        .filter(({ owner }) => owner).length;
    };
    expect([heldVcs('minimal-adaptive'), heldVcs('weighted-xy')]).toEqual([3, 4]);
  });
});

describe('atdor', () => {
  /** As in the paper's Figure 3, two flows meet on their last column. */
  const meeting = (settings, first, count) =>
    bench({ routing: 'atdor', atdorAlpha: 0.75, ...settings })
      .send([0, 0], [3, 2], 1, every(4, count, first))
      .send([0, 3], [3, 2], 1, every(4, count, first), 1);
  const sharedFlits = (mesh, from, until) =>
    mesh.run(until).flitsOn([1, 2], [2, 2]) - mesh.run(from).flitsOn([1, 2], [2, 2]);

  it('parts them, but not before its map has shown it the load', () => {
    const mesh = meeting({}, 0, 10_000);
    expect(sharedFlits(mesh, 100, 300)).toBe(100);
    expect(sharedFlits(mesh, 30_000, 40_000)).toBeLessThanOrEqual(2500);
  });

  it('follows a later change of traffic only if it is reset', () => {
    const late = (atdorReset) =>
      sharedFlits(meeting({ atdorReset, atdorResetCycles: 50_000 }, 20_000, 6000), 40_000, 44_000);
    expect(late('manual')).toBe(2000);
    expect(late('periodic')).toBeLessThanOrEqual(1000);
    expect(late('adaptive')).toBeLessThanOrEqual(1000);
  });

  it('keeps one entry for each pair of clusters', () => {
    const { simulator, flitsOn } = meeting({ atdorCluster: 2 }, 0, 2000).run();
    expect(simulator.toggles()).toHaveLength(16);
    expect(flitsOn([0, 0], [1, 0])).toBeGreaterThan(0);
  });
});

describe('bidor', () => {
  const flow = (from, to, flitsPerCycle = 1) => ({ from, to, flitsPerCycle });

  it('ranks routers by the traffic that can pass them', () => {
    expect([...nRank([flow([0, 0], [1, 1])], { rows: 2, cols: 2 })]).toEqual([1, 0.5, 0.5, 1]);
    expect([...nRank([flow([0, 0], [0, 2], 3), flow([0, 0], [0, 1])], { rows: 1, cols: 3 })]).toEqual([1, 1, 0.75]);
  });

  it('is as fast as XY where it falls back to that', () => {
    const run = { mesh: { rows: 5, cols: 5 }, rate: 0.5, warmupCycles: 500, cycles: 2000 };
    const [xy, own] = ['xy', 'bidor'].map((routing) => simulate({ ...run, routing }));
    expect([own.fallback.share, own.meanLatencyCycles]).toEqual([1, xy.meanLatencyCycles]);
  });

  it('sends a pair round the busier router', () => {
    const [[{ tiles }]] = bidor.plan([flow([0, 0], [1, 1]), flow([0, 1], [0, 2])], { rows: 2, cols: 3 }, undefined, {});
    expect(tiles).toEqual([
      [0, 0],
      [1, 0],
      [1, 1],
    ]);
    expect(bench({ routing: 'bidor' }).send([0, 1], [0, 2], 1, every(40, 200), 1).shareSouth([1, 1])).toBe(1);
  });
});

describe('bamr', () => {
  it("splits the paper's flow of 13 into 9 on the widest path and 4 on another", () => {
    const room = new Float64Array(36).fill(5);
    for (const [router, side] of [
      [8, NORTH],
      [5, WEST],
      [4, WEST],
      [3, SOUTH],
    ])
      room[4 * router + side] = router === 3 ? 10 : 9;
    const [ways] = splitAndRoute([{ from: [2, 2], to: [2, 0], flitsPerCycle: 13 }], { rows: 3, cols: 3 }, room, 8, 0.1);
    expect(ways.map(({ tiles, share }) => [tiles.map(([row, col]) => 3 * row + col).join(''), 13 * share])).toEqual([
      ['85436', 9],
      ['876', 4],
    ]);
    expect(room[4 * 3 + SOUTH]).toBe(1);
  });

  it("deals out the paper's 16 flits in proportion", () => {
    expect(apportion(16, [35, 30, 15])).toEqual([7, 6, 3]);
    expect(apportion(4, [100, 0, 1])).toEqual([2, 1, 1]);
  });

  it('carries more between two routers than one link can', () => {
    const table = [0, 1].map((slot) => ({ source: slot, destination: 2 + slot, share: 1 }));
    const run = { mesh: { rows: 2, cols: 2 }, coresPerRouter: 2, pattern: 'table', table, rate: 0.6, cycles: 5000 };
    expect(['o1turn', 'bamr'].map((routing) => simulate({ ...run, routing }).saturated)).toEqual([true, false]);
  });
});

import { describe, expect, it } from 'vitest';
import { idealFor } from '../lab/papers/knees.ts';
import { refuseDeadlock } from '../lab/refuse-deadlock.ts';
import { experimentSchema } from '../model/experiment.ts';
import { bench, every } from '../route/testing/probes.ts';
import { simulate } from './testing/scenarios.ts';

const MESH = { mesh: { rows: 4, cols: 4 } };
const arrivalsOf = (mesh) => mesh.run(1000).arrivals.map(({ arrivedAt }) => arrivedAt);

describe("other simulators' routers", () => {
  // Four flits over two hops take 17 cycles by default. An odd cycle of creation would show any wait for a clock's edge.
  it.each([
    ['a handshake adds only the rests between words', { clockDivider: 3, handshakes: true }, 17 + 3 * 2],
    ['a slow source spaces its words', { sourceInterval: 3, speculates: true }, 17 + 3 * 2],
    ['speculation leaves a hop as long as it is', { speculates: true, bufferFlits: 8 }, 17],
    ['a routing delay is paid in each router', { routingCycles: 2 }, 17 + 3 * 2],
  ])('%s', (_, settings, cycles) => {
    expect(arrivalsOf(bench(settings).send([0, 0], [0, 2], 4, [7]))).toEqual([7 + cycles]);
    const table = [{ source: 0, destination: 2, share: 1 }];
    expect(idealFor({ ...MESH, ...settings, pattern: 'table', table }, 1).zeroLoadLatencyCycles).toBe(cycles);
  });

  it.each([
    [{}, 2],
    [{ speculates: true }, 1],
    [{ speculates: true, routingCycles: 2 }, 3],
    [{ speculates: true, clockDivider: 4, handshakes: true }, 4],
    // A credit loop of 3 + 3 cycles.
    [{ speculates: true, routerCycles: 2, pipelineStages: 1, routing: 'odd-even', vcReuse: 'when-empty' }, 7],
  ])('with %j one VC passes a one-flit packet every %i cycles', (settings, gap) => {
    const arrivals = arrivalsOf(bench({ vcs: 1, bufferFlits: 8, ...settings }).send([0, 0], [0, 2], 1, every(1, 40)));
    expect(arrivals[39] - arrivals[19]).toBe(20 * gap);
  });

  it('refuses a rest of part of a cycle, and a routing delay off the mesh', () => {
    expect(() => simulate({ rate: 0.1, handshakes: true, clockDivider: 1.5 })).toThrow('must be whole');
    expect(() => simulate({ rate: 0.1, routingCycles: 1, topology: 'torus' })).toThrow('is for a plain mesh');
  });
});

describe('choosing', () => {
  it('a head that chooses once waits for its output, though the other is free', () => {
    const arrived = (reselection) =>
      bench({ routing: 'odd-even', selection: 'random', vcs: 1, reselection })
        .jam([0, 0], [0, 1])
        .send([0, 0], [3, 3], 1, every(20, 30, 100))
        .run(1000).arrivals.length;
    expect(arrived('every-cycle')).toBe(30);
    expect(arrived('never')).toBeLessThan(15);
  });

  it.each([
    ['dbar', undefined, [3, 1], 1],
    ['dbar', 'idle', [3, 1], 0.5],
    ['rca', undefined, [1, 1], 0.5],
    // The rim is nearer to the east.
    ['rca', 'busy', [1, 1], 1],
  ])(
    'on an idle mesh, %s with unseen links %s sends packets for %j south in %f of the cases',
    (selection, unseenLinks, to, share) => {
      const mesh = bench({ mesh: { rows: 4, cols: 2 }, routing: 'minimal-adaptive', selection, unseenLinks });
      expect(Math.abs(mesh.shareSouth(to) - share)).toBeLessThan(0.1);
    },
  );

  it('an instant map shows GCA a jam of which no packet has brought news', () => {
    const share = (instantMap) =>
      bench({ routing: 'minimal-adaptive', selection: 'gca', vcs: 3, instantMap })
        .jam([0, 1], [1, 1])
        .jam([0, 1], [1, 1], 8, 3)
        .shareSouth([1, 1]);
    expect(share(true)).toBe(1);
    expect(share(false)).toBeLessThan(0.65);
  });
});

describe('the escape VC', () => {
  const run = { ...MESH, routing: 'minimal-adaptive', vcs: 2, warmupCycles: 0, cycles: 2000 };

  it('is reported as a fall-back once it carries a share of the hops, and carries more if packets keep to it', () => {
    expect(simulate({ ...run, rate: 0.001 }).fallback).toBeUndefined();
    const [anyHop, toTheEnd] = ['any-hop', 'to-the-end'].map(
      (escapeVc) => simulate({ ...run, rate: 0.3, escapeVc }).fallback,
    );
    expect(anyHop.causes).toEqual([{ cause: 'escape-vc', share: anyHop.share }]);
    expect(anyHop.message).toMatch(/^minimal-adaptive falls back to its escape VC/);
    expect(toTheEnd.share).toBeGreaterThan(1.1 * anyHop.share);
  });

  it('is left out only by force', () => {
    const refusal = (more) => () => refuseDeadlock(experimentSchema.parse({ ...run, escapeVc: 'none', ...more }));
    expect(refusal({})).toThrow('minimal-adaptive needs its escape VC');
    expect(refusal({ force: true })).not.toThrow();
    expect(refusal({ routing: 'odd-even' })).not.toThrow();
  });

  it('is missed: the deadlock is found, even among packets that have used up their detours', () => {
    const published = {
      ...run,
      routing: 'timer',
      timerCycles: [1],
      escapeVc: 'none',
      vcs: 1,
      force: true,
      packetFlits: 64,
      rate: 0.3,
      cycles: 20_000,
    };
    expect([1, 2, 3, 4, 5, 6].map((seed) => simulate(published, seed).outcome)).toEqual(new Array(6).fill('stalled'));
  });
});

import { describe, expect, it } from 'vitest';
import { DEFAULT_TECHNOLOGY } from '../cost/default-technology.ts';
import { demandOf } from '../protocol/demand.ts';
import { transfersOf } from '../protocol/transfers.ts';
import { findDependencyCycle } from '../route/deadlock.ts';
import { leanRoutes } from '../route/mesh/lean-routes.ts';
import { ROUTING_METHODS } from '../route/mesh/registry.ts';
import { pairsOf } from '../route/planned-pairs.ts';
import { runJobSharingTrials } from '../testing/shared-trials.ts';
import { flow, layoutOf, randomLayout, requirementsOf, uniformDesign } from '../testing/small-designs.ts';
import { hopsBetween } from '../topology/mesh/grid.ts';
import { localContext } from './job.ts';
import { executeJob } from './registry.ts';

const run = (job, input) => executeJob(job, input, 1, localContext());
const cores = { a: { tile: [0, 0] }, b: { tile: [0, 1] }, c: { tile: [1, 0] }, d: { tile: [1, 1] } };
const limit = { latencyNs: 400 };
const design = (flows, settings) =>
  runJobSharingTrials('design', {
    requirements: requirementsOf(flows, { cores }),
    settings: { mesh: { rows: 2, cols: 2 }, effort: 0.02, ...settings },
  });
/** Under XY the first flow needs two links of its own, and under YX it shares those of the others. */
const CORNER = [flow('a', 'd', 100, limit), flow('a', 'c', 100, limit), flow('c', 'd', 100, limit)];
const RING = [flow('a', 'd', 50), flow('d', 'a', 50), flow('b', 'c', 50), flow('c', 'b', 50)];

describe('a design', () => {
  it.each(ROUTING_METHODS.map(({ name }) => name))('under %s is verified, and again from its JSON', async (routing) => {
    const made = await design([flow('a', 'd', 300, limit), flow('b', 'c', 200, { ...limit, kind: 'read' })], {
      routing,
      capacity: 'uniform',
    });
    const again = await runJobSharingTrials('verify', { design: JSON.parse(JSON.stringify(made.design)) });
    expect([made.result.verified, again.result.verified, again.result.areaMm2]).toEqual([
      true,
      true,
      made.result.areaMm2,
    ]);
  });

  it("pays for its method's state, and is refused without a link that the method may take", async () => {
    const made = await design([flow('a', 'd', 100)], { routing: 'o1turn', capacity: 'uniform' });
    const { areaMm2 } = made.result.cost.components.find(({ name }) => name === 'routing');
    expect(1e6 * areaMm2).toBeCloseTo(4 * 16 * DEFAULT_TECHNOLOGY.registerBit.areaUm2);
    expect(made.result.links.map(({ vcs, loads }) => [vcs, loads[0].utilisation])).toEqual(
      new Array(4).fill([2, expect.closeTo((100 * 17) / 64 / 500 / 2, 9)]),
    );
    const { network } = made.design;
    network.ports = network.ports.filter(({ from }) => String(from) !== '1,0');
    delete network.routes[0].spread;
    await expect(run('verify', { design: made.design })).rejects.toThrow(
      'router [1, 0] → router [1, 1], which the network does not have',
    );
  });

  it('says where its method fell back, and again from its JSON', async () => {
    const made = await design([flow('a', 'd', 600), flow('b', 'c', 1)], { routing: 'bamr', capacity: 'uniform' });
    const again = await run('verify', { design: JSON.parse(JSON.stringify(made.design)) });
    for (const { fallback, warnings } of [made.result, again.result]) {
      expect(fallback.causes).toEqual([{ cause: 'too-small', share: expect.closeTo(1 / 601, 6) }]);
      expect(warnings).toContain(fallback.message);
    }
  });

  it('says how much of a busy flow took the escape VC', async () => {
    const { result } = await design([flow('a', 'b', 1200)], { routing: 'minimal-adaptive', capacity: 'uniform' });
    expect(result.fallback.causes).toEqual([{ cause: 'escape-vc', share: result.fallback.share }]);
    expect(result.warnings).toContain(result.fallback.message);
  });

  it('is not verified on too few VCs for its method', async () => {
    const { result } = await design(RING, { routing: 'o1turn', vcs: 1, capacity: 'uniform' });
    expect([result.verified, result.cyclePorts.length]).toEqual([false, 4]);
  });
});

describe('auto', () => {
  it('shares links where that saves area, and is XY where nothing does', async () => {
    const [xy, auto] = await Promise.all(['xy', 'auto'].map((routing) => design(CORNER, { routing })));
    expect([xy.result.links.length, auto.result.links.length, auto.result.verified]).toEqual([4, 2, true]);
    expect(auto.result.areaMm2).toBeLessThan(xy.result.areaMm2);
    const [plain, same] = await Promise.all(['xy', 'auto'].map((routing) => design(CORNER.slice(1), { routing })));
    expect(same.design.network).toEqual(plain.design.network);
  });

  it('takes BAMR where only a detour carries the traffic, once order is given up', async () => {
    const pairs = { a: cores.a, e: cores.a, b: cores.b, f: cores.b };
    const requirements = requirementsOf([flow('a', 'b', 1100), flow('e', 'f', 1100)], { cores: pairs });
    const settings = { mesh: { rows: 2, cols: 2 }, coresPerRouter: 2, laneChoices: [1], effort: 0.02, routing: 'auto' };
    const [kept, any] = await Promise.all(
      ['kept', 'any'].map((packetOrder) => run('design', { requirements, settings: { ...settings, packetOrder } })),
    );
    expect([kept.result.verified, any.result.verified, any.design.settings.routing]).toEqual([false, true, 'bamr']);
    expect(any.result.warnings[0]).toMatch(/^The routing bamr was chosen, since no network on fixed routes/);
    expect(any.result.cost.components.find(({ name }) => name === 'routing').areaMm2).toBeGreaterThan(0);
  });

  it("takes a planner's ways as a start, as far as they close no cycle", () => {
    const requirements = requirementsOf(RING, { cores });
    const layout = layoutOf(requirements, { rows: 2, cols: 2 });
    const { routes } = layout.network;
    const problem = {
      mesh: layout.floorplan.mesh,
      pairs: pairsOf(transfersOf(requirements, layout.settings)),
      laneSteps: [1],
      mostLoad: 0.7,
    };
    const clockwise = routes.map(({ tiles: [from, corner, to] }) => [
      from,
      from[0] === from[1] ? corner : [to[0], from[1]],
      to,
    ]);
    const found = leanRoutes(routes, { ...problem, isPinned: routes.map(() => false) }, clockwise);
    const design = uniformDesign({ ...layout, network: { routes: found.routes } });
    expect(findDependencyCycle(design.network.ports, demandOf(design).transfers)).toBeUndefined();
  });

  it('keeps routes shortest and free of cycles, and its running price equal to a fresh one', () => {
    for (let seed = 0; seed < 40; seed++) {
      const layout = randomLayout(seed);
      const pairs = pairsOf(transfersOf(layout.requirements, layout.settings));
      const problem = { mesh: layout.floorplan.mesh, pairs, isPinned: [true], laneSteps: [1, 2, 4], mostLoad: 0.5 };
      const { routes, price } = leanRoutes(layout.network.routes, problem);
      const priceOf = (some) => leanRoutes(some, { ...problem, isPinned: pairs.map(() => true) }).price;
      expect(price).toBeCloseTo(priceOf(routes));
      expect(price).toBeLessThanOrEqual(priceOf(layout.network.routes));
      expect(routes[0]).toEqual(layout.network.routes[0]);
      expect(routes.every(({ tiles }) => tiles.length === hopsBetween(tiles[0], tiles.at(-1)) + 1)).toBe(true);
      const lean = uniformDesign({ ...layout, network: { routes } });
      expect(findDependencyCycle(lean.network.ports, demandOf(lean).transfers)).toBeUndefined();
    }
  });
});

describe('a pinned route', () => {
  const pin = (source, destination, way) => ({ source, destination, way });

  it('is taken, however long, and locks its cores', async () => {
    const way = [
      [1, 0],
      [0, 0],
      [0, 1],
      [1, 1],
    ];
    const settings = { routing: 'auto', effort: 0.02, pinnedRoutes: [pin('x', 'y', way)] };
    const { result } = await run('design', { requirements: requirementsOf([flow('x', 'y', 100)]), settings });
    expect([result.flows[0].route, result.verified]).toEqual([way, true]);
  });

  it('can close a cycle, which auto routes around', async () => {
    const pinnedRoutes = [pin('b', 'c', 'yx'), pin('c', 'b', 'yx')];
    const [xy, auto] = await Promise.all(
      ['xy', 'auto'].map((routing) => design(RING, { routing, pinnedRoutes, capacity: 'uniform' })),
    );
    expect([xy.result.verified, xy.result.cycle.length, auto.result.verified]).toEqual([false, 4, true]);
  });

  it.each([
    [{ pinnedRoutes: [pin('d', 'c', 'xy')] }, 'no packet goes that way'],
    [
      {
        pinnedRoutes: [
          pin('a', 'd', [
            [0, 0],
            [1, 1],
          ]),
        ],
      },
      'jumps from [0, 0] to [1, 1]',
    ],
    [
      {
        pinnedRoutes: [
          pin('a', 'd', [
            [0, 1],
            [1, 1],
          ]),
        ],
      },
      'puts a on [0, 1], but it is locked to [0, 0]',
    ],
    [
      {
        pinnedRoutes: [
          pin('c', 'd', [
            [1, 0],
            [2, 0],
            [2, 1],
            [1, 1],
          ]),
        ],
      },
      'leaves the 2×2 mesh at [2, 0]',
    ],
    [{ pinnedRoutes: [pin('a', 'd', 'yx')], routing: 'dyad' }, 'needs the routing xy, yx or auto'],
    [{ routing: 'odd-even', flowControl: 'valid-wait' }, 'needs credit flow control'],
  ])('or a method that cannot be built is refused: %j', async (settings, message) => {
    await expect(design(CORNER, settings)).rejects.toThrow(message);
  });
});

import { describe, expect, it } from 'vitest';
import { DelayModel } from '../analyse/delay-model.ts';
import { designCost } from '../analyse/design-cost.ts';
import { renderReport } from '../export/report.ts';
import { Bus } from '../interconnect/bus.ts';
import { findDesignCycle } from '../interconnect/registry.ts';
import { compareArchitectures } from '../lab/architectures/architectures.ts';
import { INTERCONNECTS } from '../model/interconnect.ts';
import { floorplanScene } from '../present/floorplan-scene.ts';
import { demandOf } from '../protocol/demand.ts';
import { transfersOf } from '../protocol/transfers.ts';
import { Simulator } from '../simulate/simulator.ts';
import { runJobSharingTrials } from '../testing/shared-trials.ts';
import { flow, layoutOf, randomLayout, requirementsOf, runJob, uniformDesign } from '../testing/small-designs.ts';
import { scenarioOf } from '../verify/design-scenario.ts';

const mesh = { rows: 2, cols: 2 };
const cores = { a: { tile: [0, 0] }, b: { tile: [0, 1] }, c: { tile: [1, 0] }, d: { tile: [1, 1] } };
const limit = { latencyNs: 400 };
const cast = (source, destinations, rate, more) =>
  destinations.map((to) => flow(source, to, rate, { multicast: 'm', burstBytes: 8, ...more }));
const FLOWS = [
  flow('a', 'd', 300, limit),
  flow('b', 'c', 200, { ...limit, kind: 'read' }),
  ...cast('d', ['a', 'b'], 10, limit),
];
const design = (flows, settings, own = cores) =>
  runJobSharingTrials('design', {
    requirements: requirementsOf(flows, { cores: own }),
    settings: { mesh, effort: 0.02, capacity: 'uniform', ...settings },
  });
const OTHERS = INTERCONNECTS.slice(1);

describe('a design', () => {
  it.each(OTHERS)('with %s is verified, costed and drawn, and verified again from its JSON', async (interconnect) => {
    const made = await design(FLOWS, { interconnect });
    const { result } = await runJob('verify', { design: JSON.parse(JSON.stringify(made.design)) }, 2);
    expect([made.result.verified, result.verified, result.interconnect.kind]).toEqual([true, true, interconnect]);
    expect(result.cost.components.find(({ name }) => name === 'interconnect').areaMm2).toBeGreaterThan(0);
    expect(floorplanScene(made.design, result).strands.length > 0).toBe(interconnect !== 'predictive');
    expect(renderReport(made.design, result)).not.toMatch(/NaN|undefined|Infinity/);
  });

  it('with the mesh named is the plain one', async () => {
    const [plain, named] = [await design(FLOWS, {}), await design(FLOWS, { interconnect: 'mesh' })];
    expect(named.result).toEqual(plain.result);
  });

  it('on a bus gets the narrowest that is verified, and one that is too narrow is never met', async () => {
    const { result } = await design(FLOWS, { interconnect: 'bus' });
    const narrower = await design(FLOWS, { interconnect: 'bus', busBits: result.interconnect.bus.widthBits / 2 });
    expect([result.verified, narrower.result.verified]).toEqual([true, false]);
    expect(narrower.result.problems[0].message).toMatch(/^The bus would be 1\d\d% full at 8 bits and 500 MHz/);
    expect(narrower.result.flows.filter(({ met }) => met)).toEqual([]);
  });

  it('meets by the tree bus a limit that no mesh can, and leaves a loose flow on the mesh', async () => {
    const flows = [flow('a', 'd', 5, { latencyNs: 14, burstBytes: 4 }), flow('b', 'c', 900, { burstBytes: 16 })];
    const [plain, enhanced] = [await design(flows, {}), await design(flows, { interconnect: 'benoc' })];
    expect([plain.result.verified, enhanced.result.verified]).toEqual([false, true]);
    expect(enhanced.result.flows.map(({ onBus }) => onBus)).toEqual([true, undefined]);
  });

  it('says so when its bus cannot reach the clock asked for', async () => {
    const { result } = await design([flow('a', 'd', 10)], { interconnect: 'bus', tileMm: 10, busClockMHz: 400 });
    // Two cores lie 20 mm from the root, and their pins 5 mm further. There and back at 8 mm/ns is half the cycle.
    expect(result.interconnect.bus.clockMHz).toBe(80);
    expect(result.warnings).toEqual([expect.stringContaining('runs at 80 MHz, and not at 400')]);
  });

  it.each([
    [{ interconnect: 'bypass', routing: 'odd-even' }, 'needs fixed routes'],
    [{ interconnect: 'reconfigurable', routing: 'yx' }, 'needs xy routes'],
    [{ interconnect: 'reconfigurable', laneChoices: [1] }, 'at least 2'],
    [{ interconnect: 'predictive', flowControl: 'valid-wait' }, 'credit flow control'],
    [{ interconnect: 'bus', busClockMHz: 600 }, 'above the design'],
    [{ interconnect: 'benoc', envelope: true }, 'envelope'],
    [{ interconnect: 'bypass', setupCycles: 10_000 }, 'never be in use'],
  ])('is refused for %j', (settings, message) => expect(design(FLOWS, settings)).rejects.toThrow(message));

  it('is set beside two buses and point-to-point wires', async () => {
    const made = await design(FLOWS, {});
    const rows = compareArchitectures(made.design, made.result);
    expect(rows.map(({ late, isEstimate }) => [late, isEstimate])).toEqual([
      [0, false],
      [0, true],
      [0, true],
      [0, true],
    ]);
    // 520 MB/s and the addresses are too much for 8 bits at 500 MHz.
    expect(rows[1].widthBits).toBe(16);
  });
});

describe('a multicast', () => {
  const arrivalsOf = (settings, more, own = cores) => {
    const draft = uniformDesign(
      layoutOf(requirementsOf(cast('a', ['b', 'c', 'd'], 20, more), { cores: own }), mesh, settings),
    );
    const arrivals = [];
    const simulator = new Simulator(scenarioOf(draft, demandOf(draft)), 1, {
      onArrival: (one) => arrivals.push(one),
    });
    simulator.runUntil(20_000);
    return { draft, arrivals };
  };

  it('is sent over a plain mesh as unicasts that are created in the same cycles', () => {
    const { arrivals } = arrivalsOf({});
    const [first, ...others] = [0, 1, 2].map((at) =>
      arrivals
        .filter(({ stream }) => stream === at)
        .slice(0, 50)
        .map(({ createdAt }) => createdAt),
    );
    expect(first).toHaveLength(50);
    expect(others).toEqual([first, first]);
  });

  it('that is acknowledged holds the tree bus for its slowest receiver, and sends nothing back over the mesh', () => {
    const own = { ...cores, c: { ...cores.c, acknowledgesWrites: true, serviceNs: 20 } };
    const { draft, arrivals } = arrivalsOf({ interconnect: 'benoc' }, { kind: 'write' }, own);
    expect([draft.network.ports, arrivals.filter(({ isReply }) => isReply)]).toEqual([[], []]);
    // Four words, three cycles of protocol and ten of waiting, for each 8 of 20 MB/s.
    expect(new Bus(draft).loadsOf(transfersOf(draft.requirements, draft.settings))).toEqual([
      expect.closeTo((17 * 2.5) / 500),
    ]);
  });
});

describe.each(OTHERS)('on random layouts, %s', (interconnect) => {
  it.each([1, 2, 3, 4, 5, 6])('is free of deadlock, and has a finite cost and estimates, seed %i', (seed) => {
    const draft = uniformDesign(
      randomLayout(seed, { interconnect, busSegments: 3, busPlan: { widthBits: 64, urgentNs: 1 }, maxLatencyNs: 1 }),
      { lanes: 2, vcs: 1, bufferFlits: 10 },
    );
    const demand = demandOf(draft);
    const model = new DelayModel(draft, demand);
    expect(findDesignCycle(draft, demand)).toBeUndefined();
    const { areaMm2, powerMw } = designCost(draft, demand);
    const figures = [
      areaMm2,
      powerMw,
      ...demand.transfers.map((_, at) => model.estimate(at).zeroLoad + model.estimate(at).queueing),
    ];
    expect(figures.filter((figure) => !(figure > 0 && figure < Infinity))).toEqual([]);
  });
});

it('says so where reconfigurable links are too narrow to be split', async () => {
  const run = { mesh, interconnect: 'reconfigurable', lanes: 2, rate: 0.1, warmupCycles: 0, cycles: 500 };
  const [none, split] = await Promise.all(
    [0.1, 0.5].map((reconfigurableShare) => runJob('simulate', { ...run, reconfigurableShare })),
  );
  expect([none.fallback.causes, split.fallback]).toEqual([[{ cause: 'unsplit-link', share: 1 }], undefined]);
});

it.each(['bypass', 'reconfigurable', 'predictive', 'benoc'])(
  'finds the cycle of %s where requests and responses share VCs',
  (interconnect) => {
    const reads = [flow('a', 'b', 50, { kind: 'read' }), flow('b', 'a', 50, { kind: 'read' })];
    const draft = uniformDesign(layoutOf(requirementsOf(reads), mesh, { interconnect }), {
      lanes: 2,
      vcs: 1,
      bufferFlits: 10,
    });
    for (const link of draft.network.ports) link.groups = [{ ...link.groups[0], carries: 'both' }];
    expect(findDesignCycle(draft, demandOf(draft)).length).toBeGreaterThan(1);
  },
);

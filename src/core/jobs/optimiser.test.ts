import { describe, expect, it } from 'vitest';
import { interfaceAreaMm2 } from '../analyse/interface-areas.ts';
import { ReorderBuffers } from '../analyse/reorder-buffers.ts';
import { networkCost } from '../cost/network-cost.ts';
import { PowerModel } from '../cost/power-model.ts';
import { settingsSchema } from '../model/settings.ts';
import { demandOf } from '../protocol/demand.ts';
import { envelopeOf } from '../protocol/envelope.ts';
import { descend } from '../size/descend.ts';
import { goalsOf } from '../size/goals.ts';
import { Objective } from '../size/objective.ts';
import { leastVerifiedArea } from '../testing/enumerate-designs.ts';
import { randomMoves } from '../testing/random-moves.ts';
import { flow, layoutOf, randomLayout, requirementsOf, runJob, uniformDesign } from '../testing/small-designs.ts';

const design = (flows, settings, more?) => runJob('design', { requirements: requirementsOf(flows, more), settings });

describe('the objective', () => {
  it.each([1, 2, 3, 4])('follows every move exactly as the plain cost does (seed %i)', (seed) => {
    const draft = uniformDesign(randomLayout(seed, { wireWeight: 0.5 }));
    const demand = demandOf(draft);
    const { mover, move } = randomMoves(draft, seed);
    const power = new PowerModel(draft, demand.modes[0].loads);
    const objective = new Objective(draft, demand);
    for (let step = 0; step < 100; step++) {
      move();
      objective.update(mover.changed);
      for (const link of mover.changed) power.update(link);
      const cost = networkCost(draft, [{ mode: 'a', flitsPerCycle: demand.modes[0].loads }]);
      expect(power.totalMw()).toBeCloseTo(cost.powerMw, 5);
      expect(objective.total / 1e6).toBeCloseTo(cost.areaMm2 + interfaceAreaMm2(draft) + 0.5 * cost.wireAreaMm2, 3);
    }
  });

  it('is what the search makes small: each of area, power and wire is least under its own', () => {
    const flows = [
      flow('a', 'b', 1500, { latencyNs: 90 }),
      flow('c', 'b', 900, { latencyNs: 110 }),
      flow('b', 'd', 1650),
    ];
    const [area, power, wire] = [{}, { objective: 'power' }, { wireWeight: 20 }].map((settings) => {
      // A second VC can stand in for a second lane only if a flow may take both.
      const draft = uniformDesign(
        layoutOf(requirementsOf(flows), { rows: 2, cols: 2 }, { ...settings, packetOrder: 'any' }),
      );
      const demand = demandOf(draft);
      const goals = goalsOf(demand, draft.settings);
      const { ports, shortfall } = descend({ draft, goals, sweeps: 100, heat: 1 }, 1);
      expect(shortfall).toBe(0);
      const activity = [{ mode: 'default', flitsPerCycle: demand.modes[0].loads }];
      const sized = { ...draft, network: { ...draft.network, ports } };
      const cost = networkCost(sized, activity);
      const buffersMm2 = ReorderBuffers.of(sized, demand).areaUm2 / 1e6;
      return { ...cost, cellsMm2: cost.areaMm2 + interfaceAreaMm2(sized) + buffersMm2 };
    });
    expect(area.cellsMm2).toBeLessThanOrEqual(Math.min(power.cellsMm2, wire.cellsMm2));
    expect(power.powerMw).toBeLessThanOrEqual(Math.min(area.powerMw, wire.powerMw));
    expect(wire.wireAreaMm2).toBeLessThan(area.wireAreaMm2);
  });
});

describe('the envelope', () => {
  const flows = [
    flow('a', 'c', 1200, { mode: 'day', latencyNs: 300 }),
    flow('b', 'c', 10, { mode: 'day' }),
    flow('a', 'c', 10, { mode: 'night', latencyNs: 150 }),
    flow('b', 'c', 1200, { mode: 'night' }),
  ];

  it("takes each flow's largest bandwidth and tightest limit in force", () => {
    const { requirements } = envelopeOf(requirementsOf(flows), settingsSchema.parse({ maxLatencyNs: 500 }));
    expect(requirements.flows.map(({ bandwidthMBps, latencyNs }) => [bandwidthMBps, latencyNs])).toEqual([
      [1200, 150],
      [1200, 500],
    ]);
  });

  it('needs more area than the modes as they run, and is still judged in those', async () => {
    const [modes, envelope] = await Promise.all(
      [false, true].map(async (on) => (await design(flows, { effort: 0.1, envelope: on })).result),
    );
    expect(envelope).toMatchObject({ verified: true, modes: ['day', 'night'] });
    expect(envelope.corePorts.find(({ to }) => to === 'c').lanes).toBeGreaterThan(1);
    expect(envelope.areaMm2).toBeGreaterThan(1.05 * modes.areaMm2);
  });
});

describe('sizing', () => {
  it.each([
    [1, [flow('a', 'c', 700, { latencyNs: 110 }), flow('b', 'c', 400, { latencyNs: 150 })]],
    // The model prefers two lanes into c, and a second VC is smaller.
    [1, [flow('a', 'c', 635), flow('b', 'c', 1178)]],
    // With no limit the best keeps a queue busy 99% of the time, and the search does not go that far.
    [4, [flow('a', 'c', 1050), flow('b', 'c', 200)]],
  ])('comes within %i per cent of the best of all verified sizings', async (percent, flows) => {
    const made = await design(flows, { mesh: { rows: 1, cols: 3 }, laneChoices: [1, 2] });
    expect(made.result.verified).toBe(true);
    // Only a sizing below this bound could be better by more than that.
    const boundMm2 = (made.result.areaMm2 + made.result.interfaceAreaMm2) / (1 + percent / 100);
    expect(await leastVerifiedArea(made.design, boundMm2)).toBe(boundMm2);
  });

  it('sizes the buffer in which a core receives', async () => {
    const { design: made, result } = await design([flow('a', 'b', 20)], {});
    expect(result.verified).toBe(true);
    expect(made.network.ports.find(({ to }) => to === 'b').groups[0].bufferFlits).toBe(1);
  });

  it('meets a limit on a percentile with a larger network than the mean needs', async () => {
    const sized = async (percentile) =>
      (await design([flow('a', 'b', 900, { latencyNs: 160, percentile })], { effort: 0.1 })).result;
    const [mean, tail] = [await sized(undefined), await sized(99)];
    expect([mean.verified, tail.verified]).toEqual([true, true]);
    expect(tail.areaMm2).toBeGreaterThan(mean.areaMm2);
  });
});

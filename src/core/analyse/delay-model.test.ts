import { describe, expect, it } from 'vitest';
import { demandOf } from '../protocol/demand.ts';
import { arrivalsIn } from '../simulate/testing/scenarios.ts';
import { randomMoves } from '../testing/random-moves.ts';
import { flow, layoutOf, randomLayout, requirementsOf, runJob, uniformDesign } from '../testing/small-designs.ts';
import { scenarioOf } from '../verify/design-scenario.ts';
import { DelayModel } from './delay-model.ts';
import { zeroLoadCycles } from './zero-load.ts';

const estimatesOf = (design, model = new DelayModel(design, demandOf(design))) =>
  design.requirements.flows.map((_, at) => model.estimate(at));
const line = (flows, size?) => uniformDesign(layoutOf(requirementsOf(flows), { rows: 1, cols: 3 }), size);

function shaken(seed, given?) {
  const design = uniformDesign(randomLayout(seed, given));
  const { mover, move } = randomMoves(design, seed);
  for (let step = 0; step < 200; step++) move();
  return { design, mover, move };
}

function aloneCycles(design, transfer) {
  const scenario = scenarioOf(design, demandOf(design), [transfer]);
  scenario.streams[0].arrivals = { process: 'trace', packets: [{ cycle: 0, flits: transfer.first.flits }] };
  return arrivalsIn(scenario, 1e4).at(transfer.flow.kind === 'read' ? 1 : 0).arrivedAt;
}

describe('zero-load latency', () => {
  it('is never more than the simulator takes, whatever the ports', () => {
    for (let seed = 0; seed < 30; seed++) {
      const { design } = shaken(seed, {
        routerCycles: 1 + (seed % 5),
        flowControl: seed % 4 ? 'credit' : 'valid-wait',
      });
      for (const transfer of demandOf(design).transfers) {
        expect(zeroLoadCycles(transfer, design.network.ports, design.settings)).toBeLessThanOrEqual(
          aloneCycles(design, transfer),
        );
      }
    }
  });

  it.each([
    [1, 1],
    [1, 3],
    [1, 5],
    [2, 4],
    [4, 12],
    [16, 80],
  ])('is exact on %i lanes and %i flits of buffer', (lanes, bufferFlits) => {
    const design = line([flow('a', 'b', 1), flow('a', 'c', 1, { kind: 'read' })], { lanes, vcs: 1, bufferFlits });
    for (const transfer of demandOf(design).transfers) {
      expect(zeroLoadCycles(transfer, design.network.ports, design.settings)).toBe(aloneCycles(design, transfer));
    }
  });
});

describe('the delay model', () => {
  it('gives a lone flow the wait of an M/D/1 queue', () => {
    // One VC serves a 17-flit packet every 18 cycles, and 1,000 MB/s is a packet every 32.
    const [{ zeroLoad, queueing, load }] = estimatesOf(
      line([flow('a', 'b', 1000)], { lanes: 1, vcs: 1, bufferFlits: 8 }),
    );
    expect([zeroLoad, load]).toEqual([4 + 17 + 5, 18 / 32]);
    expect(queueing / (((18 / 32) * 18) / (2 * (1 - 18 / 32)))).toBeCloseTo(1, 1);
  });

  it('stays finite and keeps rising past saturation', () => {
    const latencies = [100, 500, 900, 1000, 2000, 2e4, 2e6].map(
      (bandwidth) => estimatesOf(line([flow('a', 'c', bandwidth), flow('b', 'c', bandwidth)]))[0].queueing,
    );
    expect(latencies.every((cycles, at) => Number.isFinite(cycles) && cycles > (latencies[at - 1] ?? 0))).toBe(true);
  });

  it('feels back-pressure from a port that the flow does not take', () => {
    const victim = (bandwidth) =>
      estimatesOf(line([flow('b', 'a', 100), flow('b', 'c', 500), flow('a', 'c', bandwidth)]))[0];
    expect(victim(900).queueing).toBeGreaterThan(1.3 * victim(1).queueing);
  });

  it('gains nothing from VCs that a flow may not take', () => {
    const flows = [flow('a', 'c', 500, { burstBytes: 4 })];
    const waitOn = (vcs, packetOrder) => {
      const layout = layoutOf(requirementsOf(flows), { rows: 1, cols: 3 }, { packetOrder });
      return estimatesOf(uniformDesign(layout, { lanes: 1, vcs, bufferFlits: 3 }))[0].queueing;
    };
    expect(waitOn(4, 'kept')).toBe(waitOn(1, 'kept'));
    expect(waitOn(4, 'any')).toBeLessThan(waitOn(1, 'any'));
  });

  it('is close to simulation on lightly loaded networks of every kind', async () => {
    const errors = [];
    for (const seed of [1, 2, 3]) {
      const { result } = await runJob('verify', { design: uniformDesign(randomLayout(seed)) });
      errors.push(...result.flows.map(({ estimatedNs, simulatedNs }) => Math.abs(estimatedNs / simulatedNs - 1)));
    }
    errors.sort((a, b) => a - b);
    expect(errors[errors.length >> 1]).toBeLessThan(0.05);
    expect(errors[Math.floor(errors.length * 0.95)]).toBeLessThan(0.15);
  });

  it.each([0, 1, 2, 3, 4, 5, 6, 7])('updates and rolls back to exactly what a fresh model gives (seed %i)', (seed) => {
    const { design, mover, move } = shaken(seed, { packetOrder: seed % 4 ? 'kept' : 'any' });
    const model = new DelayModel(design, demandOf(design));
    for (let step = 0; step < 60; step++) {
      const before = estimatesOf(design, model);
      move();
      const touched = new Set(model.update(mover.changed));
      const after = estimatesOf(design, model);
      expect(after).toEqual(estimatesOf(design));
      expect(after.filter((_, at) => !touched.has(at))).toEqual(before.filter((_, at) => !touched.has(at)));
      if (step % 3 > 0) model.commit();
      else {
        mover.undo();
        model.rollBack();
        expect(estimatesOf(design, model)).toEqual(before);
      }
    }
  });

  it.each([1, 2, 3, 4])('breaks off past a load, and is sound again once that is rolled back (seed %i)', (seed) => {
    const { design, mover, move } = shaken(seed);
    const model = new DelayModel(design, demandOf(design));
    const brokenOff = Array.from({ length: 60 }, () => {
      move();
      model.update(mover.changed, 0.05);
      const isBrokenOff = model.risenLoad > 0.05;
      if (isBrokenOff) {
        model.rollBack();
        mover.undo();
      }
      model.commit();
      expect(estimatesOf(design, model)).toEqual(estimatesOf(design));
      return isBrokenOff;
    });
    expect(new Set(brokenOff)).toEqual(new Set([true, false]));
  });

  it('takes back several updates at once, before the links are restored', () => {
    const { design, mover, move } = shaken(8);
    const model = new DelayModel(design, demandOf(design));
    const kept = structuredClone(design.network.ports);
    const before = estimatesOf(design, model);
    for (let step = 0; step < 40; step++) {
      move();
      model.update(mover.changed);
    }
    expect(estimatesOf(design, model)).toEqual(estimatesOf(design));
    model.rollBack();
    expect(estimatesOf(design, model)).toEqual(before);
    design.network.ports.forEach((link, at) => Object.assign(link, kept[at]));
    expect([...model.update(kept.keys())]).toEqual([]);
  });
});

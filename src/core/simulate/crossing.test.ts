import { describe, expect, it } from 'vitest';
import { DelayModel } from '../analyse/delay-model.ts';
import { createRandom } from '../math/random.ts';
import { demandOf } from '../protocol/demand.ts';
import { flow, layoutOf, requirementsOf, uniformDesign } from '../testing/small-designs.ts';
import { scenarioOf } from '../verify/design-scenario.ts';
import { referenceArrivals } from './testing/reference-simulator.ts';
import { arrivalsIn, randomScenario } from './testing/scenarios.ts';

const PERIODS = [0.25, 0.8, 1, 1.25, 2, 2.5, 3, 3.012, 7];
const PHASES = Array.from({ length: 16 }, (_, at) => at / 16);

/** Two neighbours on a network of 500 MHz, with these clock periods in its cycles. An absent one is the network's. */
function pair(periods, bufferFlits, more = {}) {
  const names = ['a', 'b'].filter((_, at) => periods[at]);
  const cores = { a: {}, b: {}, ...Object.fromEntries(names.map((name) => [name, { clockDomain: name }])) };
  const domains = names.map((name) => ({ name, clockMHz: 500 / periods[name === 'a' ? 0 : 1] }));
  const requirements = { ...requirementsOf([flow('a', 'b', 0.001, more)], { cores }), domains };
  return uniformDesign(layoutOf(requirements, { rows: 1, cols: 2 }), { lanes: 1, vcs: 1, bufferFlits });
}

function latenciesOf(design, cycles, flits) {
  const { fabric, streams } = scenarioOf(design, demandOf(design));
  const arrivals = { process: 'trace', packets: cycles.map((cycle) => ({ cycle, flits })) };
  const traced = { fabric, streams: [{ ...streams[0], flits: { values: [flits] }, arrivals }] };
  return arrivalsIn(traced, 1e6).map(({ createdAt, arrivedAt }) => arrivedAt - createdAt);
}

/**
 * A Gray-coded FIFO edge by edge, written at 1, 2, … of the writer's periods. Gives the time at which
 * each word is in the register behind it. An edge does not see what changes at the same moment.
 */
function readTimes(writer, reader, phase, words) {
  const sides = [
    { period: writer, next: writer, count: 0, seen: [0, 0] },
    { period: reader, next: phase * reader, count: 0, seen: [0, 0] },
  ];
  const times = [];
  while (times.length < words) {
    const now = Math.min(sides[0].next, sides[1].next);
    const counts = sides.map(({ count }) => count);
    sides.forEach((side, at) => {
      if (side.next > now + 1e-9) return;
      const mayMove = at === 0 || side.count < side.seen[1];
      if (mayMove && at === 1) times.push(now);
      Object.assign(side, {
        count: side.count + mayMove,
        seen: [counts[1 - at], side.seen[0]],
        next: now + side.period,
      });
    });
  }
  return times;
}

describe.each(PERIODS)('a core whose cycle lasts %f of the network', (period) => {
  it.each([0, 1])('is never simulated as faster than a FIFO at any phase, at end %i', (end) => {
    const periods = end === 0 ? [period, undefined] : [undefined, period];
    const [writer, reader] = periods.map((one) => one ?? 1);
    for (const flits of [1, 2, 17]) {
      // Two hops take 10 cycles, of which the first is the sender's own.
      const real = PHASES.map((phase) => 9 + writer + readTimes(writer, reader, phase, flits).at(-1));
      const starts = Array.from({ length: 12 }, (_, at) => 1001 * at);
      const simulated = latenciesOf(pair(periods, 64), starts, flits);
      // A tail makes up the two cycles for which its head has stopped, unless the link into the core holds it back.
      const madeUp = end === 0 && period > 1 && flits > 1 ? Math.min(2, (flits - 1) * (period - 1)) : 0;
      expect(Math.min(...simulated)).toBeGreaterThanOrEqual(Math.max(...real) - madeUp - 1e-6);
      expect(Math.min(...simulated)).toBeLessThan(Math.max(...real) + 3);
    }
  });
});

it.each([
  // The loop has 4 of the core's cycles and 6 of the network's, waits for an edge of the network's, and ends on one of the core's.
  [1, 1, 11],
  [2, 1, 16],
  [100, 1, 500],
  [2, 8, 2],
  [0.5, 64, 1],
])('moves a flit from a period of %f with buffers of %i every %f cycles', (period, depth, cycles) => {
  const design = pair([period, undefined], 64);
  design.network.ports.find(({ from }) => from === 'a').groups[0].bufferFlits = depth;
  const [short, long] = [19, 19 + 90].map((flits) => latenciesOf(design, [0], flits)[0]);
  expect((long - short) / 90).toBe(cycles);
});

it.each([
  [1, 1],
  [2, undefined],
  [undefined, 3],
  [0.5, 0.5],
])('has the same mean latency at no load in the delay model, between %s and %s', (...periods) => {
  const design = pair(periods, 64, { burstBytes: 4 });
  const { zeroLoad } = new DelayModel(design, demandOf(design)).estimate(0);
  const simulated = latenciesOf(design, [0, 1001, 2002, 3003, 4004, 5005], 2);
  expect(Math.abs(zeroLoad - simulated.reduce((a, b) => a + b) / 6)).toBeLessThanOrEqual(1);
  expect(zeroLoad).toBeGreaterThan(11 + 3);
});

it.each(Array.from({ length: 12 }, (_, seed) => seed))(
  'agrees with the reference on random clocks (seed %i)',
  (seed) => {
    const scenario = randomScenario(3000 + seed);
    const random = createRandom(seed);
    const periods = new Map(scenario.fabric.cores.map(({ name }) => [name, PERIODS[random.below(PERIODS.length + 2)]]));
    for (const link of scenario.fabric.links) {
      const [fromCycles = 1, toCycles = 1] = [link.from, link.to].map((end) => periods.get(end));
      if (!periods.get(link.from) && !periods.get(link.to)) continue;
      link.clocks = { fromCycles, toCycles, crosses: true };
      link.clockDivider = Math.max(link.clockDivider, fromCycles, toCycles);
    }
    const [expected, found] = [referenceArrivals, arrivalsIn].map((run) =>
      run(scenario, 500).map((one) => JSON.stringify(one)),
    );
    expect(expected.length).toBeGreaterThan(0);
    expect(found.sort()).toEqual(expected.sort());
  },
);

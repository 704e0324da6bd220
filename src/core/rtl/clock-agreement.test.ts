import { expect, it } from 'vitest';
import { blueprintOf } from './design-netlist.ts';
import { compareRun, judgeRtl } from './judge-rtl.ts';
import { simulatedArrivals } from './replay.ts';
import { clockedPair } from './testing/clocked-pair.ts';
import { zeroLoadRun } from './traffic-runs.ts';

/** Of RTL whose lone packet, and whose packets in traffic, come this many cycles later than on the simulator. */
function judged(periods, loneLag, lagOf) {
  const blueprint = blueprintOf(clockedPair(periods, { lanes: 1, vcs: 1, bufferFlits: 20 }));
  const lone = zeroLoadRun(blueprint);
  const packets = Array.from({ length: 64 }, (_, at) => ({ cycle: 200 * at, flow: 0 }));
  const compared = (run, lag) => {
    const simulated = simulatedArrivals(run.scenario, run.packets);
    const arrivals = simulated.map((one, at) => ({ ...one, arrivedAt: one.arrivedAt + lag(at) }));
    return compareRun(run, { arrivals, errors: [] });
  };
  const runs = [compared(lone, () => loneLag), compared({ ...lone, kind: 'traffic', packets }, lagOf)];
  const seen = { packets: 64, interval: { value: 1, lower: 1, upper: 1 } };
  return judgeRtl(blueprint, [], runs, { flows: [seen], chains: [] });
}

// A packet takes about 26 cycles on one clock, and 46 from the slower core.
it.each([
  ['one clock and no difference', [], 0, () => 0, true],
  ['one clock and a lone packet that is early', [], -1, () => 0, false],
  ['one clock and faster traffic', [], 0, () => -5, false],
  ['a domain and faster RTL', [2], -5, () => -5, true],
  ['a domain and a lone packet that misses an edge', [2], 2, () => 0, true],
  ['a domain and a lone packet that is later still', [2], 3, () => 0, false],
  ['a domain and slower traffic', [2], 0, () => 2, false],
  ['a domain and traffic that may be slower by chance', [2], 0, (at) => (at % 2 ? 12 : -8), true],
])('with %s', (_, periods, loneLag, lagOf, agrees) => {
  expect(judged(periods, loneLag, lagOf).agrees).toBe(agrees);
});

it('reports by how much the RTL is faster', () => {
  const { acrossClocks, flows } = judged([2], 0, () => -5);
  expect(acrossClocks).toEqual({ slowerBy: 0, fasterBy: expect.closeTo(10 / flows[0].simulatorNs, 9) });
});

import { describe, expect, it } from 'vitest';
import { demandOf } from '../protocol/demand.ts';
import { createRandom } from '../math/random.ts';
import { LatencyRecord } from '../simulate/latency-record.ts';
import { flow } from '../testing/small-designs.ts';
import { scenarioOf } from './design-scenario.ts';
import { measured, nextDouble, observation } from './testing/observations.ts';
import { lineDesign } from './testing/line-design.ts';
import {
  statisticsOf,
  hasCertainlyFailed,
  hasCertainlyPassed,
  havePassed,
  legPercentile,
  packetsToJudge,
  runTrial,
} from './trial.ts';
import { verdictOf } from './verdict.ts';

const BATCHES = 32;
/** Student's t for 31 degrees of freedom, two-sided, from the tables. */
const [T_95, T_999] = [2.0395, 3.6335];

const targetOf = (legs, more = {}) => ({ legs, limitCycles: 100, ...more });
const times = (count, cycles) => Array(count).fill(cycles);

/** Each list of latencies is a stream, whose packets are dealt out to the batches in turn. */
function statisticsFrom(streams, target, backlogs = streams.map(() => 'steady')) {
  const records = streams.map((latencies) =>
    LatencyRecord.of(
      latencies.map((cycles, at) => ({ batch: at % BATCHES, cycles })),
      0,
    ),
  );
  return statisticsOf(target, { records }, { batches: BATCHES }, backlogs);
}

/** Batch means that lie `spread` above and below `mean` in turn. Their standard error is spread / √31. */
const swinging = (mean, spread) => Array.from({ length: 4 * BATCHES }, (_, at) => mean + (at % 2 ? spread : -spread));

describe('the packets that a verdict needs', () => {
  it.each([
    [undefined, 1, 100],
    [undefined, 3, 100],
    [50, 1, 200],
    [95, 1, 200],
    [96, 1, 250],
    [99, 1, 1000],
    [99.9, 1, 10_000],
    [99, 3, 3000],
  ])('at the percentile %s over %i legs are %i', (percentile, legs, packets) => {
    const target = targetOf(times(legs, [0]), { percentile });
    expect(packetsToJudge(target)).toBe(packets);
    const isSampled = (count) => statisticsFrom([times(count, 20)], target).isSampled;
    expect([isSampled(packets - 1), isSampled(packets)]).toEqual([false, true]);
  });

  it('are needed of every flow of a chain', () => {
    expect(statisticsFrom([times(500, 20), times(99, 10), times(500, 20)], targetOf([[0, 1], [2]]))).toMatchObject({
      packets: 99,
      isSampled: false,
    });
  });

  it('bound nothing where a flow has none', () => {
    const { interval, wideInterval } = statisticsFrom([times(500, 20), []], targetOf([[0], [1]]));
    expect([interval.upper, wideInterval.upper]).toEqual([Infinity, Infinity]);
  });
});

describe('a target', () => {
  it("has Student's intervals around the mean, at 95% and at 99.9%", () => {
    const { interval, wideInterval } = statisticsFrom([swinging(40, 6)], targetOf([[0]]));
    const error = 6 / Math.sqrt(31);
    const around = (t) => ({
      value: 40,
      lower: expect.closeTo(40 - t * error, 2),
      upper: expect.closeTo(40 + t * error, 2),
    });
    expect([interval, wideInterval]).toEqual([around(T_95), around(T_999)]);
  });

  it("adds a chain's legs, and takes each end from the flow of the leg that is worst there", () => {
    // The first flow has the greater mean, and the second the greater upper end.
    const streams = [swinging(40, 1), swinging(39, 12), swinging(20, 3), swinging(500, 1)];
    const reach = (spread) => (T_95 * spread) / Math.sqrt(31);
    expect(statisticsFrom(streams, targetOf([[0, 1], [2]])).interval).toEqual({
      value: 40 + 20,
      lower: expect.closeTo(40 - reach(1) + 20 - reach(3), 2),
      upper: expect.closeTo(39 + reach(12) + 20 + reach(3), 2),
    });
  });

  it('has the worst backlog of its own flows', () => {
    const worstFirst = ['growing', 'unsettled', 'steady'];
    const streams = times(4, times(100, 20));
    for (const [i, j, k] of worstFirst.flatMap((_, i) => [0, 1, 2].flatMap((j) => [0, 1, 2].map((k) => [i, j, k])))) {
      const backlogs = [worstFirst[i], worstFirst[j], worstFirst[k], 'growing'];
      expect(statisticsFrom(streams, targetOf([[0, 1], [2]]), backlogs).backlog).toBe(worstFirst[Math.min(i, j, k)]);
    }
  });

  it('shares the tail of a percentile among the legs', () => {
    expect([1, 2, 4].map((legs) => legPercentile({ legs: times(legs, [0]), percentile: 98 }))).toEqual([98, 99, 99.5]);
    // Each leg is slow for 8% of the packets, but never for the same ones. So 16% of the sums are 60.
    const slowAt = (phase) => Array.from({ length: 2500 }, (_, at) => ((at + phase) % 25 < 2 ? 50 : 10));
    const legs = [slowAt(0), slowAt(5)];
    const sums = legs[0].map((cycles, at) => cycles + legs[1][at]).sort((a, b) => a - b);
    expect(sums[0.9 * sums.length - 1]).toBe(60);
    expect(statisticsFrom(legs, targetOf([[0]], { percentile: 90 })).interval.value).toBe(10);
    expect(statisticsFrom(legs, targetOf([[0], [1]], { percentile: 90 })).interval.upper).toBeGreaterThanOrEqual(60);
  });

  it('takes twice the slowest packet as the wide bound of a percentile that has too few beyond it', () => {
    // Of 200 packets, the 95th percentile is at rank 190 ± 3.1 t: within the packets at 95%, and past them at 99.9%.
    const { interval, wideInterval } = statisticsFrom([times(200, 30)], targetOf([[0]], { percentile: 95 }));
    expect([interval.upper, wideInterval.upper]).toEqual([30, 60]);
  });

  // One side of a 95% interval may be wrong in 2.5% of the runs: 10 of 400, with a standard deviation of 3.1.
  it.each([
    ['mean', undefined, 1 / 0.1],
    ['90th percentile', 90, Math.ceil(Math.log(0.1) / Math.log(0.9))],
  ])('is seldom met at a limit just below the true %s of geometric latencies', (_, percentile, truth) => {
    const random = createRandom(1);
    const latency = () => 1 + Math.floor(Math.log(1 - random.fraction()) / Math.log(0.9));
    const target = targetOf([[0]], { percentile });
    const statistics = Array.from({ length: 400 }, () =>
      statisticsFrom([Array.from({ length: 320 }, latency)], target),
    );
    const metAt = (limitCycles) => statistics.filter((one) => verdictOf({ ...one, limitCycles }) === 'met').length;
    expect(metAt(nextDouble(truth, -1))).toBeLessThanOrEqual(10 + 2 * 3.1);
    expect(metAt(2 * truth)).toBe(400);
  });
});

describe('certainty', () => {
  const outcome = (seen, limit) => [hasCertainlyFailed(seen, limit), hasCertainlyPassed(seen, limit)];
  const [FAILED, OPEN, PASSED] = [
    [true, false],
    [false, false],
    [false, true],
  ];
  const LIMITS = [nextDouble(46, -1), 46, nextDouble(54, -1), 54, null];

  it.each([
    ['steady', true, [FAILED, OPEN, OPEN, PASSED, PASSED]],
    ['unsettled', true, [FAILED, OPEN, OPEN, OPEN, OPEN]],
    ['growing', true, times(5, FAILED)],
    ['steady', false, times(5, OPEN)],
    ['unsettled', false, times(5, OPEN)],
    ['growing', false, times(5, FAILED)],
  ])('begins at the ends of the 99.9%% interval (backlog %s, enough packets %s)', (backlog, isSampled, outcomes) => {
    expect(LIMITS.map((limit) => outcome(measured({ backlog, isSampled }), limit))).toEqual(outcomes);
  });
});

describe('a pass with less than the full margin', () => {
  // The upper ends are 52 at 95% and 54 at 99.9%.
  const passes = (clear, narrow, leastMargin) => havePassed([...times(clear, observation(54)), ...narrow], leastMargin);

  it('is for one flow in 200, at a bound that lies between the two', () => {
    expect(passes(199, [observation(53)], 0.5)).toBe(true);
    expect(passes(199, [observation(nextDouble(53, -1))], 0.5)).toBe(false);
    expect(passes(198, [observation(53)], 0.5)).toBe(false);
    expect(passes(199, [observation(53.9)])).toBe(false);
  });

  it.each([{ backlog: 'unsettled' }, { isSampled: false }])('is never for a flow with %o', (changes) => {
    expect([99, null].map((limit) => passes(999, [observation(limit, changes)], 0.5))).toEqual([false, false]);
  });
});

describe('a trial', () => {
  // A lone flow of 1,000 MB/s is an M/D/1 queue with a service of 18 cycles and a load of 18/32, after 26 on its way.
  const MEAN_CYCLES = 26 + ((18 / 32) * 18) / (2 * (1 - 18 / 32));
  const [minCycles, maxCycles] = [32_000, 256_000];

  function run(limits, { bandwidthMBps = 1000, stopsAtFailure = false, settlingShare = 1, seed = 1 } = {}) {
    const design = lineDesign([flow('a', 'b', bandwidthMBps)]);
    const targets = limits.map((limitCycles) => ({ legs: [[0]], limitCycles }));
    const scenario = scenarioOf(design, demandOf(design));
    const { cycles, statistics } = runTrial(
      { scenario, targets, minCycles, maxCycles, stopsAtFailure, settlingShare },
      seed,
    );
    return {
      cycles,
      statistics,
      verdicts: statistics.map((one, at) => verdictOf({ ...one, limitCycles: limits[at] })),
    };
  }

  it('ends with its first window where that decides every limit', () => {
    expect(run([2 * MEAN_CYCLES, 0.5 * MEAN_CYCLES, null])).toMatchObject({
      cycles: minCycles,
      verdicts: ['met', 'missed', 'met'],
    });
  });

  it('runs to its greatest length while one limit is undecided, and brackets the true mean', () => {
    const { cycles, statistics } = run([0.5 * MEAN_CYCLES, MEAN_CYCLES]);
    expect(cycles).toBe(maxCycles);
    expect(statistics[1].wideInterval.lower).toBeLessThan(MEAN_CYCLES);
    expect(statistics[1].wideInterval.upper).toBeGreaterThan(MEAN_CYCLES);
  });

  it('may stop at a failure, even within its first window', () => {
    const { cycles, verdicts } = run([0.5 * MEAN_CYCLES, MEAN_CYCLES], { stopsAtFailure: true });
    expect([cycles, verdicts[0]]).toEqual([minCycles / 4, 'missed']);
  });

  it('goes on until a rare flow has its packets, and calls it unknown if it never does', () => {
    // 32 MB/s is a packet in 1,000 cycles.
    const rare = run([null], { bandwidthMBps: 32 });
    expect(rare.verdicts).toEqual(['met']);
    expect(rare.statistics[0].packets).toBeGreaterThanOrEqual(100);
    expect(rare.cycles).toBeLessThan(maxCycles);
    expect(run([1000], { bandwidthMBps: 4 })).toMatchObject({ cycles: maxCycles, verdicts: ['unknown'] });
  });

  it('never meets even the widest limit with a source that is 3% overloaded', () => {
    // One VC carries a packet in 18 cycles.
    const bandwidthMBps = (1.03 * 32_000) / 18;
    for (let seed = 1; seed <= 10; seed++)
      expect(run([1e9, null], { bandwidthMBps, seed }).verdicts).not.toContain('met');
  });

  it('may refuse a queue that takes most of the longest run to show that it is steady', () => {
    const busy = { bandwidthMBps: (0.95 * 32_000) / 18, stopsAtFailure: true };
    const lengthsMet = (settlingShare) =>
      Array.from({ length: 20 }, (_, seed) => run([null], { ...busy, settlingShare, seed }))
        .filter(({ verdicts }) => verdicts[0] === 'met')
        .map(({ cycles }) => cycles);
    expect(Math.max(...lengthsMet(1))).toBeGreaterThan(0.75 * maxCycles);
    expect(lengthsMet(0.5).length).toBeLessThan(lengthsMet(1).length);
    expect(Math.max(...lengthsMet(0.5))).toBeLessThan(0.75 * maxCycles);
  });

  it('is seldom met 1% below the true mean, however often it looks', () => {
    const verdicts = Array.from({ length: 40 }, (_, seed) => run([0.99 * MEAN_CYCLES], { seed }).verdicts[0]);
    expect(verdicts.filter((verdict) => verdict !== 'missed').length).toBeLessThanOrEqual(0.025 * 40);
  });
});

import { expect, it } from 'vitest';
import { DEFAULT_SWITCH_DELAY } from '../cost/default-switch-delay.ts';
import { DEFAULT_TECHNOLOGY } from '../cost/default-technology.ts';
import { switchDelayFo4, switchDelayNs } from '../cost/switch-delay.ts';
import { technologySchema } from '../model/technology.ts';
import { areaFit } from './area-fit.ts';
import { calibrate } from './calibrate.ts';
import { estimatedUm2, sizeOf } from './router-size.ts';
import { sampleRouters } from './sample-routers.ts';

const pairs = (estimates, areas) => estimates.map((estimatedUm2, at) => ({ estimatedUm2, cellAreaUm2: areas[at] }));
const sizes = (count, seed) => sampleRouters(count, seed).map((plan) => sizeOf(plan, 32));

/** A process with dear buffers and dearer multiplexers. */
const foreign = structuredClone(DEFAULT_TECHNOLOGY);
foreign.router.areaUm2.buffers.storedBits = foreign.registerBit.areaUm2 = 60;
foreign.router.areaUm2.crossbars.multiplexerBits = 200;
const runOf = (routers, library = 'foreign.lib') => ({
  ...{ tool: 'Yosys', library },
  routers: routers.map((router) => ({ ...router, estimatedUm2: 1, cellAreaUm2: estimatedUm2(router, foreign) })),
});

it("gives Spearman's coefficient, with ties, and the errors after one factor", () => {
  expect(areaFit(pairs([1, 2, 3, 4, 5], [2, 1, 4, 3, 5])).rankCorrelation).toBeCloseTo(1 - (6 * 4) / (5 * 24));
  expect(areaFit(pairs([1, 1, 2], [1, 2, 3])).rankCorrelation).toBeCloseTo(Math.sqrt(3) / 2);
  const { scale, meanError, worstError, rankCorrelation } = areaFit(pairs([1, 1], [2, 8]));
  expect([scale, meanError, worstError]).toEqual([4, 0.75, 1].map((value) => expect.closeTo(value)));
  expect(rankCorrelation).toBeNull();
});

it("takes the library's stored bit from a run that measured it, and never from the earlier technology", () => {
  const run = runOf(sizes(4, 1));
  const { technology } = calibrate([{ ...run, storedBitUm2: 75 }], DEFAULT_TECHNOLOGY);
  expect(technology.storedBitUm2).toBe(75);
  expect(calibrate([run], technology).technology).not.toHaveProperty('storedBitUm2');
});

it('recovers a process from its routers, and then prices routers that it has not seen', () => {
  const { technology, before, after, warnings } = calibrate([runOf(sizes(30, 1))], DEFAULT_TECHNOLOGY);
  expect(technologySchema.parse(technology).name).toBe('foreign');
  expect(warnings).toEqual([]);
  expect(before.meanError).toBeGreaterThan(0.05);
  expect(after.meanError).toBeLessThan(0.03);
  for (const router of sizes(10, 2)) {
    expect(Math.abs(estimatedUm2(router, technology) / estimatedUm2(router, foreign) - 1)).toBeLessThan(0.08);
  }
  expect(technology.router.wordEnergyPj).toEqual(DEFAULT_TECHNOLOGY.router.wordEnergyPj);
  expect(technology.credit).toContain('Power and wires are still those of "45 nm"');
});

it('recovers the delays of a process where routers were timed, and else leaves them assumed', () => {
  const timing = { tool: 'OpenSTA', fo4Ns: 0.05, flitBits: 32, routerCycles: 3 };
  const terms = { ...DEFAULT_SWITCH_DELAY.terms, registers: 25, offerLevels: 2 };
  const delayNs = (router) => timing.fo4Ns * switchDelayFo4(router, timing, terms);
  const run = runOf(sizes(16, 1).map((router) => ({ ...router, delayNs: delayNs(router) })));
  const { technology, delay } = calibrate([{ ...run, timing }], DEFAULT_TECHNOLOGY);
  expect(technologySchema.parse(technology)).toMatchObject({ fo4Ns: 0.05, switchDelay: { calibrated: { ports: 16 } } });
  expect(delay.before.meanError).toBeGreaterThan(0.1);
  expect(delay.after.meanError).toBeLessThan(0.03);
  for (const router of sizes(8, 2)) {
    expect(Math.abs(switchDelayNs(router, timing, technology) / delayNs(router) - 1)).toBeLessThan(0.08);
  }
  expect(Object.keys(calibrate([run], DEFAULT_TECHNOLOGY).technology)).toEqual(Object.keys(DEFAULT_TECHNOLOGY));
});

it('refuses too few routers and mixed libraries, and warns of few', () => {
  const [one, ...others] = sizes(5, 1);
  expect(() => calibrate([runOf([one, one, one])], DEFAULT_TECHNOLOGY)).toThrow('the runs have 1');
  expect(() => calibrate([runOf(others), runOf(others, 'b.lib')], DEFAULT_TECHNOLOGY)).toThrow('foreign.lib, b.lib');
  expect(calibrate([runOf(others)], DEFAULT_TECHNOLOGY).warnings[0]).toContain('only 4 routers');
});

import { expect, it } from 'vitest';
import { DelayModel } from '../analyse/delay-model.ts';
import { flow, layoutOf, requirementsOf } from '../testing/small-designs.ts';
import { runTrial } from '../verify/trial.ts';
import { meetsEveryLimit } from '../verify/verdict.ts';
import { Beliefs } from './beliefs.ts';
import { descend } from './descend.ts';
import { sizingProblemOf } from './sizing-problem.ts';
import { tune } from './tune.ts';

it('mends the best network if it misses a limit on the traffic of the seed', async () => {
  const flows = [flow('a', 'c', 600, { latencyNs: 120 }), flow('b', 'c', 400)];
  const layout = layoutOf(requirementsOf(flows), { rows: 1, cols: 3 }, { laneChoices: [1, 2, 4], effort: 0.5 });
  const problem = sizingProblemOf(layout);
  const [draft, largest] = [problem.start, problem.sizes.at(-1)].map(problem.uniform);
  const run = async (trial, seed) => {
    const result = runTrial(trial, seed);
    const isVerdict = !trial.stopsAtFailure && trial.maxCycles > trial.minCycles;
    const interval = { lower: 59, value: 60, upper: 61 };
    if (isVerdict) Object.assign(result.statistics[0], { interval, wideInterval: interval });
    return result;
  };
  const sizing = { runTrial: run, descend: async (descent, seed) => descend(descent, seed), report: () => undefined };
  const checked = [];
  const beliefs = new Beliefs(draft, largest, problem.demand);
  const mended = await tune({ problem, draft, beliefs }, 1, sizing, (tuned) => checked.push(tuned));

  const failed = checked.filter(({ evidence }) => !meetsEveryLimit(evidence));
  const cyclesIn = (tuned) => {
    const { zeroLoad, queueing } = new DelayModel(tuned.draft, problem.demand).estimate(0);
    return zeroLoad + queueing;
  };
  expect(failed).toHaveLength(1);
  expect(meetsEveryLimit(mended.evidence)).toBe(true);
  expect(cyclesIn(mended)).toBeLessThan(0.99 * cyclesIn(failed[0]));
});

it('goes back to an earlier network that passed, where mending would cost more', async () => {
  const layout = layoutOf(requirementsOf([flow('a', 'b', 1100)]), { rows: 1, cols: 2 }, { effort: 0.5, vcs: 1 });
  const problem = sizingProblemOf(layout);
  const draft = problem.uniform({ lanes: 1, vcs: 1, bufferFlits: 5 });
  const wordsIn = (links) => links.reduce((sum, { lanes, groups }) => sum + groups[0].bufferFlits / lanes, 0);
  let isUsersSeed = false;
  // From the verdict on, only the first network keeps up, unless it has more lanes.
  const run = async (trial, seed) => {
    const result = runTrial({ ...trial, minCycles: 50_000, maxCycles: 50_000 }, seed);
    const { links } = trial.scenario.fabric;
    isUsersSeed ||= !trial.stopsAtFailure && !trial.isRough;
    const isSound = wordsIn(links) === wordsIn(draft.network.ports) || links.every(({ lanes }) => lanes > 1);
    if (isUsersSeed && !isSound) result.statistics[0].backlog = 'growing';
    return result;
  };
  const sizing = { runTrial: run, descend: async (descent, seed) => descend(descent, seed), report: () => undefined };
  const checked = [];
  const beliefs = new Beliefs(draft, problem.uniform(problem.sizes.at(-1)), problem.demand);
  const last = await tune({ problem, draft, beliefs }, 1, sizing, (tuned) => checked.push(tuned));
  expect(checked.filter(({ evidence }) => !meetsEveryLimit(evidence))).toHaveLength(1);
  expect(meetsEveryLimit(last.evidence)).toBe(true);
  expect(last.draft.network.ports).toEqual(draft.network.ports);
});

it('runs longer, and grows nothing, where a sign-off has too few packets to bound a limit', async () => {
  const layout = layoutOf(
    requirementsOf([flow('a', 'b', 500, { latencyNs: 900 })]),
    { rows: 1, cols: 2 },
    { effort: 0.01 },
  );
  const problem = sizingProblemOf(layout);
  const draft = problem.uniform(problem.start);
  const lengths = [];
  const run = async (trial, seed) => {
    const result = runTrial({ ...trial, minCycles: 50_000, maxCycles: 50_000 }, seed);
    if (!trial.isRough) lengths.push(trial.maxCycles);
    const [seen] = result.statistics;
    if (trial.stopsAtFailure) seen.interval.upper = seen.wideInterval.upper = Infinity;
    return result;
  };
  const sizing = { runTrial: run, descend: async (descent, seed) => descend(descent, seed), report: () => undefined };
  const beliefs = new Beliefs(draft, problem.largest, problem.demand);
  const last = await tune({ problem, draft, beliefs }, 1, sizing, () => undefined);
  expect([last.draft, meetsEveryLimit(last.evidence)]).toEqual([draft, true]);
  expect(lengths).toEqual([lengths[0], 4 * lengths[0]]);
});

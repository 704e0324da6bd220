import { describe, expect, it } from 'vitest';
import { DelayModel } from '../analyse/delay-model.ts';
import { demandOf } from '../protocol/demand.ts';
import { flow, layoutOf, randomLayout, requirementsOf, uniformDesign } from '../testing/small-designs.ts';
import { evidenceOf, observation } from '../verify/testing/observations.ts';
import { excessOf, goalsOf } from './goals.ts';
import { keyOf, neighboursOf } from './neighbours.ts';
import { Objective } from './objective.ts';
import { Polish } from './polish.ts';

const scoreOf = (draft) => new Objective(draft, demandOf(draft)).total;

it.each([1, 2, 3])('lists each cheaper neighbour once, with its figures as worked out afresh (seed %i)', (seed) => {
  const best = uniformDesign(randomLayout(seed, { maxLatencyNs: 400, clockMHz: 200 }));
  const [before, demand] = [keyOf(best), demandOf(best)];
  const goals = goalsOf(demand, best.settings);
  const neighbours = neighboursOf([best], scoreOf(best), demand, goals);
  expect(neighbours.length).toBeGreaterThan(10);
  expect(new Set(neighbours.map(({ draft }) => keyOf(draft))).size).toBe(neighbours.length);
  for (const { draft, score, excess } of neighbours.slice(0, 20)) {
    const model = new DelayModel(draft, demand);
    expect(score).toBe(scoreOf(draft));
    expect(score).toBeLessThan(scoreOf(best));
    expect(excess).toBe(Math.max(...goals.map((goal) => excessOf(goal, model))));
  }
  expect(keyOf(best)).toBe(before);
});

describe('the tries below the best network', () => {
  const flows = [flow('a', 'c', 500, { latencyNs: 130 }), flow('b', 'c', 300, { latencyNs: 150 })];
  const best = uniformDesign(layoutOf(requirementsOf(flows), { rows: 1, cols: 3 }, { laneChoices: [1], vcs: 1 }));
  const demand = demandOf(best);
  const depthsOf = ({ network }) => network.ports.map(({ groups }) => groups[0].bufferFlits);

  it('come to an end, and none is as shallow everywhere as one that has failed', () => {
    const polish = new Polish(best, [], demand, goalsOf(demand, best.settings));
    const failures = [];
    for (let draft; (draft = polish.next(failures));) {
      const depths = depthsOf(draft);
      expect(scoreOf(draft)).toBeLessThan(scoreOf(best));
      for (const failed of failures) expect(depthsOf(failed.draft).some((depth, at) => depths[at] > depth)).toBe(true);
      failures.push({ draft, evidence: evidenceOf({ flows: [observation(49)] }) });
    }
    expect(failures.length).toBeGreaterThan(1);
  });
});

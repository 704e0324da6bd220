import { expect, it } from 'vitest';
import { DelayModel } from '../estimate/delay-model.ts';
import { demandOf } from '../model/draft.ts';
import { flow, layoutOf, requirementsOf, uniformDesign } from '../testing/small-designs.ts';
import { blockerOf } from './culprits.ts';

const blockerIn = (...others) => {
  const requirements = requirementsOf([flow('a', 'c', 5), ...others], { cores: { a: {}, b: {}, c: {}, d: {} } });
  const draft = uniformDesign(layoutOf(requirements, { rows: 1, cols: 4 }));
  const demand = demandOf(draft);
  return blockerOf([0], demand, new DelayModel(draft, demand));
};

it('blames a busy flow that shares a buffer, and no flow that is light or goes elsewhere', () => {
  expect(blockerIn(flow('d', 'a', 1500), flow('b', 'd', 1300))).toBe(2);
  expect(blockerIn(flow('d', 'a', 1500), flow('b', 'd', 100))).toBeUndefined();
});

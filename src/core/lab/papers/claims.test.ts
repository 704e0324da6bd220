import { expect, it } from 'vitest';
import { baselineClaim, change, endingOf, gainClaim, orderingClaim } from './claims.ts';

it("holds a gain to a third of the paper's, on either side", () => {
  const holds = (paper, ours) => gainClaim('', paper, ours).holds;
  expect([0.19, 0.21, 0.39, 0.41].map((ours) => holds(0.3, ours))).toEqual([false, true, true, false]);
  expect([-0.21, 0.3].map((ours) => holds(-0.3, ours))).toEqual([true, false]);
});

it('gives a change within the noise no sign, and a missing figure no credit', () => {
  expect([0.01, -0.01, -0.03].map((ours) => orderingClaim('', 'lower', ours).holds)).toEqual([false, false, true]);
  expect(orderingClaim('', 'higher', change(1, null))).toMatchObject({ ours: null, holds: false });
});

it('ends as reproduced only if every gain and ordering holds', () => {
  const [good, bad, baseline] = [gainClaim('', 1, 1), gainClaim('', 1, 0), baselineClaim('', 1, 9, '')];
  expect([[good, baseline], [good, bad], [baseline]].map(endingOf)).toEqual([
    'reproduced',
    'not-reproducible',
    'not-reproducible',
  ]);
});

import { describe, expect, it } from 'vitest';
import { hasProver, prove } from './prove.ts';

const crossing = (LANES, CREDITS) => ({
  module: 'crossing_rules',
  parameters: { LANES, CREDITS },
  hasSeveralClocks: true,
});

describe.skipIf(!hasProver)('for every input and all time', () => {
  it.each([1, 5, 8])('a pointer round %i places changes one bit in a step', async (DEPTH) => {
    expect(await prove({ module: 'gray_rules', parameters: { DEPTH } })).toBe('proved');
  });

  it('which a pointer does not if it starts each lap afresh', async () => {
    const fault = { file: 'mw_gray_pointer.v', text: 'turns ? code ^ LAP', by: 'turns ? ~code & LAP' };
    expect(await prove({ module: 'gray_rules', parameters: { DEPTH: 5 }, fault })).toBe('refuted');
  });

  it('a crossing passes each flit and credit once and in order, whatever its clocks do', async () => {
    expect(await prove(crossing(2, 2))).toBe('proved');
  });

  it.each([
    ['a place too few', 'mw_crossing.v', '.FLITS(credits_before(VCS))', '.FLITS(credits_before(VCS) - 1)'],
    ['a dropped credit', 'mw_credit_crossing.v', '<< far_back', '<< (far_back != 0)'],
  ])('which it does not with %s', async (_, file, text, by) => {
    expect(await prove({ ...crossing(2, 2), fault: { file, text, by } })).toBe('refuted');
  });
});

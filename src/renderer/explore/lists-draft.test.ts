import { expect, it } from 'vitest';
import { draftOfLists, parseLists } from './lists-draft.ts';

it('reads back the lists that it wrote, and leaves out the empty ones', () => {
  const lists = { mesh: [{ rows: 3, cols: 6 }, null], clockMHz: [333.3, 500], vcs: [null, 2], scheme: ['e2e'] };
  expect(parseLists(draftOfLists(lists))).toEqual({ lists, errors: {} });
});

it('names the first bad value of each list', () => {
  const { lists, errors } = parseLists({ ...draftOfLists({}), mesh: '2x2,', clockMHz: '500, auto', vcs: '1, 0, 99' });
  expect(lists).toEqual({ mesh: [{ rows: 2, cols: 2 }] });
  expect(errors).toEqual({ clockMHz: expect.stringMatching(/^Clock auto: /), vcs: expect.stringMatching(/^VCs 0: /) });
});

it('does not guess whether a comma between digits parts two clocks', () => {
  const parse = (clockMHz) => parseLists({ ...draftOfLists({}), clockMHz });
  expect(parse('500, 1,200')).toEqual({
    lists: {},
    errors: { clockMHz: 'Clock 1,200: write 1200 for one value, or 1, 200 for several' },
  });
  expect(['1,000', '333,500'].map((text) => parse(text).lists)).toEqual([{}, {}]);
  expect(parse('1000,500, 250,1200').lists).toEqual({ clockMHz: [1000, 500, 250, 1200] });
});

import { expect, test } from 'vitest';
import { readTraceTable } from './trace-table.ts';

const read = (rows: string) =>
  readTraceTable({ name: 't.csv', text: `a,b\n${rows}` }, { required: ['a', 'b'], optional: [] }, ({ whole }) =>
    whole('a', 0, 9),
  );

test("a spreadsheet's error is not taken for a comment", () => {
  expect(read('# NOTE!, a remark\n7.0,1')).toEqual([7]);
  for (const error of ['#DIV/0!', '#N/A', '#NAME?'])
    expect(() => read(`${error},1`)).toThrow(`line 2: a is "${error}"`);
});

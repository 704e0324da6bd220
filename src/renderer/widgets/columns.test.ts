import { expect, test } from 'vitest';
import { numberColumn, sortRows, textColumn } from './columns.ts';

test('names sort by the numbers in them', () => {
  const column = textColumn<string>('Core', (name) => name);
  expect(sortRows(['M10', 'S1', 'M2', 'M10'], { column, descending: false })).toEqual(['M2', 'M10', 'M10', 'S1']);
});

test('rows without a number come last in either direction', () => {
  const column = numberColumn<number | null>('Limit', 'ns', (limit) => limit);
  expect(sortRows([90, null, 1000, -5], { column, descending: false })).toEqual([-5, 90, 1000, null]);
  expect(sortRows([90, null, 1000, -5], { column, descending: true })).toEqual([1000, 90, -5, null]);
});

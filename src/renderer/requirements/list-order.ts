import { sortRows } from '../widgets/columns.ts';
import type { ListColumn } from './requirement-lists.ts';

/** The indices of `rows`, sorted by a column. */
export function sortedOrder<Row>(rows: readonly Row[], by?: ListColumn<Row>, descending = false): number[] {
  const order = rows.map((_, index) => index);
  if (!by) return order;
  const text = (index: number): string => String(by.value(rows[index]) ?? '');
  const number = (index: number): number | null => {
    const value = by.value(rows[index]);
    return typeof value === 'number' ? value : null;
  };
  const column = { title: by.title, width: 1, text, number: by.isNumeric ? number : undefined };
  return sortRows(order, { column, descending });
}

/** A row matches if each word of the filter is part of one of its cells of text, in any case. */
export function rowFilter<Row>(columns: ListColumn<Row>[], filter: string): (row: Row) => boolean {
  const searched = columns.filter(({ isNumeric }) => !isNumeric);
  const tests = (filter.toLowerCase().match(/\S+/g) ?? []).map((word) => {
    // Names repeat, so each is searched once.
    const known = new Map<unknown, boolean>();
    return (row: Row): boolean =>
      searched.some((column) => {
        const value = column.value(row);
        let matches = known.get(value);
        if (matches === undefined) {
          matches = typeof value === 'string' && value.toLowerCase().includes(word);
          known.set(value, matches);
        }
        return matches;
      });
  });
  return (row) => tests.every((test) => test(row));
}

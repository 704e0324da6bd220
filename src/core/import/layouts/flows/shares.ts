// Columns that hold a part of a whole, as 25, 25% or 0.25.

import type { Row } from '../../sheet.ts';
import type { TableReader } from '../../tables/table-reader.ts';
import type { Column } from '../../values/headings.ts';
import { narrowed } from '../../values/keyword.ts';

const PER_CENT = /%|percent|pct/i;

/** As a fraction. `most` is the largest that makes sense. */
export function sharesIn(table: TableReader, column: Column | undefined, most = 1): (row: Row) => number | undefined {
  if (!column?.role) return () => undefined;
  const { role } = column;
  const { text: heading = '', given } = table.header.cells.get(column.index) ?? {};
  const saysPerCent = (text: string | undefined): boolean => PER_CENT.test(narrowed(text ?? ''));
  const bare = table.rows.flatMap((row) => {
    const text = table.text(row, column);
    return text === undefined || saysPerCent(text) || /[:/]/.test(text)
      ? []
      : Number(/[\d.]+/.exec(text.replace(',', '.'))?.[0]) || [];
  });
  const areSmall = bare.length > 0 && bare.every((value) => value <= 1);
  const isPerCent = given?.unit === undefined ? saysPerCent(heading) || !areSmall : saysPerCent(given.unit);
  if (given?.unit === undefined && isPerCent && areSmall && !table.sheet.implied) {
    table.problem(
      table.header,
      column,
      `the figures under ${table.heading(column)} are all 1 or less. Are they per cent, or fractions?`,
      {
        offers: [
          table.offer(column, `${role} [fraction]`, '0.25 is a quarter'),
          table.offer(column, `${role} [%]`, '0.25 is 0.25%'),
        ],
      },
    );
  }
  return (row) => {
    const value = table.figure(row, column);
    if (value === undefined) return undefined;
    const share = isPerCent || saysPerCent(table.text(row, column)) ? value / 100 : value;
    if (share >= 0 && share <= most) return share;
    table.refuse(row, column, `is not from 0 to ${100 * most}%`);
    return undefined;
  };
}

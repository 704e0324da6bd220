import { checkLimit } from '../../limits.ts';
import type { Row } from '../../sheet.ts';
import type { TableReader } from '../../tables/table-reader.ts';
import type { Column } from '../../values/headings.ts';

/** A number that may be written as `x4` or `4x`. */
export function countIn(table: TableReader, row: Row, column: Column): number | undefined {
  const cell = row.cells.get(column.index);
  const text = cell?.text.replace(/^[x×] ?(?=\d)|(?<=\d) ?[x×]$/i, '');
  const plain =
    text === undefined || text === cell?.text ? row : { ...row, cells: new Map([[column.index, { text }]]) };
  const value = table.figure(plain, column);
  if (value === undefined || value >= 0) return value;
  table.refuse(row, column, 'is negative');
  return undefined;
}

export function instancesIn(table: TableReader, row: Row, instances: Column | undefined): number | undefined {
  const count = instances && countIn(table, row, instances);
  if (count === undefined) return undefined;
  checkLimit('cores', count, table.place(row, instances));
  if (Number.isInteger(count)) return count;
  table.refuse(row, instances, 'is not a whole number');
  return undefined;
}

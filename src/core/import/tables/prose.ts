import { hasFigures, isComment, type Row } from '../sheet.ts';

/** Two cells may still be prose: a comma splits a title in a CSV file. Spaces split it into many. */
export function isProse(row: Row): boolean {
  return isComment(row) || ((row.cells.size <= 2 || row.line !== undefined) && !hasFigures(row));
}

/** Where the rows of one table end and the titles of the next begin. */
export function startOfTitles(rows: Row[]): number {
  let start = rows.length;
  while (start > 0 && isProse(rows[start - 1])) start--;
  // Two names right under a table are more likely a flow that lacks its bandwidth. A title has several words.
  const isBareRow = (row: Row): boolean =>
    row.cells.size === 2 && [...row.cells.values()].every(({ text }) => !text.includes(' ') && !text.endsWith(':'));
  while (start > 0 && start < rows.length && rows[start].index === rows[start - 1].index + 1 && isBareRow(rows[start]))
    start++;
  return start;
}

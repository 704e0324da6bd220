// Tables that stand side by side, with an empty column between them.

import { sliceRow, type Row } from '../sheet.ts';

/** A sheet with more groups of columns than this is one sparse table. */
const MOST_BANDS = 16;

type HasTable = (rows: Row[]) => boolean;

/** Cuts the rows into groups in which tables stand only above one another. */
export function panelsOf(rows: Row[], hasTable: HasTable): Row[][] {
  const whole = sideBySide(rows, hasTable);
  if (whole) return whole;
  // A wide table above or below may fill the column between two narrow ones.
  const panels: Row[][] = [[]];
  for (const block of blocksOf(rows)) {
    const pair = block.length < rows.length && block.length > 1 ? sideBySide(block, hasTable) : undefined;
    if (pair) panels.push(...pair, []);
    else for (const row of block) panels[panels.length - 1].push(row);
  }
  return panels.filter(({ length }) => length > 0);
}

function blocksOf(rows: Row[]): Row[][] {
  const blocks: Row[][] = [];
  rows.forEach((row, at) => {
    if (at === 0 || row.index > rows[at - 1].index + 1) blocks.push([]);
    blocks[blocks.length - 1].push(row);
  });
  return blocks;
}

function sideBySide(rows: Row[], hasTable: HasTable): Row[][] | undefined {
  const used = new Set<number>();
  for (const { cells } of rows) for (const column of cells.keys()) used.add(column);
  const starts = [...used].filter((column) => !used.has(column - 1)).sort((a, b) => a - b);
  if (starts.length < 2 || starts.length > MOST_BANDS) return undefined;
  const between = (left: number, next = Infinity): Row[] => rows.flatMap((row) => sliceRow(row, left, next - 1) ?? []);
  // A group with no table of its own is a part of the one to its left.
  const lefts = starts.filter((start, at) => hasTable(between(start, starts[at + 1])));
  return lefts.length < 2 ? undefined : lefts.map((left, at) => between(at === 0 ? 0 : left, lefts[at + 1]));
}

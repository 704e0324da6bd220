import { InputError } from '../../core/model/input-error.ts';
import { whole } from '../widgets/figures.ts';
import type { CellRange } from './grid-cursor.svelte.ts';

export interface GridColumn {
  title: string;
  unit?: string;
  hint?: string;
  /** The least width. Columns stretch to fill the view. */
  widthPx: number;
  isNumeric?: boolean;
  order?: 'ascending' | 'descending';
}

export interface GridCell {
  text: string;
  tooltip?: string;
  /** A step of the heat scale. */
  heat?: number;
  /** Nothing can be written here. */
  isFixed?: boolean;
}

const MOST_CELLS = 5_000_000;

export function cellsIn(range: CellRange, text: (row: number, column: number) => string): string[][] {
  const [rows, columns] = [range.bottom - range.top + 1, range.right - range.left + 1];
  if (rows * columns > MOST_CELLS) {
    throw new InputError(`The range has ${whole(rows * columns)} cells. Select at most ${whole(MOST_CELLS)}.`);
  }
  return Array.from({ length: rows }, (_, down) =>
    Array.from({ length: columns }, (_, across) => text(range.top + down, range.left + across)),
  );
}

import type { Question } from '../choices.ts';
import type { Cell } from '../sheet.ts';
import { BANDWIDTH, inBaseUnit, TIME, type Dimension, type Unit } from './dimensions.ts';
import type { Column } from './headings.ts';
import { narrowed } from './keyword.ts';
import { parseNumber, settleNumber, type DecimalMark } from './numbers.ts';

const WHOLE = /^\d{1,15}$/;
const DECIMAL = /^\d{1,15}(\.\d{1,20})?$/;

/** A limit is an upper bound anyway, and a bandwidth a lower one. */
const BOUNDS = new Map<Dimension | undefined, RegExp>([
  [TIME, /^(<=?|≤) ?/],
  [BANDWIDTH, /^(>=?|≥) ?/],
]);

export interface Figure {
  value: number;
  unit?: Unit;
}

export interface NoFigure {
  /** The rest of a sentence that starts with the cell's text. */
  cause: string;
  asks?: Question;
}

/** The number in a cell and the unit written after it, or why the cell is no such thing. */
export function readFigure(
  cell: Cell,
  { role, dimension, isShare }: Column,
  mark: DecimalMark | undefined,
): Figure | NoFigure {
  const { text, number } = cell;
  if (number !== undefined ? String(number) === text : (mark === '.' ? DECIMAL : WHOLE).test(text))
    return { value: Number(text) };
  const isPercentile = role === 'percentile';
  const written = parseNumber(narrowed(text).replace(isPercentile ? /^p/i : (BOUNDS.get(dimension) ?? /^/), ''));
  const isPercentage = isShare && written?.suffix === '%';
  const suffix = isPercentage ? '' : (written?.suffix ?? '');
  const unit = dimension?.unit(suffix);
  const notAFigure = { cause: `is not a ${dimension?.name ?? 'number'}` };
  if (suffix && !unit) return notAFigure;
  // A spreadsheet stores 99% as 0.99.
  if (cell.number !== undefined) return { value: inBaseUnit(cell.number, isPercentage ? 100 : 1), unit };
  if (!written) return notAFigure;
  const value = settleNumber(written, mark);
  if (value !== undefined) return { value, unit };
  const readings = Object.values(written.readings).join(' or ');
  return {
    cause: `could be ${readings}. Write it without a thousands separator, or with a fourth decimal`,
    asks: 'decimal',
  };
}

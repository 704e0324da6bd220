import type { Cell } from '../sheet.ts';
import { inBaseUnit, type Unit } from './dimensions.ts';
import type { Column } from './headings.ts';
import { parseNumber, settleNumber, type DecimalMark } from './numbers.ts';

/** The number in a cell and the unit written after it, or why the cell is no such thing. */
export function readFigure(
  cell: Cell,
  { name, dimension }: Column,
  mark: DecimalMark | undefined,
): { value: number; unit?: Unit } | { cause: string } {
  const isPercentile = name === 'percentile';
  const written = parseNumber(isPercentile ? cell.text.replace(/^p/i, '') : cell.text);
  const isPercentage = isPercentile && written?.suffix === '%';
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
  return { cause: `could be ${readings}. Write it without a thousands separator, or with a fourth decimal` };
}

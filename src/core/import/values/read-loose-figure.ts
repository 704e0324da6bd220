import { inBaseUnit, TIME } from './dimensions.ts';
import type { Column } from './headings.ts';
import { narrowed } from './keyword.ts';
import { loosened } from './loose-figures.ts';
import type { DecimalMark } from './numbers.ts';
import { readFigure, type Figure, type NoFigure } from './read-figure.ts';

/**
 * The value that asks the most of the network, and why it is that one. Nothing if the text is no loose figure.
 * `inBase` brings a figure to the column's base unit.
 */
export function readLooseFigure(
  text: string,
  column: Column,
  mark: DecimalMark | undefined,
  inBase: (figure: Figure) => number,
): { value: number; reason: string } | NoFigure | undefined {
  // A shorter time is the harder one, and so is a slower or narrower port. An active time is a share of the period.
  const isLow = (column.dimension === TIME && column.role !== 'duty') || column.role?.startsWith('interface');
  const loose = loosened(narrowed(text), isLow ? 'low' : 'high');
  if (!loose) return undefined;
  const isRelative = loose.form === 'tolerance' && loose.parts[1].endsWith('%');
  const read = loose.parts.map((part, at) =>
    readFigure({ text: part }, isRelative && at === 1 ? { index: column.index, isShare: true } : column, mark),
  );
  const figures = read.filter((figure) => 'value' in figure);
  if (figures.length < read.length) return read.filter((figure) => 'cause' in figure).find(({ asks }) => asks);
  if (loose.form === 'single') return { value: inBase(figures[0]), reason: '' };

  const [first, second] = figures;
  const unit = second.unit ?? first.unit;
  if (loose.form === 'product') {
    return first.unit && second.unit
      ? undefined
      : { value: inBase({ value: first.value * second.value, unit }), reason: 'the product' };
  }
  const one = inBase({ ...first, unit: first.unit ?? unit });
  const other = isRelative ? (one * second.value) / 100 : inBase({ ...second, unit });
  // "800-50" is a sum or a slip, and no range.
  if (loose.form === 'range' && other < one) return undefined;
  const ends = loose.form === 'range' ? [one, other] : [one - other, one + other];
  const value = inBaseUnit(ends[isLow ? 0 : 1] * 2, 0.5);
  return value > 0 ? { value, reason: 'the demanding end of the range' } : undefined;
}

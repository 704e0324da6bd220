// Headings that take two rows: a group above its columns, or units below their names.

import { firstCell, firstColumn, hasFigures, isComment, type Cell, type Row } from '../sheet.ts';
import {
  AMOUNT,
  AREA,
  BANDWIDTH,
  BEATS,
  BITS,
  BYTES,
  FREQUENCY,
  LENGTH,
  REPETITION,
  TIME,
} from '../values/dimensions.ts';
import { figureHeading } from '../values/figure-headings.ts';
import { narrowed } from '../values/keyword.ts';
import { takeScale } from '../values/scales.ts';

const DIMENSIONS = [BANDWIDTH, TIME, FREQUENCY, LENGTH, AREA, BYTES, BITS, AMOUNT, REPETITION, BEATS];

function unitText({ text }: Cell): string | undefined {
  const bare = narrowed(text).replace(/^[([] ?(?:in )?|^in | ?[)\]]$/g, '');
  const { rest } = takeScale(bare);
  return bare === '%' || DIMENSIONS.some((dimension) => dimension.unit(rest)) ? bare : undefined;
}

function isHeadingsOf(lower: Row | undefined, upper: Row): lower is Row {
  return lower?.index === upper.index + 1 && !hasFigures(lower) && !isComment(lower);
}

/** Joins what follows a header, if that is more of it. */
export function joinedWithBelow(header: Row, below: Row | undefined): Row | undefined {
  if (header.cells.size < 2 || !isHeadingsOf(below, header)) return undefined;
  // A heading that is merged over both rows stands in both.
  const own = [...below.cells].filter(([column, { text }]) => header.cells.get(column)?.text !== text);
  if (own.length === 0) return undefined;
  const filled = own.filter(([, { text }]) => !/^([-–—]|units?:?)$/i.test(text));
  if (filled.length === 0 && own[0][0] > firstColumn(header)) return header;
  if (
    filled.length > 0 &&
    filled.every(([, cell]) => unitText(cell)) &&
    filled.some(([, { text }]) => text.length > 1 || text === '%')
  ) {
    const cells = new Map(header.cells);
    for (const [column, cell] of filled) {
      const [heading, unit] = [cells.get(column)?.text ?? '', unitText(cell)];
      if (![`(${unit})`, `[${unit}]`].some((one) => heading.endsWith(one)))
        cells.set(column, { text: `${heading} [${unit}]`.trim() });
    }
    return { index: header.index, cells: inOrder(cells) };
  }
  const [first] = own[0];
  if (header.line !== undefined || !header.cells.has(first)) return undefined;
  const isUnderGroup = first > firstColumn(header) && own.some(([column]) => !header.cells.has(column));
  const isUnitOrKind = own.every(([, { text }]) => figureHeading(text).label === '');
  if (first <= firstColumn(header) || (!isUnderGroup && !isUnitOrKind) || own.length < 2) return undefined;
  return joined(header, new Map(own), header.index);
}

/** Joins the row above a header, if that names groups of its columns. */
export function joinedWithAbove(header: Row, whole: Row | undefined): Row | undefined {
  if (!whole || !isHeadingsOf(header, whole) || hasFigures(whole) || isComment(whole) || whole.line) return undefined;
  // The row may start by saying what its groups are.
  const isIntroduced =
    whole.cells.size > 2 && /^(modes?|use ?cases?|scenarios?|targets?|slaves?)\W*$/i.test(firstCell(whole).text);
  const above = isIntroduced ? { ...whole, cells: new Map([...whole.cells].slice(1)) } : whole;
  const start = firstColumn(above);
  const texts = [...header.cells].filter(([column]) => column >= start).map(([, { text }]) => text.toLowerCase());
  const areGroups = start > firstColumn(header) && [...above.cells.keys()].every((column) => header.cells.has(column));
  const isNeeded = new Set(texts).size < texts.length || texts.every((text) => figureHeading(text).kind);
  return areGroups && isNeeded ? joined(above, header.cells, header.index) : undefined;
}

/** A group's name stands over its first column, and holds up to the next name. */
function joined(upper: Row, lower: Row['cells'], index: number): Row {
  const cells = new Map(upper.cells);
  let group = '';
  for (const [column, cell] of inOrder(new Map([...upper.cells, ...lower]))) {
    group = upper.cells.get(column)?.text ?? group;
    if (lower.has(column)) cells.set(column, { text: `${group} ${cell.text}`.trim() });
    else group = '';
  }
  return { index, cells: inOrder(cells) };
}

export function inOrder(cells: Row['cells']): Row['cells'] {
  return new Map([...cells].sort(([a], [b]) => a - b));
}

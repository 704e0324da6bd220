// Tables with no header, known by their shape alone. Each is reported, with how it was read.

import type { Findings } from '../findings.ts';
import { ARROW, chainTable } from '../layouts/chain-table.ts';
import { flowList } from '../layouts/flow-list.ts';
import { matrix } from '../layouts/matrix.ts';
import { subjectIn } from '../layouts/vocabulary.ts';
import {
  columnLetters,
  firstCell,
  firstColumn,
  hasFigures,
  isComment,
  isFigure,
  isValue,
  placeIn,
  rowText,
  type Row,
  type Sheet,
} from '../sheet.ts';
import { figureHeading } from '../values/figure-headings.ts';
import { joinedWithBelow } from './headers.ts';
import type { FoundTable } from '../layouts/layout.ts';

/** The column before the first, where the rows of a matrix without names get theirs. */
const NAME_COLUMN = -1;

/** By the name of the file, or by its comments. */
const PRONOC = /\.app$|\btask_?i\b/i;

export function madeUpHeader(headings: string[], first: Row, left = firstColumn(first)): Row {
  return { index: first.index, cells: new Map(headings.map((text, at) => [left + at, { text }])) };
}

/** Its cores are numbered from 0. */
export function numberedMatrix(rows: Row[], left: number, right: number): Pick<FoundTable, 'header' | 'rows'> {
  const names = Array.from({ length: right - left + 1 }, (_, at) => String(at));
  return {
    header: madeUpHeader(names, rows[0], left),
    rows: rows.map(({ index, cells }, at) => ({
      index,
      cells: new Map([[NAME_COLUMN, { text: String(at) }], ...cells]),
    })),
  };
}

/** A line such as `cpu -> ddr -> display, 500 ns`. */
export function isChainLine(row: Row): boolean {
  if (row.cells.size !== 2) return false;
  const [path, limit] = row.cells.values();
  return isFigure(limit) && path.text.split(ARROW).length > 2;
}

export function chainLines(sheet: Sheet, titles: string[], first: Row): FoundTable {
  const [path, limit] = first.cells.keys();
  const header = {
    index: first.index,
    cells: new Map([
      [path, { text: 'Path' }],
      [limit, { text: 'Limit' }],
    ]),
  };
  return { layout: chainTable, sheet, titles, header, rows: [first] };
}

interface Block {
  titles: Row[];
  rows: Row[];
}

/** `rows` are those of a sheet on which no header was found. Unless `isLenient`, a title must say what they hold. */
export function headlessTables(sheet: Sheet, rows: Row[], isLenient: boolean, findings: Findings): FoundTable[] {
  const blocks: Block[] = [{ titles: [], rows: [] }];
  let count: Row | undefined;
  for (const row of rows) {
    const block = blocks[blocks.length - 1];
    const cells = [...row.cells.values()];
    const isEmptyLine = cells.length > 1 && cells.every(isValue);
    const isProse =
      isComment(row) ||
      (!hasFigures(row) && !isEmptyLine) ||
      (row.line !== undefined && !isValue(cells[cells.length - 1]));
    if (block.rows.length === 0 && row.cells.size === 1 && /^\d+$/.test(firstCell(row).text)) count = row;
    else if (block.rows.length === 0 && isProse) block.titles.push(row);
    else if (isProse && subjectIn([rowText(row)]) && row.index > block.rows[block.rows.length - 1].index + 1)
      blocks.push({ titles: [row], rows: [] });
    else block.rows.push(row);
  }
  const isWanted = isLenient || subjectIn(blocks[0].titles.map(rowText), sheet) !== undefined;
  const tables = isWanted ? blocks.map((block) => tableOf(sheet, block, isLenient, findings)) : [];
  const found = tables.filter((table) => table !== undefined);
  if (found.length < tables.length) return [];
  if (count && found.length > 0) checkCount(found[0], count, findings);
  return found;
}

function tableOf(
  sheet: Sheet,
  { titles: above, rows }: Block,
  isLenient: boolean,
  findings: Findings,
): FoundTable | undefined {
  const titles = above.map(rowText);
  const data = rows.filter((row) => !isComment(row));
  if (data.length === 0) return undefined;
  const place = placeIn(sheet, data[0].index);
  const left = data.reduce((least, row) => Math.min(least, firstColumn(row)), Infinity);
  const right = data.reduce((most, { cells }) => Math.max(most, [...cells.keys()][cells.size - 1]), 0);
  const width = right - left + 1;
  const mostly = (test: (row: Row) => boolean): boolean => data.filter(test).length > data.length / 2;
  const areValues = mostly(({ cells }) => [...cells.values()].every(isValue));
  const hasEmptyDiagonal = data.every(({ cells }, at) => !(Number(cells.get(left + at)?.text.replace(',', '.')) > 0));
  if (areValues && width === data.length && width > 1 && (width !== 3 || hasEmptyDiagonal)) {
    findings.warning(
      place,
      'the matrix has no names, so its cores are numbered from 0. Each row sends to the columns.',
    );
    return { layout: matrix, sheet, titles, ...numberedMatrix(data, left, right) };
  }
  const isEdge = ({ cells }: Row): boolean =>
    cells.has(left) && cells.has(left + 1) && isValue(cells.get(left + 2) ?? { text: '' });
  const headed = headerIn(above, data[0], left, width);
  // Beside other tables, one name and one figure a row is more likely a summary of them.
  if (headed && (width > 2 || (isLenient && subjectIn([rowText(headed.header)])))) {
    const own = above.filter(({ index }) => index < headed.header.index);
    return { layout: flowList, sheet, rows, ...headed, titles: own.map(rowText), isGuessed: true };
  }
  const isList = width === 3 || !areValues || titles.some((title) => /task_?i|\b(src|source)\b/i.test(title));
  if (isList && mostly(isEdge)) {
    findings.warning(place, 'no header is recognised, so the columns are read as source, destination and bandwidth.');
    const measure = subjectIn(titles, sheet)?.name === 'time' ? 'Latency' : 'Bandwidth';
    const further = Array.from({ length: width - 3 }, (_, at) => `column ${columnLetters(left + at + 3)}`);
    const headings = ['Source', 'Destination', measure];
    const table = { layout: flowList, sheet, titles, rows };
    if (further.length === 0 || ![sheet.file, ...titles].some((text) => PRONOC.test(text))) {
      return { ...table, header: madeUpHeader([...headings, ...further], data[0], left) };
    }
    findings.warning(place, "the further columns set ProNoC's own traffic generators, and are not read.");
    return {
      ...table,
      header: madeUpHeader(headings, data[0], left),
      ignored: madeUpHeader(further, data[0], left + 3).cells,
    };
  }
  if (areValues && width > 3 && data.length > 1) {
    findings.problem(
      place,
      `these ${data.length} rows of ${width} numbers are not a square matrix, and have no header.`,
    );
  }
  return undefined;
}

/** The line right above the figures, or the two, if they have a word for each column. */
function headerIn(
  above: Row[],
  first: Row,
  left: number,
  width: number,
): Pick<FoundTable, 'header' | 'typedHeader'> | undefined {
  const [upper, lower] = [above.at(-2), above.at(-1)];
  if (lower?.index !== first.index - 1 || isComment(lower)) return undefined;
  const joined = upper && !isComment(upper) ? joinedWithBelow(upper, lower) : undefined;
  const header = joined ?? lower;
  const isWhole = header.cells.size === width && firstColumn(header) === left;
  // Spaces also cut a title into words, such as "All traffic in MB/s".
  const isTitle =
    header.line !== undefined &&
    [...header.cells.values()].slice(0, 2).some(({ text }) => figureHeading(text).dimension);
  return isWhole && !isTitle ? { header, typedHeader: joined ? upper : lower } : undefined;
}

/** ProNoC's files, and QAPLIB's, start with the number of cores. */
function checkCount({ layout, rows, sheet }: FoundTable, count: Row, findings: Findings): void {
  const namesIn = ({ cells }: Row): string[] => [...cells.values()].slice(0, 2).map(({ text }) => text);
  const used = layout === matrix ? rows.length : new Set(rows.filter((row) => !isComment(row)).flatMap(namesIn)).size;
  if (used === Number(rowText(count))) return;
  findings.warning(
    placeIn(sheet, count.index),
    `this line counts ${rowText(count)} cores, but the table has ${used}. The table holds.`,
  );
}

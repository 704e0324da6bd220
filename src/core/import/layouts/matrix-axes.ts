// The names along a matrix's two sides. Reads and writes may have rows or columns of their own, or neither.

import { quote } from '../findings.ts';
import { firstColumn, isFigure, isNothing, type Cell, type Row } from '../sheet.ts';
import type { Named } from '../statements.ts';
import type { TableReader } from '../tables/table-reader.ts';
import { keyword } from '../values/keyword.ts';
import {
  accessOf,
  DESTINATION_HEADINGS,
  isTotal,
  KIND_HEADINGS,
  KINDS,
  MASTER_HEADINGS,
  SOURCE_HEADINGS,
} from './vocabulary.ts';

export interface Line {
  core: Named;
  kind?: 'read' | 'write';
}

/** The columns to the left of the figures. */
export interface Margin {
  names: number;
  kinds?: number;
}

/** `#` leaves an empty keyword. */
const REMARK_HEADINGS = ['', 'no', 'id', 'note', 'notes', 'comment', 'comments', 'remark', 'remarks', 'description'];
const WITH_KIND = /^(.+?)[ _:.([-]+(r|w|rd|wr|read|write)[)\]]?$/i;
const MARK = /^(x|y|yes|true|✓|✔|•|\*|r|w|rw|r\/w|n|no|false)$/i;

export function isEntry(cell: Cell): boolean {
  return isFigure(cell) || isNothing(cell) || MARK.test(cell.text) || cell.fault !== undefined;
}

/** What the corner cell says of the rows, if anything: `from\to`, `Master`, `slave / master`. */
export function rowsIn(corner: string | undefined): 'senders' | 'masters' | 'receivers' | undefined {
  const [first = ''] = corner?.toLowerCase().match(/\p{L}+/gu) ?? [];
  if (MASTER_HEADINGS.includes(first)) return 'masters';
  if (SOURCE_HEADINGS.includes(first)) return 'senders';
  return DESTINATION_HEADINGS.includes(first) ? 'receivers' : undefined;
}

/** `first` is the first row of figures. */
export function marginOf(header: Row, first: Row | undefined): Margin {
  const headed = (test: (text: string) => boolean): number | undefined => {
    for (const [column, { text }] of header.cells) if (test(text)) return column;
    return undefined;
  };
  const isKindHeading = (text: string): boolean => [...KIND_HEADINGS, 'type', 'op'].includes(keyword(text));
  const left = first ? firstColumn(first) : firstColumn(header);
  const isNumbered =
    ['', 'no'].includes(keyword(header.cells.get(left)?.text ?? '?')) && header.cells.get(left)?.text !== '\\';
  const names =
    (headed(isKindHeading) === undefined ? undefined : headed((text) => MASTER_HEADINGS.includes(keyword(text)))) ??
    (isNumbered && rowsIn(header.cells.get(left + 1)?.text) ? left + 1 : left);
  const hasKindBeside = !header.cells.has(names + 1) && accessOf(first?.cells.get(names + 1)?.text) !== undefined;
  return { names, kinds: headed(isKindHeading) ?? (hasKindBeside ? names + 1 : undefined) };
}

/** Splits `ddr (R)` and `ddr (W)`, if every name is written so. */
function withKinds<One extends Line>(lines: One[]): One[] {
  const parts = lines.map(({ core }) => WITH_KIND.exec(core.name));
  if (parts.includes(null) || new Set(parts.map((part) => accessOf(part?.[2]))).size < 2) return lines;
  return lines.map((line, at) => ({
    ...line,
    core: { ...line.core, name: parts[at]?.[1] ?? '' },
    kind: accessOf(parts[at]?.[2]),
  }));
}

export function linesOf(
  table: TableReader,
  margin: Margin,
): { rows: (Line & { row: Row })[]; columns: (Line & { index: number })[] } {
  const [rows, columns] = [rowsOf(table, margin), columnsOf(table, margin)];
  const rowNames = new Set(rows.map(({ core }) => core.name));
  const isSquare = columns.every(({ core }) => rowNames.has(core.name));
  return isSquare || margin.kinds !== undefined
    ? { rows, columns }
    : { rows: withKinds(rows), columns: withKinds(columns) };
}

function columnsOf(table: TableReader, { names, kinds }: Margin): (Line & { index: number })[] {
  const indices = [...table.header.cells.keys()].filter((index) => index !== names && index !== kinds);
  return indices.flatMap((index) => {
    const core = table.name(table.header, { index }, 'core');
    if (!core) return [];
    const isRemark = REMARK_HEADINGS.includes(keyword(core.name)) && /^[\w#.]+$/.test(core.name);
    if (table.header.cells.get(index)?.given ?? (!isTotal(core.name) && !isRemark)) return [{ index, core }];
    table.uses.set(index, { role: 'ignore' });
    table.warning(table.header, { index }, `the column ${quote(core.name)} is not a core, and is left out.`);
    return [];
  });
}

function rowsOf(table: TableReader, margin: Margin): (Line & { row: Row })[] {
  const names = { index: margin.names };
  const kinds = margin.kinds === undefined ? undefined : { index: margin.kinds };
  const lines: (Line & { row: Row })[] = [];
  let above: { name: string; kind?: string } | undefined;
  for (const row of table.rows) {
    const kind = table.text(row, kinds);
    // A master is named once for its two rows. A third row, or a second of one kind, has lost its name.
    const inherited = kinds && table.text(row, names) === undefined && above?.kind !== kind ? above : undefined;
    const core = inherited
      ? { name: inherited.name, place: table.place(row, names) }
      : isTotal(kind)
        ? undefined
        : table.name(row, names, kinds ? 'master' : "row's core");
    above = core && !inherited ? { name: core.name, kind } : undefined;
    if (isTotal(core?.name) || isTotal(kind)) {
      table.warning(row, undefined, 'this row of totals is not a core, and is left out.', { isLeftOut: true });
      continue;
    }
    if (kinds && kind === undefined) table.problem(row, kinds, 'R or W is missing.');
    const access = table.choice(row, kinds, { read: KINDS.read, write: KINDS.write });
    if (core && (access ?? !kinds)) lines.push({ row, core, kind: access });
  }
  return lines;
}

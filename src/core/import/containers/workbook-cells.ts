import { SSF, type CellObject, type Range, type WorkSheet } from '@e965/xlsx';
import { checkLimit } from '../limits.ts';
import { cleanText, textCell, type Cell, type Row } from '../sheet.ts';

/** A comma after the last digit of a number format divides what is shown by a thousand. */
const SCALING_FORMAT = /[0#],+(?![0#,])/;
/** LibreOffice's own errors, which SheetJS passes on as text. */
const ERROR_TEXT = /^(Err:\d{3}|#(REF!|DIV\/0!|VALUE!|NAME\?|NUM!|N\/A))$/;
/** By the codes that workbooks store. */
const ERRORS = new Map([
  [0x00, '#NULL!'],
  [0x07, '#DIV/0!'],
  [0x0f, '#VALUE!'],
  [0x17, '#REF!'],
  [0x1d, '#NAME?'],
  [0x24, '#NUM!'],
  [0x2a, '#N/A'],
]);
const DATE_TEXT = /^\d+\/\d+\/|^\d+:|[a-z]{3}/i;
const NO_VALUE = 'holds a formula with no stored value';
/** SheetJS types its number formatter as `any`. */
const numberFormats = SSF as { is_date(format: string): boolean; format(format: string, value: number): string };

type Grid = Map<number, Map<number, Cell>>;

export function hasUnknownFormat(sheet: WorkSheet): boolean {
  return Object.values<CellObject[]>(sheet['!data'] ?? []).some((row) =>
    Object.values<CellObject | undefined>(row).some((cell) => cell?.t === 'n' && cell.z === undefined),
  );
}

/** Visits the cells that exist: the used range that a sheet claims may be far larger. */
export function rowsOf(sheet: WorkSheet, formulasWithoutValue: [number, number][], file: string): Row[] {
  const grid: Grid = new Map();
  // Keys skip the holes of a sparse array at no cost, and come in rising order.
  for (const [row, stored] of Object.entries<CellObject[]>(sheet['!data'] ?? [])) {
    const cells = new Map<number, Cell>();
    const visit = (object: CellObject | undefined, column: number): void => {
      const cell = object && toCell(object);
      if (cell) cells.set(column, cell);
    };
    if (stored.length < 1000) stored.forEach(visit);
    else for (const [column, object] of Object.entries(stored)) visit(object, Number(column));
    if (cells.size > 0) grid.set(Number(row), cells);
  }
  const touched = new Set<number>();
  for (const [row, column] of formulasWithoutValue) {
    grid.set(row, (grid.get(row) ?? new Map<number, Cell>()).set(column, { text: '=', fault: NO_VALUE }));
    touched.add(row);
  }
  let spread = 0;
  for (const merge of sheet['!merges'] ?? []) {
    const { s: start, e: end } = merge;
    const cell = grid.get(start.r)?.get(start.c);
    if (!cell) continue;
    // A merged cell speaks for each of its rows. Only a number also speaks for each column: wide text is a title.
    const range = cell.number === undefined ? { s: start, e: { r: end.r, c: start.c } } : merge;
    checkLimit('cells', (spread += Math.abs((end.r - start.r + 1) * (range.e.c - start.c + 1))), { file });
    fill(grid, range, cell, touched);
  }
  return [...grid]
    .sort(([a], [b]) => a - b)
    .map(([index, cells]) => ({
      index,
      cells: touched.has(index) ? new Map([...cells].sort(([a], [b]) => a - b)) : cells,
    }));
}

function fill(grid: Grid, { s: start, e: end }: Range, cell: Cell, touched: Set<number>): void {
  const repeat = { ...cell, isMerged: true };
  for (let row = start.r; row <= end.r; row++) {
    const cells = grid.get(row);
    for (let column = start.c; cells && column <= end.c; column++)
      cells.set(column, row === start.r && column === start.c ? cell : repeat);
    if (cells) touched.add(row);
  }
}

function toCell({ t: type, v: value, f: formula, F: arrayRange, z: format, w: made }: CellObject): Cell | undefined {
  if (type === 'e') {
    const text = ERRORS.get(Number(value)) ?? '#ERROR';
    return { text, fault: `holds the error ${text}` };
  }
  if (type === 'z' || value === undefined || Number.isNaN(value)) {
    return (formula ?? arrayRange) ? { text: `=${formula ?? ''}`, fault: NO_VALUE } : undefined;
  }
  if (typeof value === 'number') {
    if (format === undefined && made && DATE_TEXT.test(made)) return { text: made, number: value, isDate: true };
    if (typeof format !== 'string' || format === 'General') return { text: String(value), number: value };
    const shown = shownAs(format, value);
    if (SCALING_FORMAT.test(format.replace(/"[^"]*"/g, ''))) {
      return { text: String(value), fault: `holds ${value} but shows ${shown}. Give it a plain number format` };
    }
    return { text: cleanText(shown) || String(value), number: value, isDate: numberFormats.is_date(format) };
  }
  const cell = textCell(type === 'b' ? String(value).toUpperCase() : String(value));
  if (cell && formula && ERROR_TEXT.test(cell.text)) return { text: cell.text, fault: `holds the error ${cell.text}` };
  return cell && type === 'd' ? { ...cell, isDate: true } : cell;
}

function shownAs(format: string, value: number): string {
  try {
    return numberFormats.format(format, value);
  } catch {
    // A format that SheetJS does not know may still name a unit.
    return `${value} ${/"([^"]*)"/.exec(format)?.[1] ?? ''}`;
  }
}

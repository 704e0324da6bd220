import { read, SSF, utils, type CellObject, type Range, type WorkBook, type WorkSheet } from '@e965/xlsx';
import { cleanText, type Cell, type Row } from '../sheet.ts';
import type { Container } from './container.ts';

const ZIP_SIGNATURE = [0x50, 0x4b, 0x03, 0x04];
const COMPOUND_FILE_SIGNATURE = [0xd0, 0xcf, 0x11, 0xe0];
/** A comma after the last digit of a number format divides what is shown by a thousand. */
const SCALING_FORMAT = /[0#],+(?![0#,])/;
/** SheetJS types its number formatter as `any`. */
const numberFormats = SSF as { is_date(format: string): boolean };

export const workbook: Container = {
  formats: ['xlsx', 'xlsm', 'xls', 'ods'],
  recognises: (bytes) =>
    [ZIP_SIGNATURE, COMPOUND_FILE_SIGNATURE].some((signature) => signature.every((byte, at) => bytes[at] === byte)),
  read({ name: file, bytes }, findings) {
    let book: WorkBook;
    try {
      // Hidden rows come only with `cellStyles`, and formulas that have no value only with `sheetStubs`.
      book = read(bytes, { type: 'array', cellNF: true, cellStyles: true, sheetStubs: true, cellHTML: false });
    } catch (error) {
      const cause = error instanceof Error ? error.message : String(error);
      findings.problem({ file }, `this cannot be opened as a workbook (${cause}). Save it again, with no password.`);
      return [];
    }
    if (book.SheetNames.length === 0) findings.problem({ file }, 'the workbook has no sheets.');
    return book.SheetNames.flatMap((name, at) => {
      const place = { file, sheet: name };
      const sheet = book.Sheets[name] as WorkSheet | undefined;
      if (!sheet) {
        findings.problem(place, 'the sheet is damaged. Save the workbook again.');
        return [];
      }
      const rows = rowsOf(sheet);
      if (rows.length > 0 && book.Workbook?.Sheets?.[at]?.Hidden) {
        findings.warning(place, 'the sheet is hidden, and is read all the same.');
      }
      for (const { index } of rows) {
        if (sheet['!rows']?.[index]?.hidden) {
          findings.warning({ ...place, row: index }, 'the row is hidden, and is read all the same.');
        }
      }
      return [{ file, name, rows }];
    });
  },
};

/** Visits the cells that exist: the used range that a sheet claims may be far larger. */
function rowsOf(sheet: WorkSheet): Row[] {
  const grid = new Map<number, Map<number, Cell>>();
  for (const address of Object.keys(sheet)) {
    const cell = address.startsWith('!') ? undefined : toCell(sheet[address] as CellObject);
    if (!cell) continue;
    const { r, c } = utils.decode_cell(address);
    grid.set(r, (grid.get(r) ?? new Map<number, Cell>()).set(c, cell));
  }
  for (const merge of sheet['!merges'] ?? []) spreadMerge(grid, merge);
  return inOrder(grid).map(([index, cells]) => ({ index, cells: new Map(inOrder(cells)) }));
}

function inOrder<Value>(byIndex: Map<number, Value>): [number, Value][] {
  return [...byIndex].sort(([a], [b]) => a - b);
}

/** A merged cell speaks for each of its rows. Only a number also speaks for each column: wide text is a title. */
function spreadMerge(grid: Map<number, Map<number, Cell>>, { s: start, e: end }: Range): void {
  const cell = grid.get(start.r)?.get(start.c);
  if (!cell) return;
  const lastColumn = cell.number === undefined ? start.c : end.c;
  for (let row = start.r; row <= end.r; row++) {
    const cells = grid.get(row);
    for (let column = start.c; cells && column <= lastColumn; column++) cells.set(column, cell);
  }
}

function toCell({ t: type, v: value, w: shown, f: formula, z: format }: CellObject): Cell | undefined {
  if (type === 'e') return { text: shown ?? '#ERROR', fault: `holds the error ${shown ?? 'of a formula'}` };
  if (type === 'z' || value === undefined) {
    return formula ? { text: `=${formula}`, fault: 'holds a formula with no stored value' } : undefined;
  }
  if (typeof value === 'number') {
    if (typeof format === 'string' && SCALING_FORMAT.test(format.replace(/"[^"]*"/g, ''))) {
      return { text: String(value), fault: `holds ${value} but shows ${shown}. Give it a plain number format` };
    }
    const isDate = typeof format === 'string' && numberFormats.is_date(format);
    return { text: cleanText(shown ?? '') || String(value), number: value, isDate };
  }
  const text = cleanText(type === 's' ? String(value) : (shown ?? String(value)));
  return text ? { text, isDate: type === 'd' } : undefined;
}

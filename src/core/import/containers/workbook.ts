import { read, type WorkBook, type WorkSheet } from '@e965/xlsx';
import { isInputError } from '../../model/input-error.ts';
import type { Findings } from '../findings.ts';
import { columnLetters, placeIn, type Sheet } from '../sheet.ts';
import { repacked, type Sieve } from './archive.ts';
import type { BinaryContainer } from './container.ts';
import { odsSieve, type OdsRemarks } from './ods-sieve.ts';
import { odsSpelling } from './ods-spelling.ts';
import { hasUnknownFormat, rowsOf } from './workbook-cells.ts';
import { xlsxSieve } from './xlsx-sieve.ts';

const ZIP_SIGNATURE = [0x50, 0x4b, 0x03, 0x04];
const COMPOUND_FILE_SIGNATURE = [0xd0, 0xcf, 0x11, 0xe0];

function startsWith(bytes: Uint8Array, signature: number[]): boolean {
  return signature.every((byte, at) => bytes[at] === byte);
}

export const workbook: BinaryContainer = {
  formats: ['xlsx', 'xlsm', 'xls', 'ods'],
  recognises: (bytes) => startsWith(bytes, ZIP_SIGNATURE) || startsWith(bytes, COMPOUND_FILE_SIGNATURE),
  read(file, bytes, findings) {
    const odsRemarks: OdsRemarks[] = [];
    let book: WorkBook;
    try {
      book = open(file, bytes, odsRemarks);
    } catch (error) {
      if (isInputError(error)) throw error;
      const cause = error instanceof Error ? error.message : String(error);
      findings.problem({ file }, `this cannot be opened as a workbook (${cause}). Save it again, with no password.`);
      return [];
    }
    if (book.SheetNames.length === 0) findings.problem({ file }, 'the workbook has no sheets.');
    return book.SheetNames.flatMap((name, at) => {
      const stored = book.Sheets[name] as WorkSheet | undefined;
      if (!stored) {
        findings.problem({ file, sheet: name }, 'the sheet is damaged. Save the workbook again.');
        return [];
      }
      // An xls chart keeps a copy of the figures that it draws.
      if (stored['!type'] === 'chart') return [];
      const remarks = odsRemarks.at(at) ?? remarksOf(stored, Boolean(book.Workbook?.Sheets?.[at]?.Hidden));
      const sheet = { file, name, rows: rowsOf(stored, remarks.formulasWithoutValue, file) };
      reportHidden(sheet, remarks, findings);
      return [sheet];
    });
  },
};

function open(file: string, bytes: Uint8Array, odsRemarks: OdsRemarks[]): WorkBook {
  const [xlsx, ods, spelled] = [xlsxSieve(file), odsSieve(file, odsRemarks), odsSpelling()];
  // A chart has a content.xml of its own, with a table that is no sheet.
  const sieveFor = (part: string): Sieve => {
    if (/^(root entry)?\/*content\.xml$/i.test(part)) return (xml) => ods(spelled(xml));
    return /content\.xml$/i.test(part) ? () => '' : xlsx;
  };
  const data = startsWith(bytes, ZIP_SIGNATURE) ? repacked(file, bytes, sieveFor) : bytes;
  // Hidden rows come only with `cellStyles`, and formulas that have no value only with `sheetStubs`.
  const options = { dense: true, cellNF: true, cellStyles: true, sheetStubs: true, cellHTML: false };
  const book = read(data, { ...options, type: 'array', cellText: false });
  // The built-in dates of East Asian Excel have no format string, so only their text, which is slow to make, shows them.
  const needsText = odsRemarks.length === 0 && Object.values(book.Sheets).some(hasUnknownFormat);
  return needsText ? read(data, { ...options, type: 'array', cellText: true }) : book;
}

function remarksOf(sheet: WorkSheet, isHidden: boolean): OdsRemarks {
  const hiddenIn = (lines: { hidden?: boolean }[] = []): Set<number> => {
    const hidden = new Set<number>();
    lines.forEach((line: { hidden?: boolean } | undefined, index) => line?.hidden && hidden.add(index));
    return hidden;
  };
  return {
    isHidden,
    hiddenRows: hiddenIn(sheet['!rows']),
    hiddenColumns: hiddenIn(sheet['!cols']),
    formulasWithoutValue: [],
  };
}

function reportHidden(sheet: Sheet, { isHidden, hiddenRows, hiddenColumns }: OdsRemarks, findings: Findings): void {
  if (isHidden && sheet.rows.length > 0)
    findings.warning(placeIn(sheet), 'the sheet is hidden, and is read all the same.');
  const columns = new Set<number>();
  const runs: { first: number; last: number }[] = [];
  for (const { index, cells } of sheet.rows) {
    if (hiddenColumns.size > 0) for (const column of cells.keys()) if (hiddenColumns.has(column)) columns.add(column);
    if (!hiddenRows.has(index)) continue;
    const run = runs.at(-1);
    if (run?.last === index - 1) run.last = index;
    else runs.push({ first: index, last: index });
  }
  for (const { first, last } of runs) {
    const message = last > first ? `the rows up to ${last + 1} are hidden, and are` : 'the row is hidden, and is';
    findings.warning(placeIn(sheet, first), `${message} read all the same.`);
  }
  for (const column of columns) {
    findings.warning(placeIn(sheet), `column ${columnLetters(column)} is hidden, and is read all the same.`);
  }
}

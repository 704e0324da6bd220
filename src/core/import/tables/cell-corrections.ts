// Cells as the user has corrected them, in place of what the file holds.

import type { CellCorrection } from '../choices.ts';
import { quote, type Findings } from '../findings.ts';
import { columnLetters, placeIn, sheetLabel, textCell, type Row, type Sheet } from '../sheet.ts';
import { inOrder } from './headers.ts';

function contentOf(row: Row | undefined): string {
  return [...(row?.cells ?? [])].map(([column, { text }]) => `${columnLetters(column)}=${text}`).join('\t');
}

/** Changes the sheets' rows, and returns the corrections that found their cells, where these now stand. */
export function correctCells(
  sheets: Sheet[],
  corrections: CellCorrection[],
  origin: string,
  findings: Findings,
): CellCorrection[] {
  const located = new Map<string, { sheet: Sheet; correction: CellCorrection }>();
  for (const given of corrections) {
    const named = sheets.filter((sheet) => sheetLabel(sheet).toLowerCase() === given.sheet?.toLowerCase());
    // A newer version of a text file often has another name.
    const candidates = named.length > 0 || (given.sheet !== undefined && given.was === undefined) ? named : sheets;
    const cell = `${columnLetters(given.column)}${given.row + 1}`;
    const found =
      given.was === undefined ? candidates.map((sheet) => ({ sheet, row: given.row })) : rowsLike(given, candidates);
    if (found.length === 1) {
      const [{ sheet, row }] = found;
      const was = contentOf(sheet.rows.find(({ index }) => index === row));
      const correction = { ...given, sheet: sheetLabel(sheet), row, was };
      located.set(JSON.stringify([sheets.indexOf(sheet), row, given.column]), { sheet, correction });
    } else if (given.was !== undefined) {
      const message = `the row of ${cell} has changed since it was corrected to ${quote(given.text)}, so the correction is dropped.`;
      findings.warning({ file: origin, sheet: given.sheet }, message);
    } else if (sheets.length > 0) {
      const example = `${sheetLabel(sheets[0])}!${cell}`;
      findings.problem(
        { file: origin },
        `the correction of ${cell} needs the name of one of the sheets, as in ${example}.`,
      );
    }
  }
  for (const { sheet, correction } of located.values()) correct(sheet, correction, findings);
  return [...located.values()].map(({ correction }) => correction);
}

/** The row where it was, or else the only one like it. */
function rowsLike({ row, was }: CellCorrection, sheets: Sheet[]): { sheet: Sheet; row: number }[] {
  const inPlace = sheets.filter(({ rows }) => contentOf(rows.find(({ index }) => index === row)) === was);
  if (inPlace.length > 0) return inPlace.map((sheet) => ({ sheet, row }));
  return sheets.flatMap((sheet) =>
    sheet.rows.flatMap((one) => (contentOf(one) === was ? { sheet, row: one.index } : [])),
  );
}

function correct(sheet: Sheet, { row: index, column, text }: CellCorrection, findings: Findings): void {
  const after = sheet.rows.findIndex((row) => row.index >= index);
  const at = after < 0 ? sheet.rows.length : after;
  const old = sheet.rows.at(at)?.index === index ? sheet.rows[at] : undefined;
  const cells = new Map(old?.cells);
  const cell = textCell(text);
  if (cell) cells.set(column, cell);
  else cells.delete(column);
  sheet.rows.splice(at, old ? 1 : 0, ...(cells.size > 0 ? [{ index, cells: inOrder(cells) }] : []));
  const before = quote(old?.cells.get(column)?.text ?? '');
  findings.warning(
    placeIn(sheet, index, column),
    `the cell is corrected from ${before} to ${quote(cell?.text ?? '')}.`,
  );
}

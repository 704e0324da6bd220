/** Where in the user's files something stands. Rows and columns count from 0. */
export interface Place {
  file: string;
  /** Absent in a text file, which is a single sheet. */
  sheet?: string;
  row?: number;
  column?: number;
}

export interface Cell {
  /** As the user sees it, without outer spaces. */
  text: string;
  /** The stored value, where the container keeps numbers apart from text. */
  number?: number;
  /** The spreadsheet shows the cell as a date or a time of day. */
  isDate?: boolean;
  /** Why the cell has no usable value, as the rest of a sentence that starts with "the cell". */
  fault?: string;
}

export interface Row {
  index: number;
  /** By column, in rising order. Empty cells are left out. */
  cells: Map<number, Cell>;
}

/** What every container is reduced to. Empty rows are left out. */
export interface Sheet {
  file: string;
  name?: string;
  rows: Row[];
  /** Programs that put commas between fields write decimal points. */
  isCommaSeparated?: boolean;
}

export interface InputFile {
  name: string;
  bytes: Uint8Array;
}

export function placeIn(sheet: Sheet, row?: number, column?: number): Place {
  return { file: sheet.file, sheet: sheet.name, row, column };
}

export function describePlace({ file, sheet, row, column }: Place): string {
  const parts = [file];
  if (sheet !== undefined) parts.push(`sheet ${sheet}`);
  if (row !== undefined)
    parts.push(column === undefined ? `row ${row + 1}` : `cell ${columnLetters(column)}${row + 1}`);
  return parts.join(', ');
}

function columnLetters(column: number): string {
  const last = String.fromCharCode(65 + (column % 26));
  return column < 26 ? last : columnLetters(Math.floor(column / 26) - 1) + last;
}

/** The sheet's name, or that of its text file without folder and extension. */
export function sheetLabel({ file, name }: Sheet): string {
  return name ?? file.replace(/^.*[\\/]/, '').replace(/(?<=.)\.[^.]*$/, '');
}

/** Drops what cannot be seen, so that two cells that look alike are alike. */
export function cleanText(text: string): string {
  return text
    .replace(/[\u200b\u200e\u200f\u2060\ufeff]/g, '')
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim();
}

export function rowText({ cells }: Row): string {
  return [...cells.values()].map(({ text }) => text).join(', ');
}

/** Tells data from headings and prose. */
export function hasFigures({ cells }: Row): boolean {
  return [...cells.values()].some(
    ({ text, number }) => number !== undefined || /^[-+−]?[.,]?\d[\d.,]*( |e|$)/i.test(text),
  );
}

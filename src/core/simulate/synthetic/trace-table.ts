// The CSV of a trace: a header that names its columns in any order, and a row for each event. `#` starts a comment line.

import Papa from 'papaparse';
import { InputError } from '../../model/input-error.ts';

const MOST_PROBLEMS = 20;
/** Such as #DIV/0! or #N/A in a row's first cell, which is no comment. */
const SPREADSHEET_ERROR = /^#(N\/A|[A-Z][A-Z/0]*[!?])[,;\t]/;

export interface TraceFile {
  name: string;
  text: string;
}

export interface TraceRow<Column> {
  /** Empty where the row or the file lacks the column. */
  text: (column: Column) => string;
  whole: (column: Column, least: number, most: number) => number;
  report: (cause: string) => void;
}

/** Throws all the problems that the rows report, each with its line. */
export function readTraceTable<Column extends string, Row>(
  { name, text }: TraceFile,
  { required, optional }: Record<'required' | 'optional', readonly Column[]>,
  readRow: (row: TraceRow<Column>) => Row,
): Row[] {
  const lines = text
    .replace(/^\uFEFF/, '')
    .split(/\r\n|\r|\n/)
    .map((content, at) => ({ content, line: at + 1 }))
    .filter(({ content }) => !/^([\s,;]*$|\s*#)/.test(content) || SPREADSHEET_ERROR.test(content));
  // A title may stand above the header, but no figures may.
  const headerAt = lines.findIndex(
    ({ content }) =>
      required.slice(0, 2).every((column) => content.toLowerCase().includes(column)) || /^[\s"]*\d/.test(content),
  );
  lines.splice(0, Math.max(0, headerAt));
  const delimiter = /[,;\t]/.exec(lines[0]?.content ?? '')?.[0] ?? ',';
  const cellsOf = (content: string): string[] =>
    (content.includes('"') ? Papa.parse<string[]>(content, { delimiter }).data[0] : content.split(delimiter)).map(
      (cell) => cell.trim(),
    );
  const header = cellsOf(lines[0]?.content ?? '').map((cell) => cell.toLowerCase());
  const known: string[] = [...required, ...optional];
  const stranger = header.find((cell, at) => cell !== '' && (!known.includes(cell) || header.indexOf(cell) < at));
  if (stranger !== undefined || required.some((column) => !header.includes(column))) {
    const more = optional.length > 0 ? `, and may add ${optional.join(', ')}` : '';
    const found = stranger === undefined ? '' : ` "${stranger}" is not one of those, or stands twice.`;
    throw new InputError(
      `${name}, line ${lines[0]?.line ?? 1}: a trace starts with the header ${required.join(',')}${more}.${found}`,
    );
  }
  const problems: string[] = [];
  const rows = lines.slice(1).map(({ content, line }) => {
    const cells = cellsOf(content);
    const report = (cause: string): void => void problems.push(`${name}, line ${line}: ${cause}.`);
    if (cells.some((cell, at) => cell !== '' && !header[at])) report('it has a value under no header');
    const textOf = (column: Column): string => cells[header.indexOf(column)] ?? '';
    const whole = (column: Column, least: number, most: number): number => {
      const cell = textOf(column);
      const value = /^\d+(\.0)?$/.test(cell) ? Number(cell) : -1;
      if (value < least || value > most) report(`${column} is "${cell}", not a whole number from ${least} to ${most}`);
      return value;
    };
    return readRow({ text: textOf, whole, report });
  });
  if (problems.length > MOST_PROBLEMS) {
    problems.splice(MOST_PROBLEMS, Infinity, `${name}: and ${problems.length - MOST_PROBLEMS} more problems.`);
  }
  if (problems.length > 0) throw new InputError(problems);
  return rows;
}

// The table of a trace: a header that names its columns in any order, and a row for each event.

import Papa from 'papaparse';
import { withNarrowForms } from '../../import/containers/narrow-forms.ts';
import { InputError } from '../../model/input-error.ts';

const MOST_PROBLEMS = 20;
const DELIMITERS = [',', ';', '\t', '|', ' '];
/** A comment, a line with no cell, or the rule or the fence of a Markdown table. */
const NO_ROW = /^([\s,;|:"-]*$|[\s"]*(#|\/\/|%|```))/;
/** Such as #DIV/0! or #N/A in a row's first cell, which is no comment. */
const SPREADSHEET_ERROR = /^"?#(N\/A|[A-Z][A-Z/0]*[!?]|#{2,})"?[,;\t]/;
const REMARKS = /^(comments?|notes?|remarks?|description|id|#|no\.?)$/;
const OTHER_NAMES = new Map(
  Object.entries({
    cycle: ['cycles', 'time (cycles)'],
    source: ['src', 'from'],
    destination: ['dst', 'dest', 'to'],
    level: ['service level'],
    thread: ['tid'],
    gap: ['gap (cycles)'],
    op: ['operation'],
    address: ['addr'],
  }).flatMap(([column, names]) => names.map((name) => [name, column] as const)),
);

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

interface Header {
  /** From 0. */
  index: number;
  delimiter: string;
  columns: string[];
}

/** Throws all the problems that the rows report, each with its line. */
export function readTraceTable<Column extends string, Row>(
  { name, text }: TraceFile,
  { required, optional }: Record<'required' | 'optional', readonly Column[]>,
  readRow: (row: TraceRow<Column>) => Row,
): Row[] {
  const lines = withNarrowForms(text)
    .replace(/^\uFEFF/, '')
    .split(/\r\n|\r|\n/);
  const { index: headerAt, delimiter, columns } = likeliestHeader(lines, required);
  const known: string[] = [...required, ...optional];
  const stranger = columns.find(
    (cell, at) => cell !== '' && !REMARKS.test(cell) && (!known.includes(cell) || columns.indexOf(cell) < at),
  );
  if (stranger !== undefined || required.some((column) => !columns.includes(column))) {
    const more = optional.length > 0 ? `, and may add ${optional.join(', ')}` : '';
    const found = stranger === undefined ? '' : ` "${stranger}" is not one of those, or stands twice.`;
    throw new InputError(
      `${name}, line ${headerAt + 1}: a trace starts with the header ${required.join(',')}${more}.${found}`,
    );
  }
  const named = columns.filter(Boolean);
  const problems: string[] = [];
  const rows = lines.flatMap((content, index) => {
    if (index <= headerAt || (NO_ROW.test(content) && !SPREADSHEET_ERROR.test(content))) return [];
    const typed = cellsOf(content, delimiter);
    // Someone who types a table lines it up with as many tabs as it takes.
    const isAligned = delimiter === '\t' && typed.filter(Boolean).length === named.length;
    const [cells, header] = isAligned ? [typed.filter(Boolean), named] : [typed, columns];
    const report = (cause: string): void => void problems.push(`${name}, line ${index + 1}: ${cause}.`);
    if (cells.some((cell, at) => cell !== '' && !header[at])) report('it has a value under no header');
    const textOf = (column: Column): string => cells[header.indexOf(column)] ?? '';
    const whole = (column: Column, least: number, most: number): number => {
      const cell = textOf(column);
      const value = wholeNumberOf(cell, delimiter);
      if (value === undefined)
        report(`${column} is "${cell}", whose mark may part thousands or decimals. Leave it out`);
      else if (!(value >= least && value <= most))
        report(`${column} is "${cell}", not a whole number from ${least} to ${most}`);
      return value ?? least;
    };
    return [readRow({ text: textOf, whole, report })];
  });
  if (problems.length > MOST_PROBLEMS) {
    problems.splice(MOST_PROBLEMS, Infinity, `${name}: and ${problems.length - MOST_PROBLEMS} more problems.`);
  }
  if (problems.length > 0) throw new InputError(problems);
  return rows;
}

/** The line above the first row of figures that names most of the columns, and least else. It may be a comment. */
function likeliestHeader(lines: string[], required: readonly string[]): Header {
  let best: Header & { score: number } = { index: 0, delimiter: ',', columns: [], score: 0 };
  for (const [index, line] of lines.entries()) {
    const splits = DELIMITERS.map((delimiter) => cellsOf(line.replace(/^ *(#|\/\/|%) *(?=\w)/, ''), delimiter));
    if (!NO_ROW.test(line) && splits.some(isRowOfFigures)) return best.score > 0 ? best : { ...best, index };
    for (const [at, cells] of splits.entries()) {
      const columns = cells.map(columnOf);
      const found = required.filter((column) => columns.includes(column)).length;
      const score = found && found + 1 / columns.filter(Boolean).length;
      if (score > best.score) best = { index, delimiter: DELIMITERS[at], columns, score };
    }
  }
  return best;
}

/** A title may hold a year, or a date. */
function isRowOfFigures(cells: string[]): boolean {
  const figures = cells.filter((cell) => /^(\d[\d.,e+]*|0x[\da-f]+)$/i.test(cell)).length;
  return figures >= 2 && 2 * figures >= cells.filter(Boolean).length;
}

function columnOf(heading: string): string {
  const plain = heading
    .toLowerCase()
    .replaceAll('_', ' ')
    .replace(/ ?[[(](.*)[\])]$/, ' ($1)');
  return OTHER_NAMES.get(plain) ?? plain;
}

function cellsOf(line: string, delimiter: string): string[] {
  const content = delimiter === ' ' ? line.trim().replace(/\s+/g, ' ') : line;
  if (!content.includes('"')) return content.split(delimiter).map((cell) => cell.trim());
  const { data } = Papa.parse<string[]>(content, { delimiter, newline: '\n' });
  return data[0].map((cell) => cell.trim().replace(/^"(.*)"$/, '$1'));
}

/** NaN if it is none. Undefined for `1.200`, and for `1,200` where commas do not part the cells. */
function wholeNumberOf(cell: string, delimiter: string): number | undefined {
  if (/^\d+$/.test(cell)) return Number(cell);
  const grouped = /^[1-9]\d{0,2}([.,'’ _])\d{3}(\1\d{3})*$/.exec(cell);
  if (grouped) {
    const isUnclear = !grouped.at(2) && (grouped[1] === '.' || (grouped[1] === ',' && delimiter !== ','));
    return isUnclear ? undefined : Number(cell.replaceAll(grouped[1], ''));
  }
  const value = /^\d+([.,]\d*)?(e[-+]?\d+)?$/i.test(cell) ? Number(cell.replace(',', '.')) : NaN;
  return Number.isInteger(value) ? value : NaN;
}

import Papa from 'papaparse';
import { checkLimit } from '../limits.ts';
import { COMMENT, isComment, rowOf, type Row } from '../sheet.ts';
import type { TextContainer } from './container.ts';
import { filledLines, sampleLines } from './sample-lines.ts';

/** On a tie the earlier wins: a comma is the likeliest of them to stand inside a field. */
const DELIMITERS = ['\t', ';', '|', ',', '；', '，'];
/** Excel's way to declare the delimiter. It does not show the line, but a text editor does, so it keeps its row. */
const DECLARATION = /^"?sep=([^"\n\ufeff])"?(?=\n)/i;
const SPREADSHEET_ERROR = /^(#(REF!|DIV\/0!|VALUE!|NAME\?|NUM!|NULL!|N\/A|SPILL!|#{2,})|Err:\d{3})$/;
/** The line under the header of a Markdown table, or between the rows of one drawn with dashes. */
export const RULE = /^[\s|+:]*[-=_─]{3}[-=_─\s|+:]*$/;
/** Spreadsheets keep this many columns. */
const MOST_COLUMNS = 16_384;

export const delimitedText: TextContainer = {
  formats: ['csv', 'tsv'],
  recognises: () => true,
  read(file, whole, findings) {
    const delimiter = delimiterOf(whole);
    const text = prepared(whole.replace(DECLARATION, ''), delimiter, file);
    const rows: Row[] = [];
    let [index, brokenRow] = [0, -1];
    Papa.parse<string[]>(text, {
      delimiter,
      newline: '\n',
      // The fast mode would make a string of every line at once, the empty ones too.
      fastMode: false,
      step({ data: fields, errors }, parser) {
        const row = fields.length > 1 || fields[0] ? toRow(fields, index) : undefined;
        if (row?.cells.size) rows.push(row);
        if (errors.length > 0) {
          brokenRow = index;
          parser.abort();
        }
        index++;
      },
    });
    if (brokenRow >= 0) {
      findings.problem({ file, row: brokenRow }, 'a quotation mark opens a field and does not end it.');
      return [];
    }
    return [{ file, rows: delimiter === '\t' ? withoutAligningTabs(rows) : rows, isCommaSeparated: delimiter === ',' }];
  },
};

/** Each line's fields as they are typed, for as long as `visit` says to go on. Nothing is kept. */
export function eachRecord(text: string, visit: (fields: string[], row: number) => boolean): void {
  const delimiter = delimiterOf(text);
  if (!text.includes('"')) {
    for (const [line, index] of filledLines(text)) if (!visit(line.split(delimiter), index)) return;
    return;
  }
  let row = 0;
  Papa.parse<string[]>(text, {
    delimiter,
    newline: '\n',
    fastMode: false,
    step({ data, errors }, parser) {
      if (errors.length > 0 || !visit(data, row++)) parser.abort();
    },
  });
}

function delimiterOf(text: string): string {
  return DECLARATION.exec(text)?.[1] ?? likeliestDelimiter(text);
}

/** Papa Parse's own guess prefers a steady field count, and so is misled by a title above the table. */
function likeliestDelimiter(text: string): string {
  const sample = sampleLines(text).join('\n');
  const scores = DELIMITERS.map((delimiter) => {
    const splitsByWidth = new Map<number, number>();
    for (const { length } of Papa.parse<string[]>(sample, { delimiter, newline: '\n' }).data) {
      splitsByWidth.set(length, (splitsByWidth.get(length) ?? 0) + length - 1);
    }
    return Math.max(0, ...splitsByWidth.values());
  });
  const best = Math.max(...scores);
  return best === 0 ? ',' : DELIMITERS[scores.indexOf(best)];
}

/** Empties the lines that hold no cell, and refuses a file with too many cells before any is made. */
function prepared(text: string, delimiter: string, file: string): string {
  let cells = 0;
  const isQuoted = text.includes('"');
  return text.replace(/[^\n]+/g, (line) => {
    let end = line.length;
    while (end > 0 && line[end - 1] === delimiter) end--;
    // Within quotation marks, a line may end in a delimiter that belongs to its field.
    const kept = isQuoted && end > 0 && line.length - end < MOST_COLUMNS ? line : line.slice(0, end);
    for (let at = 0; at >= 0 && at < end; at = line.indexOf(delimiter, at + 1)) checkLimit('cells', ++cells, { file });
    if (delimiter === '|' && RULE.test(line)) return '';
    if (!isQuoted) return kept;
    return COMMENT.test(kept) && !kept.startsWith('#N/A')
      ? kept.replaceAll('"', '')
      : withoutSpaceBeforeQuotes(kept, delimiter);
  });
}

/** People type `a, "b"`, but a quotation mark opens a field only as its first character. */
function withoutSpaceBeforeQuotes(line: string, delimiter: string): string {
  if (!line.includes(' "')) return line;
  return line.replace(/( {1,40})?"[^"]*"/g, (field: string, spaces: string | undefined, at: number) =>
    spaces && (at === 0 || line[at - 1] === delimiter) ? field.trimStart() : field,
  );
}

function toRow(fields: string[], index: number): Row {
  const row = rowOf(fields, index);
  for (const [column, cell] of row.cells) {
    if (!/^[='#E]/.test(cell.text)) continue;
    // `="007"` and `'=1+1` are how exports keep a spreadsheet from taking a name for a number or a formula.
    cell.text = cell.text.replace(/^="(.*)"$/, '$1').replace(/^'(?='*[=+@-])/, '');
    if (SPREADSHEET_ERROR.test(cell.text) && (column > 0 || !cell.text.startsWith('###'))) {
      cell.fault = `holds the error ${cell.text}`;
    }
    if (!cell.text) row.cells.delete(column);
  }
  return row;
}

/** Someone who types a table lines it up with as many tabs as it takes. Its rows are then full, but out of step. */
function withoutAligningTabs(rows: Row[]): Row[] {
  const tabular = rows.filter((row) => row.cells.size > 1 && !isComment(row));
  const [header] = tabular;
  const isOutOfStep = ({ cells }: Row): boolean => [...cells.keys()].some((column) => !header.cells.has(column));
  if (!tabular.every(({ cells }) => cells.size === header.cells.size && cells.has(0)) || !tabular.some(isOutOfStep))
    return rows;
  return rows.map(({ index, cells }) => ({ index, cells: new Map([...cells.values()].entries()) }));
}

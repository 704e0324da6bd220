import Papa from 'papaparse';
import { cleanText, type Cell, type Row } from '../sheet.ts';
import type { Container } from './container.ts';
import { decodeText, isText } from './decode-text.ts';

/** On a tie the earlier wins: a comma is the likeliest of them to stand inside a field. */
const DELIMITERS = ['\t', ';', '|', ','];
const SNIFFED_ROWS = 200;
/** Excel's way to declare the delimiter. It does not show the line, but a text editor does, so it keeps its row. */
const DECLARATION = /^"?sep=(.)"?(?=\n)/i;
const SPREADSHEET_ERROR = /^#(REF!|DIV\/0!|VALUE!|NAME\?|NUM!|NULL!|N\/A)$/;

export const delimitedText: Container = {
  formats: ['csv', 'tsv'],
  recognises: isText,
  read(file, findings) {
    const whole = decodeText(file, findings);
    const text = whole.replace(DECLARATION, '');
    const delimiter = DECLARATION.exec(whole)?.[1] ?? likeliestDelimiter(text);
    const { data, errors } = Papa.parse<string[]>(withoutSpaceBeforeQuotes(text, delimiter), {
      delimiter,
      newline: '\n',
    });
    if (errors.length > 0) {
      findings.problem({ file: file.name, row: errors[0].row }, 'a quotation mark opens a field and does not end it.');
      return [];
    }
    const rows = data.map(toRow).filter(({ cells }) => cells.size > 0);
    return [{ file: file.name, rows, isCommaSeparated: delimiter === ',' }];
  },
};

/** Papa Parse's own guess prefers a steady field count, and so is misled by a title above the table. */
function likeliestDelimiter(text: string): string {
  const scores = DELIMITERS.map((delimiter) => {
    const splitsByWidth = new Map<number, number>();
    for (const { length } of Papa.parse<string[]>(text, { delimiter, newline: '\n', preview: SNIFFED_ROWS }).data) {
      splitsByWidth.set(length, (splitsByWidth.get(length) ?? 0) + length - 1);
    }
    return Math.max(0, ...splitsByWidth.values());
  });
  const best = Math.max(...scores);
  return best === 0 ? ',' : DELIMITERS[scores.indexOf(best)];
}

/** People type `a, "b"`, but a quotation mark opens a field only as its first character. */
function withoutSpaceBeforeQuotes(text: string, delimiter: string): string {
  return text.replace(/( +)?"(?:[^"\n]|"")*"/g, (field: string, spaces: string | undefined, at: number) =>
    spaces && (at === 0 || text[at - 1] === delimiter || text[at - 1] === '\n') ? field.trimStart() : field,
  );
}

function toRow(fields: string[], index: number): Row {
  const cells = new Map<number, Cell>();
  fields.forEach((field, column) => {
    // `="007"` is how exports keep Excel from turning a name into a number.
    const text = cleanText(field).replace(/^="(.*)"$/, '$1');
    if (SPREADSHEET_ERROR.test(text)) cells.set(column, { text, fault: `holds the error ${text}` });
    else if (text) cells.set(column, { text });
  });
  return { index, cells };
}

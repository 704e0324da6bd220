import Papa from 'papaparse';
import { InputError } from '../model/input-error.ts';

/** A spreadsheet takes these for formulas. An apostrophe before them keeps them text, and is dropped on the way back. */
const FORMULA = /^'*[=+\-@]/;

export function cellsToText(cells: string[][]): string {
  const field = (text: string): string => {
    const guarded = FORMULA.test(text) ? `'${text}` : text;
    return /["\t\r\n]/.test(guarded) ? `"${guarded.replaceAll('"', '""')}"` : guarded;
  };
  return cells.map((line) => `${line.map(field).join('\t')}\n`).join('');
}

export function textToCells(text: string): string[][] {
  const lines = text.replace(/\r\n?/g, '\n').replace(/\n$/, '');
  if (lines === '') return [['']];
  const { data, errors } = Papa.parse<string[]>(lines, { delimiter: '\t', newline: '\n' });
  if (errors.length > 0) {
    throw new InputError(`Line ${(errors[0].row ?? 0) + 1} of the pasted text has an unmatched quotation mark.`);
  }
  return data.map((line) => line.map((cell) => (cell.startsWith("'") && FORMULA.test(cell) ? cell.slice(1) : cell)));
}

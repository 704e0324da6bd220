import { utils, write, type BookType, type WorkSheet } from '@e965/xlsx';
import { isInputError } from '../../model/input-error.ts';
import { importRequirements, type ImportOptions } from '../import-requirements.ts';
import type { InputFile } from '../sheet.ts';

export function textFile(text: string, name = 'flows.csv'): InputFile {
  return { name, bytes: new TextEncoder().encode(text) };
}

export function workbookFile(sheets: Record<string, unknown[][] | WorkSheet>, bookType: BookType = 'xlsx'): InputFile {
  const book = utils.book_new();
  for (const [name, sheet] of Object.entries(sheets)) {
    utils.book_append_sheet(book, Array.isArray(sheet) ? utils.aoa_to_sheet(sheet) : sheet, name);
  }
  return { name: `soc.${bookType}`, bytes: new Uint8Array(write(book, { type: 'array', bookType })) };
}

export function importText(text: string, options?: ImportOptions) {
  const { requirements, warnings } = importRequirements([textFile(text)], options);
  return { ...requirements, warnings };
}

export function problemsOf(input: string | InputFile[], options?: ImportOptions): string[] {
  try {
    importRequirements(typeof input === 'string' ? [textFile(input)] : input, options);
  } catch (error) {
    if (isInputError(error)) return error.problems;
    throw error;
  }
  return [];
}

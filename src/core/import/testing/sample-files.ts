import { utils, write, type BookType, type WorkSheet } from '@e965/xlsx';
import { isInputError } from '../../model/input-error.ts';
import type { Flow } from '../../model/requirements.ts';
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

/** As in `ddr>cpu read 800^2400 150ns 64B @video`, with what a flow lacks left out. */
export function briefOf({
  source,
  destination,
  kind,
  mode,
  bandwidthMBps,
  peakMBps,
  latencyNs,
  burstBytes,
}: Flow): string {
  return [
    `${source}>${destination}`,
    kind !== 'stream' && kind,
    `${bandwidthMBps}${peakMBps ? `^${peakMBps}` : ''}`,
    latencyNs && `${latencyNs}ns`,
    burstBytes && `${burstBytes}B`,
    mode !== 'default' && `@${mode}`,
  ]
    .filter(Boolean)
    .join(' ');
}

export function flowsIn(text: string, options?: ImportOptions): string[] {
  return importText(text, options).flows.map(briefOf);
}

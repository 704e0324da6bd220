// Cells and statements take far more time and memory than the text that they come from. So a long table is first
// counted as text, and one that is surely past a limit is refused at once. Whatever this misses, reading it finds.

import type { ImportChoices } from './choices.ts';
import { decodeText, isText } from './containers/decode-text.ts';
import { delimitedText, eachRecord } from './containers/delimited-text.ts';
import { checkRows } from './containers/read-sheets.ts';
import { textContainers } from './containers/registry.ts';
import { Findings } from './findings.ts';
import { isTotal } from './layouts/vocabulary.ts';
import { checkLimit } from './limits.ts';
import type { InputFile } from './sheet.ts';
import type { Use } from './tables/table-reader.ts';

/** A smaller file is read quickly anyway. */
const LEAST_BYTES = 1e6;
const HEAD_CHARACTERS = 50_000;
const PLAIN_NUMBER = /^\s*\d[\d.,]*\s*$/;
/** No two of these are one core, and none stands for another. */
const PLAIN_NAME = /^(?!ditto$|idem$|same$)\w[\w.]*$/;
/** With one of these, a row that has a bandwidth may still be left out. */
const SWITCHES = ['enabled', 'disabled', 'instances', 'duty', 'factor'];

/** `tablesIn` reads a file, which is the start of this one. */
export function takeCensus(
  file: InputFile,
  { encoding, cells, tables }: ImportChoices,
  tablesIn: (head: InputFile) => { header: { index: number }; uses: Map<number, Use> }[],
): void {
  if (file.bytes.length < LEAST_BYTES || cells?.length || tables?.length || !isText(file.bytes)) return;
  checkLimit('fileBytes', file.bytes.length, { file: file.name });
  const text = decodeText(file, new Findings(), encoding);
  if (textContainers.find((container) => container.recognises(text)) !== delimitedText) return;
  checkRows(text, file.name);
  const head = text.slice(0, text.indexOf('\n', HEAD_CHARACTERS) + 1);
  if (head.length > LEAST_BYTES / 4) return;
  const table = tablesIn({ name: file.name, bytes: new TextEncoder().encode(head) }).at(-1);
  const uses = [...(table?.uses ?? [])];
  if (!table || uses.some(([, { role }]) => SWITCHES.includes(role))) return;
  const figures = uses.flatMap(([index, { role, meaning }]) =>
    role !== 'peak' && meaning?.endsWith('bandwidth') ? index : [],
  );
  const ends = uses.flatMap(([index, { role }]) => (['initiator', 'source', 'target'].includes(role) ? index : []));

  const names = new Set<string>();
  let [flows, hasBegun] = [0, false];
  eachRecord(text, (fields, row) => {
    const numbers = row > table.header.index ? figures.filter((index) => PLAIN_NUMBER.test(fields[index] ?? '')) : [];
    // Anything else may be the end of the table.
    if (numbers.length === 0) return !hasBegun;
    hasBegun = true;
    if (
      /^\s*[#%/]/.test(fields[0]) ||
      isTotal(fields[0].trim()) ||
      ends.some((index) => isTotal(fields[index]?.trim()))
    )
      return true;
    for (const index of numbers) if (/[1-9]/.test(fields[index])) flows++;
    for (const index of ends)
      if (PLAIN_NAME.test((fields[index] ?? '').toLowerCase())) names.add(fields[index].toLowerCase());
    checkLimit('flows', flows, { file: file.name, row });
    checkLimit('cores', names.size, { file: file.name, row });
    return true;
  });
}

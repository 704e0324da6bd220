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
const LEAST_CELLS = 500_000;
/** The start of the file has at least so much. */
const HEAD = { characters: 4000, lines: 12 };
/** Its group is the first digit that is not 0.*/
const PLAIN_NUMBER = /^ *(?=\d)[0.,]*(?:([1-9])[\d.,]*)? *$/;
/** No two of these are one core, and none stands for another. */
const PLAIN_NAME = /^(?!ditto$|idem$|same$)\w[\w.]*$/i;
/** With one of these, a row that has a bandwidth may still be left out. */
const SWITCHES = ['enabled', 'disabled', 'instances', 'duty', 'factor', 'in-mode'];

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
  const rows = checkRows(text, file.name);
  let end = text.indexOf('\n', HEAD.characters);
  for (let line = 0; line < HEAD.lines && end >= 0; line++) end = text.indexOf('\n', end + 1);
  const head = text.slice(0, end + 1);
  if (head.length > LEAST_BYTES / 4) return;
  const table = tablesIn({ name: file.name, bytes: new TextEncoder().encode(head) }).at(-1);
  const uses = [...(table?.uses ?? [])];
  if (!table || rows * uses.length < LEAST_CELLS || uses.some(([, { role }]) => SWITCHES.includes(role))) return;
  const figures = uses.flatMap(([index, { role, meaning }]) =>
    role !== 'peak' && meaning?.endsWith('bandwidth') ? index : [],
  );
  const ends = uses.flatMap(([index, { role }]) => (['initiator', 'source', 'target'].includes(role) ? index : []));

  const [names, spellings] = [new Set<string>(), new Set<string>()];
  let [flows, hasBegun] = [0, false];
  eachRecord(text, (fields, row) => {
    let [numbers, positive] = [0, 0];
    for (const index of row > table.header.index ? figures : []) {
      const match = PLAIN_NUMBER.exec(fields[index] ?? '');
      if (match) numbers++;
      if (match?.[1]) positive++;
    }
    // Anything else may be the end of the table.
    if (numbers === 0) return !hasBegun;
    hasBegun = true;
    if (!spellings.has(fields[0]) && (/^\s*[#%/]/.test(fields[0]) || isTotal(fields[0].trim()))) return true;
    const fresh = ends.map((index) => fields[index] ?? '').filter((name) => !spellings.has(name));
    if (fresh.some((name) => isTotal(name.trim()))) return true;
    for (const name of fresh.filter((one) => PLAIN_NAME.test(one))) {
      spellings.add(name);
      checkLimit('cores', names.add(name.toLowerCase()).size, { file: file.name, row });
    }
    checkLimit('flows', (flows += positive), { file: file.name, row });
    return true;
  });
}

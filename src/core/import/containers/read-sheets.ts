import type { ImportChoices } from '../choices.ts';
import type { Findings } from '../findings.ts';
import { IMPORT_FORMATS } from '../formats.ts';
import { checkLimit } from '../limits.ts';
import type { InputFile, Sheet } from '../sheet.ts';
import { decodeText, isText } from './decode-text.ts';
import { binaryContainers, textContainers } from './registry.ts';

const MARKUP = /^\s*<(\?xml|!doctype|html|table)\b/i;
/** A line with something other than delimiters in it. */
const FILLED_LINE = /[^\s,;|"][^\n]*/g;

/** Gives no sheets only after reporting why. */
export function readSheets(file: InputFile, findings: Findings, choices: ImportChoices): Sheet[] {
  const { name, bytes } = file;
  const place = { file: name };
  checkLimit('fileBytes', bytes.length, place);
  const binary = binaryContainers.find((container) => container.recognises(bytes));
  if (binary) return binary.read(name, bytes, findings, choices);
  if (!isText(bytes)) {
    findings.problem(place, `this is not a file that can be imported (${IMPORT_FORMATS.join(', ')}).`);
    return [];
  }
  const text = decodeText(file, findings, choices.encoding);
  if (MARKUP.test(text) && !textContainers[0].recognises(text)) {
    findings.problem(
      place,
      "this is XML or HTML, but not VPR's traffic flows. If it is a table, save it as xlsx or CSV.",
    );
    return [];
  }
  checkRows(text, name);
  return textContainers.find((container) => container.recognises(text))?.read(name, text, findings, choices) ?? [];
}

/** Returns how many there are. */
export function checkRows(text: string, file: string): number {
  let rows = 0;
  FILLED_LINE.lastIndex = 0;
  while (FILLED_LINE.test(text)) checkLimit('rows', ++rows, { file });
  return rows;
}

// Yosys and its ABC stop at a byte-order mark, UTF-16, a title, a space after a backslash that joins lines, and gzip.

import { copyFile, readFile, stat, writeFile } from 'node:fs/promises';
import { gunzipSync } from 'node:zlib';
import { plainText } from '../core/import/containers/decode-text.ts';
import { InputError } from '../core/model/input-error.ts';
import { causeOf } from './system-errors.ts';

/** A larger library has been through no editor, and would not fit a string. */
const MOST_TIDIED_BYTES = 500e6;
const COMMENT_OR_LIBRARY = /\/\*[^]*?(?:\*\/|$)|\/\/.*|\blibrary\s*\([^()]*\)(?=\s*[{/\\])/g;

/** Copies a cell library into the form that Yosys reads. Its lines keep their numbers, for Yosys's messages. */
export async function copyLiberty(source: string, target: string): Promise<void> {
  let bytes: Uint8Array;
  try {
    if ((await stat(source)).size > MOST_TIDIED_BYTES) {
      await copyFile(source, target);
      return;
    }
    bytes = await readFile(source);
    if (bytes[0] === 0x1f && bytes[1] === 0x8b) bytes = gunzipSync(bytes, { maxOutputLength: MOST_TIDIED_BYTES });
  } catch (error) {
    const isPacked = /^(Z_|ERR_BUFFER)/.test((error as NodeJS.ErrnoException).code ?? '');
    throw new InputError(
      `${source}: cannot be read (${isPacked ? 'it is damaged, or too large to unpack' : causeOf(error)}).`,
    );
  }
  const { text } = plainText({ name: source, bytes });
  const start = startOfLibrary(text);
  if (start === undefined)
    throw new InputError(`${source}: this is not a Liberty file. It has no "library (…)" group.`);
  await writeFile(
    target,
    text.slice(0, start).replace(/[^\n]+/g, '') + text.slice(start).replace(/\\[ \t]+\n/g, '\\\n'),
  );
}

function startOfLibrary(text: string): number | undefined {
  for (const { 0: found, index } of text.matchAll(COMMENT_OR_LIBRARY)) if (!found.startsWith('/')) return index;
  return undefined;
}

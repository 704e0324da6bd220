// xlsx and ods are zip archives. SheetJS would unpack whatever one claims, so they are unpacked here, within bounds,
// and packed again without compression.

import { Unzip, UnzipInflate, unzipSync, zipSync } from 'fflate/browser';
import { InputError } from '../../model/input-error.ts';
import { checkLimit } from '../limits.ts';

/** Sheets shrink some 10 to 60 times. Only padding shrinks much more. */
const MOST_EXPANSION = 200;
const HARMLESS_BYTES = 20e6;
/** Deflate expands at most a thousandfold, so one step yields at most 16 MB. */
const STEP_BYTES = 16_384;
/** Pictures, macros and the like hold no cells. */
const WANTED = /\.(xml|rels)$|^mimetype$/i;

/** Sees a part's text piece by piece, each ending with a whole tag, and gives what is to be kept of it. */
export type Sieve = (xml: string) => string;

export function repacked(file: string, bytes: Uint8Array, sieveFor: (part: string) => Sieve): Uint8Array {
  const sizes = declaredSizes(file, bytes);
  const parts = new Map<string, Uint8Array>();
  const unzip = new Unzip((entry) => {
    let room = sizes.get(entry.name);
    if (room === undefined || parts.has(entry.name)) return;
    const sieve = sieveFor(entry.name);
    const decoder = new TextDecoder();
    const kept: string[] = [];
    let rest = '';
    entry.ondata = (error, data, isLast) => {
      if (error) throw error;
      if ((room = (room ?? 0) - data.length) < 0) throw new Error('a part is larger than the archive says');
      const text = decoder.decode(data, { stream: !isLast });
      const end = isLast ? text.length : text.lastIndexOf('>') + 1;
      if (end > 0 || isLast) kept.push(sieve(withoutEntities(file, rest + text.slice(0, end))));
      rest = end > 0 ? text.slice(end) : rest + text;
      if (isLast) parts.set(entry.name, new TextEncoder().encode(kept.splice(0).join('')));
    };
    entry.start();
  });
  unzip.register(UnzipInflate);
  for (let at = 0; at < bytes.length; at += STEP_BYTES) {
    unzip.push(bytes.subarray(at, at + STEP_BYTES), at + STEP_BYTES >= bytes.length);
  }
  if (parts.size < sizes.size) throw new Error('a part is missing');
  return zipSync(Object.fromEntries(parts), { level: 0 });
}

function declaredSizes(file: string, bytes: Uint8Array): Map<string, number> {
  const sizes = new Map<string, number>();
  let total = 0;
  unzipSync(bytes, {
    filter({ name, originalSize }) {
      if (WANTED.test(name)) sizes.set(name, originalSize);
      total += sizes.get(name) ?? 0;
      return false;
    },
  });
  checkLimit('unpackedBytes', total, { file });
  if (total > Math.max(HARMLESS_BYTES, MOST_EXPANSION * bytes.length)) {
    throw new InputError(
      `${file}: the archive expands more than ${MOST_EXPANSION} times, which no real workbook does.`,
    );
  }
  return sizes;
}

function withoutEntities(file: string, xml: string): string {
  if (!xml.includes('<!ENTITY')) return xml;
  throw new InputError(`${file}: the workbook declares XML entities, which no spreadsheet program writes.`);
}

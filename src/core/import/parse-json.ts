// JSON that someone may have edited: comments and a comma after the last item pass, and a key that stands twice does not.

import { InputError } from '../model/input-error.ts';
import { quote } from './findings.ts';

export function parseJson(file: string, text: string): unknown {
  const refuse = (offset: number | undefined, cause: string): never => {
    const place = offset === undefined ? file : `${file}, line ${text.slice(0, offset).split('\n').length}`;
    throw new InputError(`${place}: ${cause}`);
  };
  const { strict, repeated, strayAt } = scan(text);
  let value: unknown;
  try {
    value = JSON.parse(strict);
  } catch (error) {
    const { message } = error as SyntaxError;
    const [, cause = message, offset] = /^(.*?)(?: in JSON)? at position (\d+)/.exec(message) ?? [];
    refuse(offset ? Number(offset) : strayAt, `this is not JSON (${cause.replace(/\p{Cc}/gu, ' ')}).`);
  }
  // JSON.parse would keep the later value, and say nothing.
  if (repeated) refuse(repeated.offset, `the key ${quote(repeated.key)} stands twice in one object.`);
  return value;
}

interface Scan {
  /** With spaces in place of comments and last commas, so that everything else keeps its offset. */
  strict: string;
  repeated?: { key: string; offset: number };
  /** Of the first word that is no value, such as NaN, for which JSON.parse gives no position. */
  strayAt?: number;
}

function scan(text: string): Scan {
  const token = /"|\/\/.*|\/\*[^]*?(?:\*\/|$)|```.*|[{}[\],:]|[^\s"{}[\],:/]+/g;
  const blanks: [start: number, end: number][] = [];
  const openObjects: Set<string>[] = [];
  let repeated: Scan['repeated'];
  let strayAt: number | undefined;
  let last = { mark: '', start: 0, end: 0 };
  for (let match = token.exec(text); match; match = token.exec(text)) {
    const { 0: mark, index: start } = match;
    if (/^[/`]/.test(mark)) {
      blanks.push([start, token.lastIndex]);
      continue;
    }
    if (mark === '"') token.lastIndex = endOfString(text, start);
    else if (mark === '{') openObjects.push(new Set());
    else if (mark === '}') openObjects.pop();
    else if (mark === ':') {
      const key = text.slice(last.start + 1, last.end - 1);
      if (openObjects.at(-1)?.has(key)) repeated ??= { key, offset: last.start };
      openObjects.at(-1)?.add(key);
    } else if (!/^([[\],]|-?\d.*|true|false|null)$/.test(mark)) strayAt ??= start;
    if (last.mark === ',' && (mark === '}' || mark === ']')) blanks.push([last.start, last.end]);
    last = { mark, start, end: token.lastIndex };
  }
  let strict = '';
  for (const [start, end] of blanks.sort(([a], [b]) => a - b))
    strict += text.slice(strict.length, start) + ' '.repeat(end - start);
  return { strict: strict + text.slice(strict.length), repeated, strayAt };
}

/** Without a regular expression, which a string of many megabytes would overflow. */
function endOfString(text: string, start: number): number {
  for (let at = start + 1; at < text.length; at += text[at] === '\\' ? 2 : 1) if (text[at] === '"') return at + 1;
  return text.length;
}

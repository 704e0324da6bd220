import { COMMENT } from '../sheet.ts';

const SAMPLE_LINES = 200;
const SAMPLE_CHARACTERS = 500_000;

/** The first lines that hold something other than a comment, to tell a format by. */
export function sampleLines(text: string): string[] {
  const lines: string[] = [];
  for (const [line] of text.slice(0, SAMPLE_CHARACTERS).matchAll(/[^\n]+/g)) {
    if (/[^\s,;`]/.test(line) && !COMMENT.test(line.trim()) && lines.push(line) === SAMPLE_LINES) break;
  }
  return lines;
}

/** Each line that holds anything, with its number from 0. */
export function* filledLines(text: string): Generator<[string, number]> {
  for (let start = 0, index = 0; start < text.length; index++) {
    const found = text.indexOf('\n', start);
    const end = found < 0 ? text.length : found;
    const line = end > start ? text.slice(start, end) : '';
    if (line.trim()) yield [line, index];
    start = end + 1;
  }
}

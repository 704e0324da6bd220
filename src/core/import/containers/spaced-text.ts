// Text whose cells are parted by spaces: lined up in columns, or one space apart. ProNoC's `.app` is such a file.

import { checkLimit } from '../limits.ts';
import { cleanText, COMMENT, isFigure, isNothing, isValue, rowOf, type Row } from '../sheet.ts';
import { BANDWIDTH, BYTES, FREQUENCY, LENGTH, TIME } from '../values/dimensions.ts';
import type { TextContainer } from './container.ts';
import { RULE } from './delimited-text.ts';
import { filledLines, sampleLines } from './sample-lines.ts';

interface Field {
  text: string;
  start: number;
  end: number;
}

interface Line {
  index: number;
  text: string;
}

/** A no-break space joins what it stands between, as in `1 250`. */
const WORD = /"[^"]*"|[^ \t]+/g;
const WIDE_FIELD = /[^ \t]+(?: [^ \t]+)*/g;
const ARROW = /^(-+>|=>|→)$/;

export const spacedText: TextContainer = {
  formats: ['txt', 'app'],
  recognises(text) {
    const lines = sampleLines(text).map((line) => line.replace(/\s#.*/, '').trimEnd());
    // Numbers alone may be parted by any mix of tabs and spaces.
    const isNumbers = (line: string): boolean =>
      line
        .trim()
        .split(/\s+/)
        .every((text) => /^[\d.eE+-]+$/.test(text) || isNothing({ text }));
    const areNumbers = lines.every(isNumbers);
    const isBySpaces = (line: string): boolean => /\S +\S/.test(line) && line.trim().split('\t').length < 3;
    if (areNumbers && lines.some(isBySpaces)) return true;
    const isSpaced = (line: string): boolean => {
      const words = wordsOf(line.slice(0, 2000));
      const tabs = line.trim().split('\t').length - 1;
      const hasDelimiter =
        /[;|，；]/.test(line) ||
        (tabs > 0 && !hasStrayTab(line)) ||
        /(?<!\d),|,(?!\d)/.test(line.replace(/"[^"]*"/g, ''));
      const isRow = words.length > 2 || line.includes('>');
      return !hasDelimiter && isRow && words.slice(1).some(({ text }) => isFigure({ text }));
    };
    const spaced = lines.filter(isSpaced).length;
    return spaced > lines.filter((line) => /[\t;|,，；]/.test(line.trim()) && !isSpaced(line)).length;
  },
  read(file, text) {
    for (let cells = 1, words = /[^\s]+/g; words.test(text); cells++) checkLimit('cells', cells, { file });
    const blocks: Line[][] = [];
    let last = -2;
    for (const [line, index] of filledLines(text)) {
      if (index > last + 1) blocks.push([]);
      last = index;
      if (!RULE.test(line)) blocks[blocks.length - 1].push({ index, text: line });
    }
    return [{ file, rows: blocks.flatMap(rowsOf).filter(({ cells }) => cells.size > 0) }];
  },
};

/** One tab in a line whose other figures stand apart by spaces. */
function hasStrayTab(line: string): boolean {
  const parts = line.trim().split('\t');
  const holdsSeveral = (part: string): boolean => /\S {2,}\S/.test(part) || /(^| )[\d.]+ [\d.]+ [\d.]+( |$)/.test(part);
  return parts.length === 2 && parts.some(holdsSeveral);
}

function rowsOf(block: Line[]): Row[] {
  const isRemark = ({ text }: Line): boolean => COMMENT.test(text.trim()) || /^\s*(note|credit):/i.test(text);
  const lines = block.filter((line) => !isRemark(line));
  const fields = splitBlock(lines.map(({ text }) => text.replace(/[ \t]#[ \t].*/, '')));
  const byIndex = new Map(lines.map(({ index }, at) => [index, fields[at]]));
  return block.map(({ index, text }) => ({ ...rowOf(byIndex.get(index) ?? [text], index), line: cleanText(text) }));
}

/** By wide gaps if that fills every row alike, else by single spaces if that does, else by where the fields stand. */
function splitBlock(lines: string[]): string[][] {
  const texts = (fields: Field[]): string[] => fields.map(({ text }) => text.replace(/^"(.*)"$/, '$1'));
  const isEven = (rows: Field[][]): boolean => rows.length > 1 && rows.every(({ length }) => length === rows[0].length);
  const wide = lines.map((line) => fieldsOf(line, WIDE_FIELD));
  const tabular = wide.filter(({ length }) => length > 1);
  const isAligned = tabular.length > lines.length / 2;
  const words = (): Field[][] => lines.map(wordsOf);
  const hasJoinedFigures = tabular.some((fields) => fields.some(({ text }) => /^[\d.]+ [\d.]+( |$)/.test(text)));
  if (isAligned && isEven(tabular) && !hasJoinedFigures) return wide.map(texts);
  const split = words();
  const columns = isAligned && !isEven(split) && !hasJoinedFigures ? columnsOf(tabular) : undefined;
  if (!columns) return withCorner(split.map(texts));
  return wide.map((fields) => {
    if (fields.length === 1) return texts(fields);
    const placed = columns.map(() => '');
    texts(fields).forEach((text, at) => (placed[columns.findIndex((end) => fields[at].start < end)] = text));
    return placed;
  });
}

function fieldsOf(line: string, pattern: RegExp): Field[] {
  return [...line.matchAll(pattern)].map(({ 0: text, index }) => ({ text, start: index, end: index + text.length }));
}

/** A unit stays with the word before it, and an arrow with the names on both its sides. */
function wordsOf(line: string): Field[] {
  const words: Field[] = [];
  let isOpen = false;
  for (const word of fieldsOf(line, WORD)) {
    const last = words.at(-1);
    const { text } = word;
    const isUnit = (): boolean =>
      /^\D/.test(text) &&
      [BANDWIDTH, TIME, FREQUENCY, LENGTH, BYTES].some((dimension) => dimension.unit(text)) &&
      (text.length > 2 || (text.length === 2 && isFigure({ text: last?.text ?? '' })));
    const isQualifier = /^(max|min|typ)\.?$/i.test(text) && isFigure({ text: last?.text ?? '' });
    if (last && (isOpen || ARROW.test(text) || /^[([（]/.test(text) || isQualifier || isUnit())) {
      Object.assign(last, { text: `${last.text} ${text}`, end: word.end });
    } else {
      words.push(word);
    }
    isOpen =
      ARROW.test(text) ||
      ((isOpen || /^[([]/.test(text)) && /[([][^)\]]*$/.test(words[words.length - 1].text.slice(-80)));
  }
  return words;
}

/** Where each column ends, if the fields of all lines fall into columns with never two of a line in one. */
function columnsOf(rows: Field[][]): number[] | undefined {
  const ends: number[] = [];
  for (const { start, end } of rows.flat().sort((a, b) => a.start - b.start)) {
    if (ends.length > 0 && start < ends[ends.length - 1]) ends[ends.length - 1] = Math.max(ends[ends.length - 1], end);
    else ends.push(end);
  }
  const columnOf = ({ start }: Field): number => ends.findIndex((end) => start < end);
  return rows.every((fields) => new Set(fields.map(columnOf)).size === fields.length) ? ends : undefined;
}

/** The names above a matrix start one column in, which single spaces cannot show. */
function withCorner(rows: string[][]): string[][] {
  const isNumber = (text: string): boolean => isValue({ text });
  return rows.map((fields, at) => {
    const next = rows.at(at + 1);
    const isAbove = next?.length === fields.length + 1 && next[0] === fields[0] && next.slice(1).every(isNumber);
    return isAbove && fields.length > 1 && !fields.some(isNumber) ? ['', ...fields] : fields;
  });
}

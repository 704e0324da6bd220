import type { Row } from '../sheet.ts';

export type DecimalMark = '.' | ',';

const PLAIN_DECIMAL = /^\d*\.?\d*$/;
const LONGEST_NUMBER = 100;
/** Digits with their separators, an exponent, and whatever follows, which may be a unit. */
const NUMBER = /^([-+−–]?)([.,]?\d(?:[\d.,'’]| (?=\d))*)(e[-+]?\d+)? ?(.*)$/i;
const SPELLINGS: Record<DecimalMark, RegExp> = {
  '.': /^(\d*|[1-9]\d{0,2}([,'’ ]\d{3})+)(\.\d*)?$/,
  ',': /^(\d*|[1-9]\d{0,2}([.'’ ]\d{3})+)(,\d*)?$/,
};

/** As in `800/400`, or `800 / -`. */
export const PAIR_OF_FIGURES = /^([~\d.,]+|-) ?\/ ?([~\d.,]+|-)$/;

export interface WrittenNumber {
  /** The value under each decimal mark with which the digits make sense. */
  readings: Partial<Record<DecimalMark, number>>;
  suffix: string;
}

export function parseNumber(text: string): WrittenNumber | undefined {
  const match = text.length > LONGEST_NUMBER ? null : NUMBER.exec(text);
  if (!match) return undefined;
  const [, sign, digits, exponent = '', suffix] = match;
  const readings: WrittenNumber['readings'] = {};
  for (const mark of ['.', ','] as const) {
    if (!SPELLINGS[mark].test(digits)) continue;
    const plain = digits
      .split(mark)
      .map((part) => part.replace(/\D/g, ''))
      .join('.');
    const value = Number(plain + exponent);
    if (Number.isFinite(value)) readings[mark] = sign && sign !== '+' ? -value : value;
  }
  return Object.keys(readings).length > 0 ? { readings, suffix } : undefined;
}

/** The one value that the number can have, given the decimal mark if that is known. */
export function settleNumber({ readings }: WrittenNumber, mark: DecimalMark | undefined): number | undefined {
  const [first, second = first] = Object.values(readings);
  return first === second ? first : mark && readings[mark];
}

/** The decimal marks that these rows prove, as `0,25` proves the comma and `1,250` proves nothing. */
export function provenDecimalMarks(
  rows: Row[],
  isFigureColumn: (column: number) => boolean,
  marks: Set<DecimalMark>,
): void {
  for (const { cells } of rows) {
    for (const [column, { text, number }] of cells) {
      if (marks.has('.') && PLAIN_DECIMAL.test(text)) continue;
      const written =
        number === undefined && /[.,]/.test(text) && isFigureColumn(column) ? parseNumber(text) : undefined;
      if (!written || !/^[\p{L}/%]*$/u.test(written.suffix)) continue;
      if (written.readings['.'] === undefined) marks.add(',');
      if (written.readings[','] === undefined) marks.add('.');
    }
  }
}

// SheetJS makes an object for every cell that a sheet mentions, however empty, and for every cell under a hyperlink.

import { checkLimit } from '../limits.ts';
import type { Sieve } from './archive.ts';

/** Only those with an address can go, and only before another that has one: any other counts on from its neighbour. */
const EMPTY_CELL = /<c r="[^<>]*\/>(?=\s*(?:<c [^<>]*\br="|<\/row>))/g;
const EMPTY_ROW = /<row r="[^<>]*(?:\/>|><\/row>)(?=\s*(?:<row [^<>]*\br="|<\/sheetData>))/g;
const HYPERLINK = /<(?:\w+:)?hyperlink [^<>]*>/g;
const OVERLONG_COLUMNS = /<(?:\w+:)?col [^<>]*\bmax=["']\d{6}[^<>]*>/g;

/** One for all the sheets of a file. */
export function xlsxSieve(file: string): Sieve {
  const counts = { rows: 0, cells: 0 };
  const count = (what: keyof typeof counts, xml: string, tag: RegExp): void => {
    while (tag.test(xml)) counts[what]++;
    checkLimit(what, counts[what], { file });
  };
  return (xml) => {
    const kept = xml
      .replace(EMPTY_CELL, '')
      .replace(EMPTY_ROW, '')
      .replace(HYPERLINK, '')
      .replace(OVERLONG_COLUMNS, '');
    count('rows', kept, /<(?:\w+:)?row[ >]/g);
    count('cells', kept, /<(?:\w+:)?c[ >]/g);
    return kept;
  };
}

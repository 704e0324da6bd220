// An ods file can repeat a cell a billion times in one tag, and SheetJS would make them all. SheetJS also passes over
// what is hidden, and over a formula that has no value, so those are noted here.

import { checkLimit } from '../limits.ts';
import type { Sieve } from './archive.ts';

export interface OdsRemarks {
  isHidden: boolean;
  hiddenRows: Set<number>;
  hiddenColumns: Set<number>;
  /** Rows and columns. */
  formulasWithoutValue: [number, number][];
}

const TAG =
  /<(?:\w+:)?(table|table-row|table-column|table-cell|covered-table-cell|style|table-properties)([\s/][^<>]*)?>/g;
/** More hidden rows or columns in a run than this are the unused rest of the sheet. */
const LONGEST_HIDDEN_RUN = 10_000;

/** Adds to `sheets` as it meets them. */
export function odsSieve(file: string, sheets: OdsRemarks[]): Sieve {
  const hiddenStyles = new Set<string>();
  const at = { style: '', row: 0, rowRepeats: 0, column: 0, declaredColumns: 0, isRowCounted: false };
  const counts = { rows: 0, cells: 0 };
  const visit = (tag: string, text: string): void => {
    const attribute = (name: string): string | undefined =>
      text.includes(name) ? new RegExp(`[:\\s]${name}=["']([^"']*)`).exec(text)?.[1] : undefined;
    const repeats = (name: string): number => Math.max(1, Number(attribute(name)) || 1);
    const hide = (hidden: Set<number> | undefined, first: number, count: number): void => {
      if ((attribute('visibility') ?? 'visible') === 'visible' || count > LONGEST_HIDDEN_RUN) return;
      for (let index = first; index < first + count; index++) hidden?.add(index);
      checkLimit('cells', (counts.cells += count), { file });
    };
    const sheet = sheets.at(-1);
    if (tag === 'style') {
      at.style = attribute('name') ?? '';
    } else if (tag === 'table-properties') {
      if (attribute('display') === 'false') hiddenStyles.add(at.style);
    } else if (tag === 'table') {
      const isHidden = hiddenStyles.has(attribute('style-name') ?? '');
      sheets.push({ isHidden, hiddenRows: new Set(), hiddenColumns: new Set(), formulasWithoutValue: [] });
      Object.assign(at, { row: 0, rowRepeats: 0, declaredColumns: 0 });
    } else if (tag === 'table-column') {
      hide(sheet?.hiddenColumns, at.declaredColumns, repeats('number-columns-repeated'));
      at.declaredColumns += repeats('number-columns-repeated');
    } else if (tag === 'table-row') {
      Object.assign(at, {
        row: at.row + at.rowRepeats,
        rowRepeats: repeats('number-rows-repeated'),
        column: 0,
        isRowCounted: false,
      });
      hide(sheet?.hiddenRows, at.row, at.rowRepeats);
    } else {
      const columns = repeats('number-columns-repeated');
      if (attribute('formula') && !attribute('value-type')) sheet?.formulasWithoutValue.push([at.row, at.column]);
      at.column += columns;
      const isCovered = tag !== 'table-cell';
      if (text.endsWith('/') && !isCovered) return;
      checkLimit('cells', (counts.cells += columns * (isCovered ? 1 : at.rowRepeats)), { file });
      if (!at.isRowCounted && !isCovered) checkLimit('rows', (counts.rows += at.rowRepeats), { file });
      at.isRowCounted ||= !isCovered;
    }
  };
  return (xml) => {
    for (const [, tag, text = ''] of xml.matchAll(TAG)) visit(tag, text);
    return xml;
  };
}

// OpenDocument has several ways to say one thing, and SheetJS reads only one of each. It drops the value of a cell that
// has no text, does not count a row or a table that is one tag, and ignores the style that a row or a column gives.

import type { Sieve } from './archive.ts';

const TAG = /<((?:\w+:)?(table|table-row|table-column|table-cell|covered-table-cell))(\s[^<>]*?)?(\/?)>/g;
/** No spreadsheet program has more. */
const MOST_COLUMNS = 16_384;

/** Rewrites the content of an ods file in the ways that SheetJS reads. */
export function odsSpelling(): Sieve {
  let columnStyles: (string | undefined)[] = [];
  let rowStyle: string | undefined;
  let column = 0;
  const respell = (whole: string, name: string, tag: string, text = '', slash = ''): string => {
    const attribute = (key: string): string | undefined =>
      text.includes(key) ? new RegExp(`[:\\s]${key}=["']([^"']*)`).exec(text)?.[1] : undefined;
    const repeats = Math.max(1, Number(attribute('number-columns-repeated')) || 1);
    if (tag === 'table-column') {
      const style = attribute('default-cell-style-name');
      const end = Math.min(MOST_COLUMNS, columnStyles.length + repeats);
      while (columnStyles.length < end) columnStyles.push(style);
      return whole;
    }
    if (tag === 'table' || tag === 'table-row') {
      if (tag === 'table') columnStyles = [];
      [rowStyle, column] = [attribute('default-cell-style-name'), 0];
      return slash ? `<${name}${text}></${name}>` : whole;
    }
    const inherited = rowStyle ?? columnStyles.at(column);
    column += repeats;
    if (tag !== 'table-cell' || !text.includes('value-type')) return whole;
    const takesStyle = inherited && inherited !== 'Default' && attribute('style-name') === undefined;
    const style = takesStyle ? ` table:style-name="${inherited}"` : '';
    const paragraph = attribute('string-value') ? '<text:p></text:p>' : '';
    return `<${name}${text}${style}>${paragraph}${slash && `</${name}>`}`;
  };
  return (xml) => xml.replace(TAG, respell);
}

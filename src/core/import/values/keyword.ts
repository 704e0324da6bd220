const WIDE = /[^ -~]/;
const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹';

/** Full-width letters and brackets become the usual ones, and `10³` becomes `10^3`. */
export function narrowed(text: string): string {
  if (!WIDE.test(text)) return text;
  return text
    .replace(new RegExp(`⁻?[${SUPERSCRIPTS}]+`, 'g'), '^$&')
    .normalize('NFKC')
    .replace(/[【〔〖「]/g, '[')
    .replace(/[】〕〗」]/g, ']');
}

/** Case, spaces and punctuation carry no meaning in headings and in fixed words. */
export function keyword(text: string): string {
  return narrowed(text)
    .toLowerCase()
    .replace(/[^\p{L}\d]/gu, '');
}

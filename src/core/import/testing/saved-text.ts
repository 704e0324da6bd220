import fc from 'fast-check';

const ENCODERS: Record<string, (text: string) => Buffer> = {
  'UTF-8': (text) => Buffer.from(text),
  'UTF-8 with a mark': (text) => Buffer.from(`\ufeff${text}`),
  'UTF-16': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'UTF-16 without a mark': (text) => Buffer.from(text, 'utf16le'),
  'big-endian UTF-16': (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  'Windows-1252': (text) => Buffer.from(text, 'latin1'),
};

/** How an editor may store lines. */
export const savings = fc.record({
  encoding: fc.constantFrom(...Object.keys(ENCODERS)),
  lineEnd: fc.constantFrom('\n', '\r\n', '\r'),
  lastLineEnds: fc.nat(2),
});

export const letterCases = fc.constantFrom(
  (text: string) => text,
  (text: string) => text.toUpperCase(),
  (text: string) => text.toLowerCase().replace(/\b[a-z]/g, (letter) => letter.toUpperCase()),
);

export const titles = fc.constantFrom<string[]>([], ['Größe des Netzes, 2024'], ['Modem study', 'Author: Zoë', '']);

export function saved(lines: string[], way: { encoding: string; lineEnd: string; lastLineEnds: number }): Uint8Array {
  return ENCODERS[way.encoding](lines.join(way.lineEnd) + way.lineEnd.repeat(way.lastLineEnds));
}

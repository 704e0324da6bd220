import type { Findings } from '../findings.ts';
import type { InputFile } from '../sheet.ts';

const SNIFFED_BYTES = 512;

/** The encoding that a byte-order mark declares, or that the zero bytes of UTF-16 betray. */
function wideEncoding(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const start = bytes.subarray(0, SNIFFED_BYTES);
  const zerosAt = (parity: number): number => start.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  if (zerosAt(1) > start.length / 4) return 'utf-16le';
  if (zerosAt(0) > start.length / 4) return 'utf-16be';
  return undefined;
}

export function isText(bytes: Uint8Array): boolean {
  const start = new TextDecoder(wideEncoding(bytes)).decode(bytes.subarray(0, SNIFFED_BYTES));
  return !start.includes('\0') && !start.startsWith('%PDF');
}

/** The file's text, with every line ended by a line feed. */
export function decodeText({ name, bytes }: InputFile, findings: Findings): string {
  const wide = wideEncoding(bytes);
  try {
    return normaliseLineEnds(new TextDecoder(wide ?? 'utf-8', { fatal: true }).decode(bytes));
  } catch {
    const damaged = normaliseLineEnds(new TextDecoder(wide).decode(bytes));
    const place = { file: name, row: damaged.split('\n').findIndex((line) => line.includes('\ufffd')) };
    if (wide) {
      findings.problem(place, 'the UTF-16 text is damaged here. Save the file again.');
      return damaged;
    }
    findings.warning(place, 'this is not UTF-8, so it is read as Windows-1252. If names look wrong, save it as UTF-8.');
    return normaliseLineEnds(new TextDecoder('windows-1252').decode(bytes));
  }
}

function normaliseLineEnds(text: string): string {
  return text.replace(/\r*\n|\r/g, '\n');
}

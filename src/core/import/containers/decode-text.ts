import { InputError } from '../../model/input-error.ts';
import { quote, type Findings } from '../findings.ts';
import type { InputFile, Place } from '../sheet.ts';
import { likeliestCodePage } from './code-pages.ts';

const SNIFFED_BYTES = 512;

/** The encoding that a byte-order mark declares, or that the zero bytes of UTF-16 betray. */
function wideEncoding(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const start = bytes.subarray(0, SNIFFED_BYTES);
  const zerosAt = (parity: number): number => start.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  const [even, odd] = [zerosAt(0), zerosAt(1)];
  if (Math.max(even, odd) <= start.length / 8) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

export function isText(bytes: Uint8Array): boolean {
  const start = new TextDecoder(wideEncoding(bytes)).decode(bytes.subarray(0, SNIFFED_BYTES));
  return !start.includes('\0') && !start.startsWith('%PDF');
}

type Reports = Pick<Findings, 'problem' | 'warning'>;

/** A table's text, with every line ended by a line feed. `codePage` is for a file that is not Unicode. */
export function decodeText(file: InputFile, findings: Reports, codePage?: string): string {
  return decode(file, findings, codePage).replace(/[\u0085\u2028\u2029]/g, '\n');
}

/** The text of a trace, a configuration or JSON. Damage is a warning: it may lie in a comment, and a value is checked. */
export function plainText(file: InputFile): { text: string; warnings: string[] } {
  if (!isText(file.bytes))
    throw new InputError(`${file.name}: this is not text. Unpack it, or save it as plain text or CSV, in UTF-8.`);
  const warnings: string[] = [];
  const warning = ({ row = 0 }: Place, message: string): void =>
    void warnings.push(`${file.name}, line ${row + 1}: ${message}`);
  return { text: decode(file, { problem: warning, warning }), warnings };
}

function decode({ name, bytes }: InputFile, findings: Reports, codePage?: string): string {
  const given = codePage === undefined ? undefined : decoderFor(codePage);
  const wide = wideEncoding(bytes);
  try {
    return tidied(new TextDecoder(wide ?? 'utf-8', { fatal: true }).decode(bytes));
  } catch {
    const isMarked = wide !== undefined || (bytes[0] === 0xef && bytes[1] === 0xbb) || (!given && isMostlyUtf8(bytes));
    const decoder = isMarked ? new TextDecoder(wide) : (given ?? new TextDecoder(likeliestCodePage(bytes)));
    const text = tidied(decoder.decode(bytes));
    const placeOf = (at: number) => ({ file: name, row: text.slice(0, Math.max(0, at)).split('\n').length - 1 });
    if (text.includes('\ufffd')) {
      const message = `the text is damaged here, or is not ${decoder.encoding}. Save it again, as UTF-8.`;
      findings.problem(placeOf(text.indexOf('\ufffd')), message, isMarked ? undefined : 'encoding');
    } else if (!given) {
      const word = /\w{0,20}[^\0-\x7f][^\s,;"|]{0,30}/.exec(text);
      const reading = `this is not UTF-8, so it is read as ${decoder.encoding}, which gives ${quote(word?.[0] ?? '')}`;
      findings.warning(placeOf(word?.index ?? 0), `${reading}. If that looks wrong, save it as UTF-8.`, 'encoding');
    }
    return text;
  }
}

/** A few stray bytes do not make UTF-8 another code page. */
function isMostlyUtf8(bytes: Uint8Array): boolean {
  const foreign = new TextDecoder().decode(bytes.subarray(0, 1e6)).replace(/[\0-\x7f]+/g, '');
  return foreign.replaceAll('\ufffd', '').length > 0.75 * foreign.length;
}

function decoderFor(codePage: string): TextDecoder {
  const windows = { cp932: 'shift_jis', cp936: 'gbk', cp949: 'euc-kr', cp950: 'big5' };
  try {
    return new TextDecoder(new Map(Object.entries(windows)).get(codePage.toLowerCase()) ?? codePage);
  } catch {
    throw new InputError(`--encoding: "${codePage}" is no code page, such as windows-1252, shift_jis, gbk or big5.`);
  }
}

/** DOS ends a file with Ctrl+Z. A tool that adds a byte-order mark may add a second. */
function tidied(text: string): string {
  const whole = text.endsWith('\x1a') ? text.slice(0, -1) : text;
  return whole.replace(/^\ufeff+/, '').replace(/\r{1,2}\n|\r/g, '\n');
}

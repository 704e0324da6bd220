// A table has too few words for a detector's statistics to tell the double-byte code pages apart. Each of those keeps
// its everyday characters in one block, though, and names are made of everyday characters.

import { analyse } from 'chardet';

const SAMPLE_BYTES = 20_000;
const LEAST_EVERYDAY_SHARE = 0.75;

type IsEveryday = (lead: number, trail: number) => boolean;
const within = (byte: number, least: number, most: number): boolean => byte >= least && byte <= most;

/** Without a tense consonant, a rare vowel or a double final. */
function isPlainSyllable(lead: number, trail: number): boolean {
  const jamo = new TextDecoder('euc-kr').decode(Uint8Array.of(lead, trail)).normalize('NFD');
  return !/[ᄁᄄᄈ쨰ᅫᅰᆩᆪᆬᆭᆰ-ᆶᆹᆻᆽ-ᇂ]/u.test(jamo);
}

/** On a tie the earlier wins. Hangul fills a part of the block of everyday Chinese, so only its plain syllables count. */
const DOUBLE_BYTE: [string, IsEveryday][] = [
  ['shift_jis', (lead) => within(lead, 0x81, 0x83) || within(lead, 0x88, 0x98)],
  [
    'euc-kr',
    (lead, trail) => (within(lead, 0xb0, 0xc8) || lead === 0xa1) && trail >= 0xa1 && isPlainSyllable(lead, trail),
  ],
  ['gbk', (lead, trail) => (within(lead, 0xb0, 0xd7) || within(lead, 0xa1, 0xa3)) && trail >= 0xa1],
  ['euc-jp', (lead, trail) => (within(lead, 0xb0, 0xcf) || [0xa1, 0xa4, 0xa5].includes(lead)) && trail >= 0xa1],
  ['big5', (lead) => within(lead, 0xa1, 0xc6)],
];

/** Scripts in which whole words are made of bytes past ASCII. */
const OTHER_SCRIPTS = ['windows-1251', 'windows-1253', 'windows-1255', 'windows-1256', 'koi8-r'];
const LATIN = ['windows-1252', 'windows-1250', 'windows-1254'];
/** The detector names the ISO page wherever the bytes would fit it. Windows wrote the file all the same. */
const WINDOWS_FOR_ISO = new Map([
  ['iso-8859-1', 'windows-1252'],
  ['iso-8859-2', 'windows-1250'],
  ['iso-8859-7', 'windows-1253'],
  ['iso-8859-8', 'windows-1255'],
  ['iso-8859-9', 'windows-1254'],
]);
const LEAST_CONFIDENCE = 30;

/** For bytes that are not Unicode. */
export function likeliestCodePage(whole: Uint8Array): string {
  const first = whole.findIndex((byte) => byte >= 0x80);
  const bytes = whole.subarray(Math.max(0, first - 100), first + SAMPLE_BYTES);
  const shares = DOUBLE_BYTE.map(([name, isEveryday]) => (decodes(bytes, name) ? everydayShare(bytes, isEveryday) : 0));
  const best = Math.max(...shares);
  if (best >= LEAST_EVERYDAY_SHARE) return DOUBLE_BYTE[shares.indexOf(best)][0];

  const high = bytes.filter((byte) => byte >= 0xc0).length;
  const inRuns = bytes.filter((byte, at) => byte >= 0xc0 && bytes[at + 1] >= 0xc0).length;
  const candidates = inRuns > high / 2 ? OTHER_SCRIPTS : LATIN;
  const detected = analyse(bytes)
    .filter(({ confidence }) => confidence >= LEAST_CONFIDENCE)
    .map(({ name }) => WINDOWS_FOR_ISO.get(name.toLowerCase()) ?? name.toLowerCase());
  return detected.find((name) => candidates.includes(name)) ?? candidates[0];
}

function decodes(bytes: Uint8Array, codePage: string): boolean {
  try {
    // As a stream, because the sample may end inside a character.
    new TextDecoder(codePage, { fatal: true }).decode(bytes, { stream: true });
    return true;
  } catch {
    return false;
  }
}

/** 0 if no two such characters stand together: an accent and the letter after it can pass for one. */
function everydayShare(bytes: Uint8Array, isEveryday: IsEveryday): number {
  let [characters, everyday, hasWord] = [0, 0, false];
  for (let at = 0; at + 1 < bytes.length; at++) {
    if (bytes[at] < 0x80) continue;
    characters++;
    if (isEveryday(bytes[at], bytes[++at])) everyday++;
    hasWord ||= bytes[at + 1] >= 0x80;
  }
  return hasWord ? everyday / characters : 0;
}

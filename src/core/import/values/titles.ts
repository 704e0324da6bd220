import { TIME, type Dimension, type Unit } from './dimensions.ts';

const WORD = /[\p{L}\d]+(?: ?\/ ?\p{L}+)?/gu;
const MODE_WORD = '(?:mode|use[ -]?case|scenario)';
const MODE_PATTERNS = [
  new RegExp(`\\b${MODE_WORD} ?[:=],? ?([^,;()[\\]]+)`, 'i'),
  new RegExp(`(?:^|[,;:([\\])–—-] ?|\\b(?:in|for|of) )${MODE_WORD},? ([^,;:()[\\]]+)`, 'i'),
  new RegExp(`(?:^|[,;:([\\])–—] ?| - |\\b(?:in|for) )(?!(?:per|by|each|one) )([^\\s,;:()[\\]]+) ${MODE_WORD}\\b`, 'i'),
];
const AFTER_MODE = / ([-–—] .*|in \S+|(bandwidths?|traffic|latency|latencies)\b.*)$/i;

/** The unit that a table's titles give to its figures. */
export function unitInTitles(titles: string[], dimension: Dimension): Unit | undefined {
  const found = new Map<string, { word: string; unit: Unit }>();
  for (const title of titles) {
    for (const { 0: word, index } of title.matchAll(WORD)) {
      const unit = dimension.unit(word);
      const before = title.slice(0, index);
      // "A 150 Mb/s modem" states a quantity, and "US band" or "PS side" no unit of time.
      const isQuantity = /(^|[\s([])[\d.,]*\d ?$/.test(before);
      const isAnnounced = /([([:=] ?|\bin )$/i.test(before);
      const mayBeWord = word.length <= 2 && !(dimension === TIME && word === 'ns');
      if (unit && !isQuantity && (isAnnounced || !mayBeWord)) found.set(JSON.stringify(unit), { word, unit });
    }
  }
  const units = [...found.values()];
  if (units.length > 1) return { doubt: `the title names both ${units[0].word} and ${units[1].word}` };
  return units.at(0)?.unit;
}

/** From "Bandwidth, mode 2G", "Use case: video call" or "4G mode". The title nearest to the table counts. */
export function modeInTitles(titles: string[]): string | undefined {
  for (const title of titles.toReversed()) {
    for (const pattern of MODE_PATTERNS) {
      const mode = ` ${pattern.exec(title)?.[1].trim() ?? ''}`.replace(AFTER_MODE, '').trim();
      if (mode) return mode;
    }
  }
  return undefined;
}

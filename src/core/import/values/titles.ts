import { BANDWIDTH, FREQUENCY, TIME, type Dimension, type Unit } from './dimensions.ts';
import { narrowed } from './keyword.ts';
import { hasMarkedScale, takeScale } from './scales.ts';

const WORD = /[\p{L}\d]+(?: ?\/ ?\p{L}+)?/gu;
const MODE_WORD = '(?:mode|use[ -]?case|scenario)';
const MODE_PATTERNS = [
  new RegExp(`\\b${MODE_WORD} ?[:=],? ?([^,;()[\\]]+)`, 'i'),
  new RegExp(`(?:^|[,;:([\\])–—-] ?|\\b(?:in|for|of) )${MODE_WORD},? ([^,;:()[\\]]+)`, 'i'),
  new RegExp(`(?:^|[,;:([\\])–—] ?| - |\\b(?:in|for) )(?!(?:per|by|each|one) )([^\\s,;:()[\\]]+) ${MODE_WORD}\\b`, 'i'),
];
const AFTER_MODE = / ([-–—] .*|in \S+|(bandwidths?|traffic|latency|latencies)\b.*)$/i;

const SUBJECT_WORD = /^(bandwidths?|bw|traffic|throughput|latency|latencies|limits?|[kmgt]i?b(ps)?|ns)$/;

function shortened(title: string): string {
  return narrowed(title.slice(0, 500));
}

const OF_FIGURES =
  /^(bandwidths?|bw|traffic|throughput|latency|latencies|limits?|all|figures|values|numbers|are|is|in|of|the|by|scaled?|units?|note|matrix|table|read|write|given)$/;

/** "Bandwidth [x100 MB/s], latency [ns]" scales only the first. "Orion X100" and "A modem (100 Mb/s)" scale nothing. */
function clausesOf(titles: string[]): { rest: string; scale?: number }[] {
  const clauses = titles.flatMap((title) =>
    shortened(title).split(/(?<=[)\]])[,;]| and |; |(?:[,:]| [-–—]) (?=bandwidth|latenc|traffic|all )/i),
  );
  return clauses.map((clause) => {
    const taken = takeScale(clause);
    const words = [...taken.rest.matchAll(WORD)].map(([word]) => word);
    const isOfFigures = words.every(
      (word) => OF_FIGURES.test(word.toLowerCase()) || BANDWIDTH.unit(word) || TIME.unit(word),
    );
    return isOfFigures || hasMarkedScale(clause) ? taken : { rest: clause };
  });
}

/** A scale that names no quantity is of the one that the table is mainly about, its bandwidths. */
export function scaleInTitles(titles: string[], dimension: Dimension): number | undefined {
  const isOfTime = (text: string): boolean => /latenc|limit|\b([pnuμm]s|cycles)\b/i.test(text);
  const isAbout = ({ rest }: { rest: string }): boolean => (isOfTime(rest) ? TIME : BANDWIDTH) === dimension;
  return clausesOf(titles).findLast((clause) => clause.scale && isAbout(clause))?.scale;
}

/** From "MB/frame @ 30 fps" or "Frame rate: 60 fps". Nothing if the texts name two. */
export function frameRateIn(texts: string[]): string | undefined {
  const rates = texts.flatMap((text) =>
    [...shortened(text).matchAll(/(?<![\w.,])(\d+(?:\.\d+)?) ?(?:fps|frames\/s|hz)\b/gi)].map(([, rate]) => rate),
  );
  return new Set(rates).size === 1 ? rates[0] : undefined;
}

/** The unit that a table's titles give to its figures. */
export function unitInTitles(titles: string[], dimension: Dimension): Unit | undefined {
  const found = new Map<string, { word: string; unit: Unit }>();
  for (const { rest: title, scale } of clausesOf(titles)) {
    for (const { 0: word, index } of title.matchAll(WORD)) {
      const unit = dimension.unit(word);
      const before = title.slice(0, index);
      // "A 150 Mb/s modem" states a quantity, and "US band" or "PS side" no unit of time.
      const isQuantity = /(^|[\s([])[\d.,]*\d ?$/.test(before);
      const isAnnounced = scale !== undefined || /([([:=] ?|\bin )$/i.test(before);
      const mayBeWord = (word.length <= 2 && !(dimension === TIME && word === 'ns')) || /^(cl|cyc|sec)/i.test(word);
      if (unit && !isQuantity && (isAnnounced || !mayBeWord)) found.set(JSON.stringify(unit), { word, unit });
    }
  }
  const units = [...found.values()];
  if (units.length > 1) return { doubt: `the title names both ${units[0].word} and ${units[1].word}` };
  return units.at(0)?.unit;
}

/** From "Bandwidth, mode 2G", "Use case: video call" or "4G mode". The title nearest to the table counts. */
export function modeInTitles(titles: string[]): string | undefined {
  for (const title of titles.toReversed().map(shortened)) {
    for (const pattern of MODE_PATTERNS) {
      const mode = ` ${pattern.exec(title)?.[1].trim() ?? ''}`.replace(AFTER_MODE, '').trim();
      if (mode) return mode;
    }
  }
  return undefined;
}

/** From "cycles @ 500 MHz" or "Clock: 1 GHz". Nothing if the texts name two clocks. */
export function clockIn(texts: string[]): number | undefined {
  const clocks = new Set<number>();
  for (const [, digits, word] of texts
    .map(shortened)
    .join('\n')
    .matchAll(/(?<![\d.,])(\d+(?:\.\d+)?) ?([kmg]hz)\b/gi)) {
    const unit = FREQUENCY.unit(word);
    if (unit && 'factor' in unit && Number(digits) > 0) clocks.add(Number(digits) * unit.factor);
  }
  return clocks.size === 1 ? [...clocks][0] : undefined;
}

/** From "Read bandwidth" or "Writes [MB/s]". The title nearest to the table counts, unless it names both. */
export function kindInTitles(titles: string[]): 'read' | 'write' | undefined {
  for (const title of titles.toReversed().map(shortened)) {
    const words = title
      .toLowerCase()
      .split(/[^\p{L}]+/u)
      .filter(Boolean);
    const isNamed = (kind: string): boolean =>
      words.some(
        (word, at) =>
          [kind, `${kind}s`].includes(word) &&
          (words.length <= 2 || words.slice(Math.max(0, at - 1), at + 2).some((other) => SUBJECT_WORD.test(other))),
      );
    const kinds = (['read', 'write'] as const).filter((kind) => words.includes(kind) || words.includes(`${kind}s`));
    if (kinds.some(isNamed) && !/read ?(me|only)/i.test(title)) return kinds.length === 1 ? kinds[0] : undefined;
  }
  return undefined;
}

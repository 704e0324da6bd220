// The heading of a column of bandwidths or limits may also say which kind, mode and percentile they are for:
// `Read BW [Mb/s]`, `4G latency_ns`, `Latency (p99, us)`.

import { AMOUNT, BANDWIDTH, TIME, type Dimension, type Unit } from './dimensions.ts';
import { LONGEST_HEADING, splitsOf } from './headings.ts';
import { narrowed } from './keyword.ts';
import { takeScale } from './scales.ts';

export interface FigureHeading {
  /** Absent if no word and no unit says which. */
  dimension?: Dimension;
  /** A word says so, and not the unit alone. */
  isNamed?: boolean;
  /** It says that its label is a mode. */
  namesMode?: boolean;
  unit?: Unit;
  scale?: number;
  statistic?: keyof typeof STATISTICS;
  kind?: 'read' | 'write';
  percentile?: number;
  /** What is left of the heading, which may name a mode. */
  label: string;
  /** The label stood in brackets, where a unit is expected. */
  isBracketed: boolean;
}

const word = (words: string): RegExp => new RegExp(`(?<![\\p{L}\\d])(?:${words})(?![\\p{L}\\d])`, 'giu');

/** A weak word also heads other things, such as a frame rate, so it counts only alone or with its unit. */
const MEASURES = [
  {
    dimension: BANDWIDTH,
    strong: word('band ?widths?|bw|b/w|throughput|(?:data|bit) ?rate'),
    weak: word('rate|weight|traffic|volume|load'),
  },
  { dimension: TIME, strong: word('latency|latencies|lat|deadline'), weak: word('limit|delay|budget') },
];
const KINDS = { read: word('reads?|rd|r'), write: word('writes?|wr|w') };
/** The first that a heading names counts. */
const STATISTICS = {
  measured: word('measured|meas|observed|simulated|sim|actual|achieved'),
  peak: word('peak|pk|max|maximum'),
  mean: word('avg|ave|average|mean|sustained'),
  least: word('min|minimum'),
};
const FILLER = word('required|req|requirement|guaranteed|target|data|in|mode|use case');
const PERCENTILE = word('p(\\d\\d(?:\\.\\d+)?)|(\\d\\d(?:\\.\\d+)?)(?:th percentile|%)');
const CLOCK = /(?:@|\bat) ?[\d.]+ ?[kmg]hz/i;
const KNOWN_WORDS = [
  ...MEASURES.flatMap(({ strong, weak }) => [strong, weak]),
  ...Object.values(KINDS),
  ...Object.values(STATISTICS),
  FILLER,
];
const FRAME_SIZE =
  /frame ?_?(size|bytes)|(\/|per)[ _]?(frame|image|picture|transfer|transaction|job|event|sample|tti|pixel|px)|^bpp$/i;
const SIZE_WORDS = word(
  'size|payload|volume|amount|length|buffer|frame|image|picture|transfer|transaction|message|block|job|event|sample|tti|pixel|px|per|each',
);

export function figureHeading(heading: string): FigureHeading {
  if (heading.length > LONGEST_HEADING) return { label: heading, isBracketed: false };
  const { rest: unscaled, scale } = takeScale(narrowed(heading));
  const { rest: withoutUnit, ...measured } = takeUnit(unscaled.replace(CLOCK, ''), [BANDWIDTH, TIME]);
  const apart = withoutUnit.replace(/(?<=\p{Ll})(?=\p{Lu})/gu, ' ');
  let rest = trimmed(KNOWN_WORDS.reduce((text, known) => text.replace(known, ''), apart)) ? withoutUnit : apart;
  const take = (pattern: RegExp): RegExpExecArray | undefined => {
    const [found] = rest.matchAll(pattern);
    rest = rest.replace(pattern, '');
    return found;
  };
  const strong = MEASURES.filter(({ strong: words }) => take(words));
  const weak = MEASURES.filter(({ weak: words }) => take(words));
  const kinds = (['read', 'write'] as const).filter((kind) => take(KINDS[kind]));
  const rank = take(PERCENTILE);
  const statistics = (Object.keys(STATISTICS) as (keyof typeof STATISTICS)[]).filter((one) => take(STATISTICS[one]));
  take(FILLER);
  const label = trimmed(rest);
  const named = strong.at(0) ?? (label ? undefined : weak.at(0));
  // "Bandwidth [ns]" is neither.
  if (
    named &&
    measured.dimension &&
    strong.length > 0 &&
    !strong.some(({ dimension }) => dimension === measured.dimension)
  ) {
    return { label: heading, isBracketed: false };
  }
  const dimension = measured.dimension ?? named?.dimension;
  return {
    dimension,
    isNamed: [...strong, ...weak].some((one) => one.dimension === dimension),
    namesMode: /\b(mode|use case)\b/i.test(apart),
    unit: measured.unit,
    scale,
    statistic: statistics.at(0),
    kind: kinds.length === 1 ? kinds[0] : undefined,
    percentile: rank && Number(rank.at(1) ?? rank[2]),
    label: dimension || kinds.length === 1 || (statistics.length > 0 && !label) ? label : heading,
    isBracketed: label !== '' && trimmed(rest.replace(/[([].*[)\]]/, '')) === '',
  };
}

/** Of a column that holds the data of one frame or transfer: `MB/frame`, `Read size [KiB]`. `isPerFrame` if it says so. */
export function sizeHeading(heading: string): FigureHeading & { isPerFrame: boolean } {
  const { rest: unscaled, scale } = takeScale(narrowed(heading.slice(0, LONGEST_HEADING)));
  const bare = unscaled
    .replace(/ ?\(?(?:@|\bat) ?[\d.]+ ?(?:fps|hz)\)?/i, '')
    .replace(/[ _]per[ _]\p{L}+$|(?<=\p{Ll})Per\p{Lu}\p{L}+$/iu, '');
  const { rest, unit } = takeUnit(bare, [AMOUNT]);
  const words = rest.replace(/(?<=\p{Ll})(?=\p{Lu})/gu, ' ');
  const kinds = (['read', 'write'] as const).filter((kind) => words.search(KINDS[kind]) >= 0);
  const label = trimmed(
    [SIZE_WORDS, FILLER, ...Object.values(KINDS)].reduce((text, known) => text.replace(known, ''), words),
  );
  const isPerFrame = FRAME_SIZE.test(unscaled);
  const dimension = unit || isPerFrame ? AMOUNT : undefined;
  return {
    dimension,
    unit,
    scale,
    kind: kinds.length === 1 ? kinds[0] : undefined,
    label,
    isBracketed: false,
    isPerFrame,
  };
}

function trimmed(text: string): string {
  return text
    .replace(/[([] *[)\]]/g, '')
    .replace(/ {2,}/g, ' ')
    .replace(/^[^\p{L}\d]+|[^\p{L}\d+]+$/gu, '');
}

/** From between brackets, or from the end. */
function takeUnit(heading: string, dimensions: Dimension[]): { rest: string; dimension?: Dimension; unit?: Unit } {
  const inBrackets = [...heading.matchAll(/(?<=[([,]) *(?:in )?([^()[\],]+?) *(?=[)\],])/g)].map(
    ({ 0: whole, 1: text, index }) => ({
      rest: heading.slice(0, index) + heading.slice(index + whole.length),
      text,
      isMarked: true,
    }),
  );
  const atEnd = [['', heading], ...splitsOf(heading)].map(([rest, text]) => ({
    rest,
    text: text.trim(),
    isMarked: false,
  }));
  for (const { rest, text, isMarked } of [...inBrackets, ...atEnd]) {
    for (const dimension of dimensions) {
      const unit = dimension.unit(text);
      // "Band S" and "US" name no unit of time.
      const isWord = dimension === TIME && !isMarked && text !== 'ns' && !/lat|deadline|limit|delay|budget/i.test(rest);
      if (unit && !isWord) return { rest, dimension, unit };
    }
  }
  return { rest: heading };
}

// Figures as people jot them down: `~800`, `150 max`, `1200-1600`, `800 ±10%`, `2 x 400`.

const ABOUT = String.raw`approx(?:imately)?\.?|about|around|roughly|circa|ca?\.|ca|est(?:imated?)?\.?|typ(?:ical)?\.?|nominal|avg\.?|average|mean|sustained|hard|soft|tbc|peak|worst[ -]?case`;
const AT_MOST = String.raw`max(?:imum)?\.?|at most|up ?to|under|below|less than|within|or less`;
const AT_LEAST = String.raw`min(?:imum)?\.?|at least|over|above|more than|or more`;

const qualifier = (words: string, before: string, after: string): RegExp =>
  new RegExp(
    `^(?:${before}|(?:${words}):?) ?(?=[\\d.~≈<>≤≥])|(?:,? ?\\(?(?<![a-z])(?:${words})\\)?|(?<=.) ?(?:${after}))$`,
    'i',
  );
const QUALIFIERS = {
  about: qualifier(ABOUT, '[~≈∼≃]=?', String.raw`\*+|\?|\(\?\)`),
  atMost: qualifier(AT_MOST, '<=?|≤', '(?!)'),
  atLeast: qualifier(AT_LEAST, '>=?|≥', String.raw`\+`),
};
const RANGE = /^([.\d].*?)(?<![\d.]e) ?(?:[-–—~〜…]|\.{2,3}|\bto\b|(?<=\d)to) ?([.\d].*)$/i;
const TOLERANCE = /^([.\d].*?) ?\(?(?:±|\+\/?-) ?([.\d][^)]*)\)?$/;
const PRODUCT = /^(?!0x)([.\d].*?) ?[x×*] ?([.\d].*)$/i;
const LONGEST = 100;

/** The plain figures in a loose one, and how they combine. */
export type LooseFigure =
  { form: 'single'; parts: [string] } | { form: 'range' | 'tolerance' | 'product'; parts: [string, string] };

/** Nothing if the text is not loose, or if it bounds a limit from below, which limits nothing. */
export function loosened(text: string, demanding: 'high' | 'low'): LooseFigure | undefined {
  if (text.length > LONGEST || (demanding === 'low' && QUALIFIERS.atLeast.test(text))) return undefined;
  const stripped = (from: string): string =>
    Object.values(QUALIFIERS).reduce((rest, one) => rest.replace(one, ''), from);
  const bare = stripped(stripped(text)).replace(/(?<=\d) ?k(?![\p{L}/])/giu, 'e3');
  for (const [form, pattern] of [
    ['tolerance', TOLERANCE],
    ['range', RANGE],
    ['product', PRODUCT],
  ] as const) {
    const found = pattern.exec(bare);
    if (found) return { form, parts: [found[1], found[2]] };
  }
  return bare === text ? undefined : { form: 'single', parts: [bare] };
}

/** Whether the text starts like a loose figure, which tells a row of data from prose. */
export const LOOSE_START = new RegExp(
  String.raw`^(?:(?:[~≈∼]|(?:${ABOUT}|${AT_MOST}|${AT_LEAST}) )[ ]?\d|\d[\d.,]*(?:(?:[-–~/]|\.\.)\d[\d.,]*(?: |$)|[%±]|[+*?]$|max$))`,
  'i',
);

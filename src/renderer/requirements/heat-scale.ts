/** One hue, so that it reads by lightness alone. Each step has a text colour that stands out on it in both themes. */
export const HEAT_STEPS = [
  { background: 'light-dark(#e3eef9, #1f3247)', text: 'var(--text)' },
  { background: 'light-dark(#b9d6ef, #234d76)', text: 'var(--text)' },
  { background: 'light-dark(#7fb4e0, #2a6aa5)', text: 'light-dark(#1d2127, #ffffff)' },
  { background: 'light-dark(#2a72b5, #68a9e0)', text: 'var(--on-accent)' },
  { background: 'light-dark(#0b4580, #b3d8f7)', text: 'var(--on-accent)' },
];

export interface HeatScale {
  /** The bounds of the bands, ascending: one more than there are bands. */
  bounds: number[];
  stepOfBand: (band: number) => number;
  stepOf: (value: number) => number;
}

/** Bands of equal ratio, since traffic spans decades. A limit is hottest where it is smallest. */
export function heatScale([least, most]: [number, number], hottest: 'least' | 'most'): HeatScale {
  const bands = least === most ? 1 : HEAT_STEPS.length;
  const bounds = Array.from({ length: bands + 1 }, (_, at) => least * (most / least) ** (at / bands));
  const stepOfBand = (band: number): number => HEAT_STEPS.length - 1 - (hottest === 'most' ? bands - 1 - band : band);
  const stepOf = (value: number): number => stepOfBand(bounds.slice(1, -1).filter((bound) => value >= bound).length);
  return { bounds, stepOfBand, stepOf };
}

import type { SweepPoint, SweepResult } from '../../core/model/simulation-result.ts';
import type { Described } from './setup-names.ts';

/** Until its sweep ends, a point has only a rate and a mean. */
export type CurvePoint = Pick<SweepPoint, 'rate' | 'meanLatencyCycles' | 'saturated'> & Partial<SweepPoint>;

export interface Curve extends Described {
  /** Tells it from the other curves, and picks its colour and its mark. */
  slot: number;
  isHidden: boolean;
  points: CurvePoint[];
  /** Absent while the sweep runs, and if it was cancelled. */
  result?: SweepResult;
}

export interface NamedCurve extends Curve {
  name: string;
}

/** All that a chart needs of a curve. */
export type DrawnCurve = Pick<NamedCurve, 'slot' | 'name' | 'points' | 'result'>;

/** After the colour-blind-safe palette of Okabe and Ito, for a light ground and for a dark one. */
const COLOURS = [
  ['#0072b2', '#56b4e9'],
  ['#d55e00', '#ff9a66'],
  ['#008a65', '#3ccfa5'],
  ['#b85c8f', '#e3a0c6'],
  ['#a87400', '#f0e442'],
  ['#3a3f47', '#dfe3ea'],
];

const MARKS = [
  { pointStyle: 'circle', glyph: '●' },
  { pointStyle: 'rect', glyph: '■' },
  { pointStyle: 'triangle', glyph: '▲' },
  { pointStyle: 'rectRot', glyph: '◆' },
] as const;

export function styleOf({ slot }: Pick<Curve, 'slot'>): { light: string; dark: string } & (typeof MARKS)[number] {
  const [light, dark] = COLOURS[slot % COLOURS.length];
  return { light, dark, ...MARKS[slot % MARKS.length] };
}

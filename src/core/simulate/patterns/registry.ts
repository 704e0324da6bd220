import { InputError } from '../../model/input-error.ts';
import { bitcomp, bitrev, shuffle } from './bits.ts';
import { hotFlows } from './hot-flows.ts';
import { hotspot } from './hotspot.ts';
import { overturn } from './overturn.ts';
import type { Pattern, PatternInput, Sender } from './pattern.ts';
import { regions } from './regions.ts';
import { neighbour, tornado } from './shifts.ts';
import { table } from './table.ts';
import { antitranspose, transpose } from './transpose.ts';
import { uniform } from './uniform.ts';

export const PATTERNS: readonly Pattern[] = [
  uniform,
  transpose,
  antitranspose,
  bitcomp,
  bitrev,
  shuffle,
  tornado,
  neighbour,
  hotspot,
  hotFlows,
  regions,
  overturn,
  table,
];

/** As BookSim and Noxim spell them. */
const OTHER_NAMES = new Map([
  ['neighbor', 'neighbour'],
  ['transpose1', 'antitranspose'],
  ['transpose2', 'transpose'],
]);

function findPattern(name: string): Pattern {
  const pattern = PATTERNS.find((candidate) => candidate.name === (OTHER_NAMES.get(name) ?? name));
  if (pattern) return pattern;
  const names = PATTERNS.map((candidate) => candidate.name).join(', ');
  throw new InputError(`There is no traffic pattern "${name}". On offer: ${names}.`);
}

export function sendersOf(name: string, input: PatternInput): Sender[] {
  return findPattern(name)
    .senders(input, findPattern)
    .filter(({ share }) => share > 0);
}

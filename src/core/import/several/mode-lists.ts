// A flow may run in several modes that one cell lists: `video, gaming`.

import type { Answers } from '../answers.ts';
import { listOf, quote, type Findings } from '../findings.ts';
import type { PairStatement, Statements } from '../statements.ts';

const SEPARATOR = / ?[,;/|，、] ?/;

/** A list of modes that all stand alone elsewhere is taken as one. If only some do, that is asked. */
export function expandModeLists(statements: Statements, answers: Answers, findings: Findings): Statements {
  const { traffic, connections, limits, mentions, modes } = statements;
  const firsts = new Map<string, PairStatement>();
  for (const all of [traffic, connections, limits])
    for (const one of all) if (one.mode && !firsts.has(one.mode)) firsts.set(one.mode, one);
  const partsOf = (mode: string): string[] => mode.split(SEPARATOR).filter(Boolean);
  const declared = new Set([...modes.map(({ name }) => name), ...mentions.literal]);
  const lists = new Map<string, string[]>();
  for (const [mode, { place }] of firsts) {
    const parts = partsOf(mode);
    if (parts.length < 2 || declared.has(mode)) continue;
    const others = [...firsts.keys(), ...declared]
      .filter((other) => other !== mode)
      .map((other) => other.toLowerCase());
    const isList = parts.every((part) => others.includes(part.toLowerCase()));
    if (!isList && !parts.some((part) => others.flatMap(partsOf).includes(part.toLowerCase()))) continue;
    const answer = answers.severalFor(mode) ?? (isList ? 'each' : undefined);
    const asOne = { label: 'it is the name of one mode', choice: 'several' as const, key: mode, value: 'one' };
    if (answer === undefined) {
      const offers = [{ ...asOne, label: 'the flow runs in each of them', value: 'each' }, asOne];
      findings.problem(place, `${quote(mode)} looks like ${parts.length} modes: ${listOf(parts)}. Is it?`, { offers });
    } else if (answer !== 'one') {
      findings.warning(place, `${quote(mode)} is read as a list of modes.`, { offers: [asOne] });
      lists.set(mode, parts);
    }
  }
  if (lists.size === 0) return statements;
  const expanded = <One extends PairStatement>(all: One[]): One[] =>
    all.flatMap((one) => lists.get(one.mode ?? '')?.map((mode) => ({ ...one, mode })) ?? one);
  return { ...statements, traffic: expanded(traffic), connections: expanded(connections), limits: expanded(limits) };
}

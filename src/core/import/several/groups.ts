// Which names stand for several cores: by their look and the user's answer, or by a column of instances.

import { sidesOf } from '../../model/requirements.ts';
import type { Answers } from '../answers.ts';
import type { Offer } from '../choices.ts';
import { listOf, quote, type Findings } from '../findings.ts';
import { checkLimit } from '../limits.ts';
import type { Copies, Named, Statements, TrafficStatement } from '../statements.ts';
import { copiesOf, namesIn, namesInContext } from './names-in.ts';

export interface Group {
  members: string[];
  /** Of a row that counts no instances. */
  areShared: boolean;
}

const EVERY = /^(all|\*|any|all (cores|masters|initiators|slaves|targets))$/i;

/** By their names in lower case. */
export function groupsOf(statements: Statements, answers: Answers, findings: Findings): Map<string, Group> {
  const { mentions } = statements;
  const flows = statements.traffic.concat(statements.connections);
  const known = new Set(mentions.all.map(({ name }) => name.toLowerCase()));
  const counts = new Map<string, Copies>();
  for (const copies of [...statements.copies, ...flows.flatMap((flow) => flow.copies ?? [])]) {
    const key = copies.name.toLowerCase();
    if (copies.count > (counts.get(key)?.count ?? 1)) counts.set(key, copies);
  }
  const uncounted = counts.size > 0 ? uncountedNames(flows, statements.copies) : undefined;
  // A workbook that we wrote lists its cores, so a name that is not among them was typed in later.
  const listed = new Set(statements.numberedCores.map(({ name }) => name));
  const isLiteral = (name: string): boolean => mentions.literal.has(name) && (listed.size === 0 || listed.has(name));
  const namesAmong = namesInContext(mentions.all.map(({ name }) => name));
  const groups = new Map<string, Group>();
  const seen = new Set<string>();
  for (const named of mentions.all) {
    const key = named.name.toLowerCase();
    if (seen.has(key) || isLiteral(named.name)) continue;
    seen.add(key);
    const copies = counts.get(key);
    const spelt = namesAmong(named.name) ?? matching(named.name, mentions.all, flows);
    const members = spelt ?? (copies && freeCopies(named.name, copies.count, known));
    if (!members) continue;
    checkLimit('cores', members.length, named.place);
    if (copies && members.length !== copies.count) {
      findings.problem(
        copies.place,
        `${quote(named.name)} names ${members.length} cores, but has ${copies.count} instances.`,
      );
    }
    const place = copies ? uncounted?.get(key) : named.place;
    const answer = place ? answers.severalFor(named.name) : undefined;
    if (place && (!answer || (copies && answer === 'one')))
      ask({ name: named.name, place }, members, !copies, findings);
    if (answer === 'one' && !copies) continue;
    groups.set(key, { members, areShared: answer === 'shared' });
    const areShared = copies && !statements.copies.includes(copies) ? copies.areShared : answer === 'shared';
    const how = areShared ? 'which share the figure' : 'each with the whole figure';
    if (copies ?? answer) {
      findings.warning(
        copies?.place ?? named.place,
        `${quote(named.name)} is ${members.length} cores, ${how}: ${listOf(members)}.`,
        { kind: `several ${how}` },
      );
    }
  }
  return groups;
}

/** Where each name first stands in a row that its count is not for. That of a table of cores is for the flows that the core starts. */
function uncountedNames(flows: TrafficStatement[], ofCores: Copies[]): Map<string, Named['place']> {
  const counted = new Set(ofCores.map(({ name }) => name.toLowerCase()));
  const places = new Map<string, Named['place']>();
  for (const { source, destination, copies, place, flow } of flows) {
    const { initiator } = sidesOf({ source, destination }, flow.kind);
    for (const name of [source, destination]) {
      const key = name.toLowerCase();
      if (name !== copies?.name && !(name === initiator && counted.has(key)) && !places.has(key))
        places.set(key, place);
    }
  }
  return places;
}

/** The copies take no name that another core has. */
function freeCopies(name: string, count: number, known: Set<string>): string[] {
  for (let stem = name; ; stem += '_') {
    const names = copiesOf(stem, count);
    if (!names.some((one) => known.has(one.toLowerCase()))) return names;
  }
}

/** `ddr*` is the cores that start so, and `all` those that stand at the same end of other flows. */
function matching(name: string, mentions: Named[], flows: TrafficStatement[]): string[] | undefined {
  const isEvery = EVERY.test(name);
  if (!isEvery && !name.endsWith('*')) return undefined;
  const endsOf = (one: TrafficStatement): ReturnType<typeof sidesOf> => sidesOf(one, one.flow.kind);
  const side = isEvery && flows.some((one) => endsOf(one).initiator === name) ? 'initiator' : 'target';
  const start = name.slice(0, -1).toLowerCase();
  const names = isEvery
    ? flows.flatMap((flow) => (flow.receivers ? [] : endsOf(flow)[side]))
    : mentions.map((one) => one.name).filter((one) => one.toLowerCase().startsWith(start));
  const members = [...new Set(names)]
    .filter((one) => !EVERY.test(one) && !one.endsWith('*'))
    .flatMap((one) => namesIn(one) ?? one);
  return members.length > (isEvery ? 0 : 1) ? [...new Set(members)] : undefined;
}

function ask({ name, place }: Named, members: string[], mayBeOne: boolean, findings: Findings): void {
  const offer = (value: string, label: string): Offer => ({ label, choice: 'several', key: name, value });
  const offers = [
    offer('each', 'each has the whole figure'),
    offer('shared', 'they share it'),
    ...(mayBeOne ? [offer('one', 'it is the name of one core')] : []),
  ];
  const message = `${quote(name)} ${mayBeOne ? 'looks like' : 'is'} ${members.length} cores: ${listOf(members)}. Is the figure for each, or shared?`;
  findings.problem(place, message, { offers });
}

import { pairKey, type Flow } from '../model/requirements.ts';
import type { Findings } from './findings.ts';
import type { NameRegister } from './name-register.ts';
import { describePlace } from './sheet.ts';
import type { ConnectionStatement, Statements, TrafficStatement } from './statements.ts';
import { inBaseUnit } from './values/dimensions.ts';

export interface ConnectionRule {
  /** For each connection that no table gives one. */
  bandwidthMBps?: number;
  /** Failing that, they all weigh the same. */
  isOptional: boolean;
}

/** The traffic, with a flow for each connection along which none runs yet. */
export function withConnections(
  { traffic, connections }: Statements,
  cores: NameRegister,
  rule: ConnectionRule,
  findings: Findings,
): TrafficStatement[] {
  if (connections.length === 0) return traffic;
  const endsOf = ({ source, destination, place }: ConnectionStatement | TrafficStatement): string[] =>
    [source, destination].map((name) => cores.add(name, place));
  const busy = new Set(traffic.map(endsOf).flatMap(([a, b]) => [pairKey(a, b), pairKey(b, a)]));
  const isBesideTraffic = new Set(traffic.map(({ place: { file, sheet } }) => describePlace({ file, sheet })));
  const open = connections.filter((one) => {
    const [a, b] = endsOf(one);
    if (one.isInfinite ?? one.flow.latencyNs) return true;
    return (
      isBesideTraffic.has(describePlace({ file: one.place.file, sheet: one.place.sheet })) || !busy.has(pairKey(a, b))
    );
  });
  const byTable = new Map<string, ConnectionStatement[]>();
  for (const { source, destination, place } of rule.bandwidthMBps === undefined
    ? open.filter(({ isInfinite }) => isInfinite)
    : []) {
    findings.problem(
      place,
      `${source} → ${destination} has an infinite bandwidth, which no network carries. Put the least that it needs in the cell.`,
      'bandwidthMBps',
    );
  }
  for (const one of open.filter(({ isInfinite }) => !isInfinite))
    if (!byTable.get(describePlace(one.table))?.push(one)) byTable.set(describePlace(one.table), [one]);
  for (const { 0: first, length } of rule.bandwidthMBps === undefined ? byTable.values() : []) {
    const subject = `${length === 1 ? 'a connection has' : `${length} connections have`} no bandwidth, such as ${first.source} → ${first.destination}`;
    if (rule.isOptional) findings.warning(first.table, `${subject}, so they all weigh 1.`);
    else
      findings.problem(first.table, `${subject}. Put the bandwidths in the table, with their unit.`, 'bandwidthMBps');
  }
  // Beside other traffic, a table that names no mode says who may talk in any.
  const modeOf = ({ mode, place: { file, sheet } }: ConnectionStatement): string | undefined =>
    mode ?? (traffic.length > 0 && !isBesideTraffic.has(describePlace({ file, sheet })) ? 'all' : undefined);
  const bandwidthMBps = rule.bandwidthMBps ?? 1;
  const ratesOf = (duty: number | undefined): Pick<Flow, 'bandwidthMBps' | 'peakMBps'> =>
    duty ? { bandwidthMBps: inBaseUnit(bandwidthMBps, duty), peakMBps: bandwidthMBps } : { bandwidthMBps };
  return traffic.concat(
    open.map((one) => ({ ...one, mode: modeOf(one), flow: { ...one.flow, ...ratesOf(one.duty) } })),
  );
}

import { DEFAULT_MODE, describeFlow, inMode, pairKey, type Flow } from '../model/requirements.ts';
import { quote, type Findings } from './findings.ts';
import { NameRegister } from './name-register.ts';
import { describePlace, type Place } from './sheet.ts';
import type { LimitStatement, Statements, TrafficStatement } from './statements.ts';

const EVERY_MODE = /^(all|all modes|\*)$/i;

/** Joins traffic, modes and the limits that stand in tables of their own. */
export function assembleFlows(
  { traffic, limits }: Statements,
  cores: NameRegister,
  findings: Findings,
): { modes: string[]; flows: Flow[] } {
  const register = new NameRegister(findings);
  const hasSeveralSheets = new Set(traffic.map(({ place }) => describePlace(sheetOf(place)))).size > 1;
  const ownModes = traffic.map((statement) => {
    const mode = statement.mode ?? (hasSeveralSheets ? modeFromSheet(statement, findings) : DEFAULT_MODE);
    return EVERY_MODE.test(mode) ? undefined : register.add(mode, statement.place);
  });
  const modes = register.names.length > 0 ? register.names : [DEFAULT_MODE];
  const unnamed = hasSeveralSheets || modes.length === 1 ? undefined : traffic.find(({ mode }) => mode === undefined);
  if (unnamed) {
    findings.problem(
      unnamed.place,
      'this table names no mode, though others do. Add "mode NAME" or "mode all" to its title.',
    );
  }

  const firsts = new Map<string, { flow: Flow; place: Place }>();
  traffic.forEach(({ place, flow: figures, ...ends }, at) => {
    const source = cores.add(ends.source, place);
    const destination = cores.add(ends.destination, place);
    if (source === destination) {
      findings.warning(place, `${quote(source)} sends to itself. That needs no network, and is left out.`);
      return;
    }
    const ownMode = ownModes[at];
    for (const mode of ownMode === undefined ? modes : [ownMode]) {
      const { kind, ...rest } = figures;
      const flow: Flow = { source, destination, kind, mode, ...rest };
      const key = JSON.stringify([
        source,
        destination,
        kind,
        mode,
        flow.serviceLevel,
        flow.burstBytes,
        flow.percentile,
      ]);
      const first = firsts.get(key);
      if (first) addRepeat(first, flow, place, findings);
      else firsts.set(key, { flow, place });
    }
  });
  const flows = [...firsts.values()].map(({ flow }) => flow);
  applyLimits(flows, limits, cores, register, findings);
  return { modes, flows };
}

function sheetOf({ file, sheet }: Place): Place {
  return { file, sheet };
}

function modeFromSheet({ place, sheetLabel }: TrafficStatement, findings: Findings): string {
  const advice = 'If it runs together with other traffic, add "mode NAME" or "mode all" to its title.';
  findings.warning(
    sheetOf(place),
    `the traffic names no mode, so it is a mode of its own, ${quote(sheetLabel)}. ${advice}`,
  );
  return sheetLabel;
}

/** Adding up errs on the side of a network that is large enough. */
function addRepeat(first: { flow: Flow; place: Place }, repeat: Flow, place: Place, findings: Findings): void {
  const outcome = 'The bandwidths are added, and the tighter limit holds.';
  findings.warning(place, `${describeFlow(repeat)} repeats ${describePlace(first.place)}. ${outcome}`);
  first.flow.bandwidthMBps += repeat.bandwidthMBps;
  if (repeat.latencyNs !== null) first.flow.latencyNs = Math.min(first.flow.latencyNs ?? Infinity, repeat.latencyNs);
}

function applyLimits(
  flows: Flow[],
  limits: LimitStatement[],
  cores: NameRegister,
  modes: NameRegister,
  findings: Findings,
): void {
  const flowsByPair = new Map<string, Flow[]>();
  for (const flow of flows) {
    const key = pairKey(flow.source, flow.destination);
    flowsByPair.set(key, [...(flowsByPair.get(key) ?? []), flow]);
  }
  for (const { place, kind, latencyNs, percentile, ...named } of limits) {
    const [source, destination] = [named.source, named.destination].map((name) => {
      const core = cores.find(name, place);
      if (core === undefined)
        findings.problem(place, `no traffic table has a core ${quote(name)}.${cores.suggestion(name)}`);
      return core;
    });
    if (source === undefined || destination === undefined) continue;
    const mode =
      named.mode === undefined || EVERY_MODE.test(named.mode)
        ? undefined
        : (modes.find(named.mode, place) ?? named.mode);
    const bound = (flowsByPair.get(pairKey(source, destination)) ?? []).filter(
      (flow) => (kind ?? flow.kind) === flow.kind && (mode ?? flow.mode) === flow.mode,
    );
    const subject = `${kind ? `${kind} ` : ''}${source} → ${destination}${inMode(mode ?? DEFAULT_MODE)}`;
    if (bound.length === 0) findings.warning(place, `${subject} has a limit but no traffic, so the limit is left out.`);
    for (const flow of bound) {
      if (flow.latencyNs !== null) findings.warning(place, `${subject} has a limit already. The tighter one holds.`);
      if (flow.latencyNs !== null && flow.latencyNs <= latencyNs) continue;
      flow.latencyNs = latencyNs;
      if (percentile !== undefined) flow.percentile = percentile;
    }
  }
}

import { DEFAULT_MODE, inMode, pairKey, type Flow } from '../model/requirements.ts';
import { quote, type Findings } from './findings.ts';
import type { NameRegister } from './name-register.ts';
import { EVERY_MODE, type LimitStatement } from './statements.ts';

/** Binds the limits that stand in tables of their own to the flows. */
export function applyLimits(
  flows: Flow[],
  limits: LimitStatement[],
  cores: NameRegister,
  modes: NameRegister,
  findings: Findings,
): void {
  if (limits.length === 0) return;
  const flowsByPair = new Map<string, Flow[]>();
  for (const flow of flows) {
    const key = pairKey(flow.source, flow.destination);
    if (!flowsByPair.get(key)?.push(flow)) flowsByPair.set(key, [flow]);
  }
  for (const { place, kind, bindsReads, latencyNs, percentile, ...named } of limits) {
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
    const [there, back] = [pairKey(source, destination), pairKey(destination, source)].map(
      (key) => flowsByPair.get(key) ?? [],
    );
    const isRead = (flow: Flow): boolean => flow.kind === 'read';
    const bound = (bindsReads && !kind ? [...there, ...back.filter(isRead)] : there).filter(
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

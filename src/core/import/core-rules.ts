// What a table of cores says of all the traffic of a core: that it is switched off, or has a limit.

import { sidesOf, type Flow } from '../model/requirements.ts';
import { exactly, quote, type Findings } from './findings.ts';
import type { NameRegister } from './name-register.ts';
import { Mentions, type PairStatement, type Statements } from './statements.ts';

export function withoutDisabledCores(statements: Statements, findings: Findings): Statements {
  const off = new Set(statements.disabledCores.map((name) => name.toLowerCase()));
  if (off.size === 0) return statements;
  const isOff = (name: string): boolean => off.has(name.toLowerCase());
  const kept = <One extends PairStatement & { receivers?: string[] }>(all: One[]): One[] =>
    all.flatMap((one) => {
      const receivers = one.receivers?.filter((name) => !isOff(name));
      if (!isOff(one.source) && !isOff(one.destination) && receivers?.length !== 0)
        return receivers ? { ...one, receivers } : one;
      const message = `${one.source} → ${one.destination} has a core that is not enabled, and is left out.`;
      findings.warning(one.place, message, { kind: 'disabled core', isLeftOut: true });
      return [];
    });
  const mentions = new Mentions();
  for (const named of statements.mentions.all)
    if (!isOff(named.name)) mentions.add(named, statements.mentions.literal.has(named.name));
  const chains = statements.chains.filter(({ path, place }) => {
    const stop = path.find(({ name }) => isOff(name));
    if (stop)
      findings.warning(place, `the chain passes ${quote(stop.name)}, which is not enabled, and is left out.`, {
        isLeftOut: true,
      });
    return !stop;
  });
  const { traffic, connections, limits } = statements;
  return {
    ...statements,
    mentions,
    chains,
    traffic: kept(traffic),
    connections: kept(connections),
    limits: kept(limits),
  };
}

/** A core's limit binds every flow that it starts. */
export function applyCoreLimits(
  flows: Flow[],
  { coreLimits }: Statements,
  cores: NameRegister,
  findings: Findings,
): void {
  for (const { core, latencyNs, place } of coreLimits) {
    const name = cores.find(core, place);
    const own = flows.filter((flow) => sidesOf(flow, flow.kind).initiator === name);
    for (const flow of own) flow.latencyNs = Math.min(flow.latencyNs ?? Infinity, latencyNs);
    const outcome =
      own.length > 0 ? `binds every flow that ${quote(core)} starts` : `is left out: ${quote(core)} starts no flow`;
    findings.warning(place, `the limit of ${exactly(latencyNs)} ns ${outcome}.`);
  }
}

// One port, or one flow or chain, of an appraised floorplan in detail.

import { isOnBus } from '../model/messages.ts';
import { capacityFlitsPerCycle, portKey, type Port, type PortEnds } from '../model/network.ts';
import { timedPaths } from '../model/paths.ts';
import type { Flow } from '../model/requirements.ts';
import { hopCycles } from '../model/timing.ts';
import { cyclesToNs } from '../model/units.ts';
import { estimateOf, goalsOf } from '../size/goals.ts';
import { choicesByPort, type PortChoices } from '../size/port-choices.ts';
import type { Appraised } from './floorplan-appraisal.ts';

const MOST_RIVALS = 6;

export interface Sharer {
  flow: Flow;
  /** Of the port's capacity. For a rival, of the shared port on which it is largest. */
  share: number;
}

export interface PortDetail {
  port: Port;
  /** With no regard to locks. */
  choices: PortChoices;
  /** The largest first. */
  sharers: Sharer[];
}

export interface GoalDetail {
  limitNs: number | null;
  percentile?: number;
  /** Null on an overloaded route. */
  estimatedNs: number | null;
  /** Its flows, by their place in the requirements: of each leg of a chain, the slowest. */
  flows: number[];
  /** Their mean latency, piece by piece. A piece without a port has a name. */
  pieces: { port?: PortEnds; name?: string; fixedNs: number; waitNs: number }[];
  /** Those that take most from it first. */
  rivals: Sharer[];
}

function sharersOf({ draft, demand }: Appraised, ports: Set<number>): (Sharer & { total: number; index: number })[] {
  return demand.transfers.flatMap(({ flow, paths, perCycle }, index) => {
    const shares = paths.flatMap((path) =>
      path.ports
        .filter((port) => ports.has(port))
        .map((port) => (perCycle * path.message.flits) / capacityFlitsPerCycle(draft.network.ports[port])),
    );
    return shares.length > 0
      ? [{ flow, index, share: Math.max(...shares), total: shares.reduce((sum, share) => sum + share) }]
      : [];
  });
}

export function portDetail(appraised: Appraised, key: string): PortDetail | undefined {
  const { draft } = appraised;
  const index = draft.network.ports.findIndex((port) => portKey(port) === key);
  if (index < 0) return undefined;
  const port = draft.network.ports[index];
  const settings = { ...draft.settings, lockedPorts: undefined, vcs: undefined };
  const [choices] = choicesByPort({ ...draft, settings, network: { routes: [], ports: [port] } });
  return { port, choices, sharers: sharersOf(appraised, new Set([index])).sort((a, b) => b.share - a.share) };
}

/** `index` counts as the appraisal's `slackNs` does. */
export function goalDetail(appraised: Appraised, index: number): GoalDetail | undefined {
  const { draft, demand, model } = appraised;
  const goal = goalsOf(demand, draft.settings).at(index);
  if (!goal) return undefined;
  const ns = (cycles: number): number => cyclesToNs(cycles, draft.settings);
  const cyclesOf = (flow: number): number => model.estimate(flow).zeroLoad + model.estimate(flow).queueing;
  const flows = goal.legs.map((leg) =>
    leg.reduce((slowest, flow) => (cyclesOf(flow) > cyclesOf(slowest) ? flow : slowest)),
  );
  const pieces = flows.flatMap((flow): GoalDetail['pieces'] => {
    const { zeroLoad, queueing } = model.estimate(flow);
    const transfer = demand.transfers[flow];
    const serviceNs = transfer.flow.kind === 'read' ? ns(transfer.serviceCycles) : 0;
    const hops = model.waitsOf(flow).map(({ port, cycles }) => ({
      port: { from: port.from, to: port.to },
      fixedNs: ns(hopCycles(port, draft.settings)),
      waitNs: ns(cycles),
    }));
    const rest = (whole: number, part: 'fixedNs' | 'waitNs'): number =>
      Math.max(
        0,
        hops.reduce((left, hop) => left - hop[part], whole),
      );
    return [
      ...hops,
      ...(serviceNs > 0 ? [{ name: `Service at ${transfer.flow.source}`, fixedNs: serviceNs, waitNs: 0 }] : []),
      {
        name: !isOnBus(transfer.first) ? 'The tail follows' : hops.length > 0 ? 'The bus, and the tail' : 'The bus',
        fixedNs: rest(ns(zeroLoad) - serviceNs, 'fixedNs'),
        waitNs: rest(ns(queueing), 'waitNs'),
      },
    ];
  });
  const { mode } = demand.transfers[flows[0]].flow;
  const ports = new Set(flows.flatMap((flow) => timedPaths(demand.transfers[flow]).flatMap((path) => path.ports)));
  const rivals = sharersOf(appraised, ports).filter(
    (other) => other.flow.mode === mode && !flows.includes(other.index),
  );
  const { zeroLoad, queueing, load } = estimateOf(goal, model);
  return {
    limitNs: goal.limitCycles && ns(goal.limitCycles),
    percentile: goal.percentile,
    estimatedNs: load >= 1 ? null : ns(zeroLoad + queueing),
    flows,
    pieces,
    rivals: rivals.sort((a, b) => b.total - a.total).slice(0, MOST_RIVALS),
  };
}

// Why a design is not verified, the root causes first.

import type { ClockLimit } from '../cost/clock-limit.ts';
import type { Problem } from '../model/design-result.ts';
import type { Draft } from '../model/draft.ts';
import { capacityFlitsPerCycle, describeEnd, describeLink } from '../model/network.ts';
import { describeChain, describeFlow, inMode } from '../model/requirements.ts';
import { formatNumber } from '../model/units.ts';
import type { Demand } from '../protocol/demand.ts';
import { describeCycle } from '../route/dependency-graph.ts';
import { laneSteps } from '../size/link-choices.ts';
import { findObstacles } from '../size/obstacles.ts';
import type { Evidence, Observation } from '../verify/evidence.ts';
import { boundProblemsOf } from './bound-problems.ts';
import type { Judgement, VerdictTables } from './verdict-tables.ts';

/** `explained` holds the flows that `ofHardware` accounts for. */
export function problemsOf(
  draft: Draft,
  demand: Demand,
  evidence: Evidence,
  { flows, chains }: VerdictTables,
  cycle: string[] | undefined,
  explained: Set<number>,
  ofHardware: Problem[],
): Problem[] {
  const obstacles = findObstacles(draft, demand);
  const problems = [...obstacles.problems, ...ofHardware];
  if (cycle) {
    const message = `A deadlock is possible. ${describeCycle(cycle)}`;
    problems.push({ kind: 'deadlock', message });
  }
  for (const { mode, channels } of evidence.stalls) {
    const message = `The network stalled${inMode(mode)}. Each of these channels waits on the next: ${channels.join('; ')}.`;
    problems.push({ kind: 'stall', message });
  }
  const add = (subject: string, row: Judgement & { latencyNs: number | null }, seen: Observation, more = ''): void => {
    if (row.verdict !== 'met')
      problems.push({ kind: row.verdict, message: `The ${subject} ${faultOf(row, seen)}.${more}` });
  };
  const late = boundProblemsOf(draft, demand);
  flows.forEach((flow, index) => {
    // The first stripe of a flow stands for all.
    if (flow.met || obstacles.flows.has(index) || explained.has(index) || demand.transfers[index].stripe?.member)
      return;
    const ofBound = flow.verdict !== 'saturated' && late.flows.get(index);
    if (ofBound) problems.push(ofBound);
    else add(describeFlow(flow), flow, evidence.flows[index], busiestLink(draft, demand, index));
  });
  chains.forEach((chain, index) => {
    if (obstacles.chains.has(index)) return;
    const ofBound = chain.verdict !== 'saturated' && late.chains.get(index);
    if (ofBound) problems.push(ofBound);
    else add(describeChain(chain, chain.mode), chain, evidence.chains[index]);
  });
  return problems;
}

export function clockProblems(limit: ClockLimit, draft: Draft): Problem[] {
  const ofPorts = limit.slowPorts.map(({ core, domain, clockMHz, maxClockMHz, isBeyondSizing }): Problem => ({
    kind: 'clock',
    message:
      `The port of "${core}" allows ${formatNumber(maxClockMHz)} MHz, and its clock domain "${domain}" has ${formatNumber(clockMHz, 6)} MHz. ` +
      'Give the core a wider interface on a slower clock' +
      (isBeyondSizing ? '.' : ', or widen the flit, so that its links need fewer lanes (--flit-bits).'),
  }));
  return [...networkClockProblems(limit, draft), ...ofPorts];
}

function networkClockProblems({ isMet, maxClockMHz, slowest }: ClockLimit, { settings }: Draft): Problem[] {
  if (isMet || !slowest || settings.clockMHz <= maxClockMHz) return [];
  const limit = `The clock of ${formatNumber(settings.clockMHz, 6)} MHz is too fast: the design allows ${formatNumber(maxClockMHz)} MHz.`;
  if ('core' in slowest) {
    const remedy = 'Lower the clock (--clock), or give the core a slower clock domain.';
    return [{ kind: 'clock', message: `${limit} The slowest part is the port of "${slowest.core}". ${remedy}` }];
  }
  if ('link' in slowest) {
    const { link, lengthMm } = slowest;
    const cause = `The link ${describeLink(link)} is ${formatNumber(lengthMm)} mm long, and needs more pipeline stages than its ${link.pipelineStages}.`;
    return [{ kind: 'clock', message: `${limit} ${cause} Design again, which adds them.` }];
  }
  const { tile, inputs, outputs } = slowest.router;
  const [lanes, vcs] = [
    Math.max(...[...inputs, ...outputs].map(({ port }) => port.lanes)),
    Math.max(...[...inputs, ...outputs].map((own) => own.vcs)),
  ];
  const remedies = [
    'lower the clock (--clock)',
    lanes > 1 && 'widen the flit, so that links need fewer lanes (--flit-bits)',
    settings.coresPerRouter > 1 && 'put fewer cores on a switch (--cores-per-router)',
    settings.routerCycles === 1 && 'give switches a second stage (--router-cycles 2)',
  ].filter(Boolean);
  const cause = `The slowest switch is ${describeEnd(tile)} (inputs: ${inputs.length}, outputs: ${outputs.length}, most lanes: ${lanes}, most VCs: ${vcs}).`;
  return [{ kind: 'clock', message: `${limit} ${cause} To meet it, ${remedies.join(', or ')}.` }];
}

function faultOf(row: Judgement & { latencyNs: number | null }, { packets, backlog }: Observation): string {
  const ns = (value: number | null): string => `${formatNumber(value ?? 0)} ns`;
  if (row.verdict === 'saturated') return 'is saturated: its backlog grows';
  if (row.verdict === 'missed') {
    const upper = ns(row.upperNs) === ns(row.latencyNs) ? `just over ${ns(row.latencyNs)}` : ns(row.upperNs);
    return (
      `misses its limit of ${ns(row.latencyNs)}: its latency is ${ns(row.simulatedNs)}, ` +
      `and up to ${upper} at 95% confidence`
    );
  }
  return backlog === 'steady'
    ? `cannot be judged from the ${formatNumber(packets, 10)} packets that the run gave it`
    : 'cannot be judged: it is so near saturation that its backlog did not settle';
}

function busiestLink({ network, settings }: Draft, { transfers, modes }: Demand, flow: number): string {
  const loads = modes.find(({ mode }) => mode === transfers[flow].flow.mode)?.loads ?? [];
  const share = (link: number): number => loads[link] / capacityFlitsPerCycle(network.ports[link]);
  if (transfers[flow].paths.some(({ links }) => links.length === 0)) return ' It goes by bus.';
  const busiest = transfers[flow].paths.flatMap(({ links }) => links).reduce((a, b) => (share(b) > share(a) ? b : a));
  const link = network.ports[busiest];
  const isWidest = link.lanes >= Math.max(...laneSteps(settings));
  return (
    ` Its busiest port is ${describeLink(link)}, ${formatNumber(100 * share(busiest), 3)}% full at ` +
    `${link.lanes * settings.flitBits} bits${isWidest ? ', and no available width is greater' : ''}.`
  );
}

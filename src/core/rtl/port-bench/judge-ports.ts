// The runs of the ports' testbench beside the simulator's, and what follows from them.

import { groupBy } from '../../math/group-by.ts';
import { meanOf } from '../../math/sums.ts';
import { describeFlow } from '../../model/requirements.ts';
import type { RtlCheck, RtlFlow, RtlRun } from '../../model/rtl-result.ts';
import { isClosedLoop } from '../../model/transactions.ts';
import { cyclesToNs, formatNumber } from '../../model/units.ts';
import { meanNoiseCycles, phaseCycles } from '../clock-agreement.ts';
import type { LoggedArrival } from '../testbench.ts';
import type { PortedBlueprint } from './agents.ts';
import type { Replay } from './replay.ts';

/** The most by which a flow's mean latency may be longer in RTL, where the two cannot run in step. */
const TOLERANCE = 0.02;

export interface PlayedReplay {
  replay: Replay;
  log: string;
  errors: string[];
}

export interface PlayedStress {
  transactions: number;
  errors: string[];
}

interface Timed extends LoggedArrival {
  inRtl: number;
}

/** A write between two cores with no port may be answered and yet be timed by its arrival, which is not logged. */
function timedIn({ replay, log, errors }: PlayedReplay): Timed[] {
  const ends = errors.length === 0 ? replay.endsIn(log) : undefined;
  return replay.simulated.flatMap(({ flow, number, createdAt, endedAt }) => {
    const inRtl = ends?.get(number);
    return inRtl === undefined ? [] : { flow, createdAt, arrivedAt: endedAt, inRtl, isReply: false };
  });
}

export function judgePorts(
  { design, demand, netlist, warnings }: PortedBlueprint,
  lintWarnings: string[],
  replays: PlayedReplay[],
  stresses: PlayedStress[],
): Omit<RtlCheck, 'tool' | 'seed'> {
  const { requirements, settings } = design;
  const timed = replays.map(timedIn);
  const byFlow = groupBy(timed.flat(), ({ flow }) => demand.transfers[flow].stripe?.initiation);
  // The simulator follows the edges of a port's clock. Other cores get the delays of the worst phase.
  const isInStep = netlist.cores.every(({ clock, port }) => !clock || port);
  const disagreements = new Set<string>();
  const differences: number[] = [0];
  const flows = requirements.flows.map((flow, at): RtlFlow => {
    const { stripe, paths } = demand.transfers[at];
    const own = byFlow.get(stripe?.initiation) ?? [];
    const [simulator, rtl] = (['arrivedAt', 'inRtl'] as const).map((end) => own.map((one) => one[end] - one.createdAt));
    const least = (cycles: number[]): number | null =>
      own.length > 0 ? cycles.reduce((a, b) => Math.min(a, b)) : null;
    const meanNs = (cycles: number[]): number | null => (own.length > 0 ? cyclesToNs(meanOf(cycles), settings) : null);
    if (own.length > 0) {
      const links = paths.flatMap((path) => path.links.map((link) => design.network.ports[link]));
      const noise = isInStep
        ? 0
        : phaseCycles(links) +
          meanNoiseCycles(
            own,
            own.map((one) => ({ ...one, arrivedAt: one.inRtl })),
          );
      const difference = meanOf(rtl) / meanOf(simulator) - 1;
      differences.push(difference);
      // Out of step, the least lag adds up in a flow that asks as fast as it may, since it is replayed. So its rate counts.
      const last = own[own.length - 1];
      const keepsPace = isClosedLoop(flow.arrivals) && last.inRtl <= (1 + TOLERANCE) * last.arrivedAt;
      if (
        isInStep ? Math.abs(difference) > TOLERANCE : !keepsPace && difference > TOLERANCE + noise / meanOf(simulator)
      )
        disagreements.add(
          `On the same transactions the ${describeFlow(flow)} takes ${formatNumber(meanNs(rtl) ?? 0)} ns in RTL, and ${formatNumber(meanNs(simulator) ?? 0)} ns on the simulator.`,
        );
    }
    return {
      ...{ source: flow.source, destination: flow.destination, kind: flow.kind, mode: flow.mode },
      ...(flow.group && { group: flow.group }),
      ...{ latencyNs: demand.limits.flows[at].latencyNs, upperNs: null, verdict: 'unknown', packets: own.length },
      ...{
        zeroLoadCycles: { simulator: least(simulator), rtl: least(rtl) },
        simulatorNs: meanNs(simulator),
        rtlNs: meanNs(rtl),
      },
    };
  });
  const runs: RtlRun[] = [
    ...replays.map(({ replay: { mode, cycles }, errors }, at): RtlRun => ({
      ...{ kind: 'traffic', mode, cycles, packets: timed[at].length, passed: errors.length === 0 },
      samePackets: timed[at].filter(({ arrivedAt, inRtl }) => arrivedAt === inRtl).length,
    })),
    ...stresses.map(({ transactions, errors }): RtlRun => ({
      kind: 'back-pressure',
      cycles: 0,
      packets: transactions,
      samePackets: null,
      passed: errors.length === 0,
    })),
  ];
  const problems = [
    ...lintWarnings.map((warning) => `Verilator's lint: ${warning}`),
    ...[...replays, ...stresses].flatMap(({ errors }) => errors.map((error) => `The testbench failed ${error}`)),
    ...disagreements,
  ];
  const [slowerBy, fasterBy] = [1, -1].map((sign) => differences.reduce((most, one) => Math.max(most, sign * one), 0));
  return {
    ...{ passed: problems.length === 0, lintClean: lintWarnings.length === 0, agrees: disagreements.size === 0 },
    ...{ checksOrder: true, worstDifference: Math.max(slowerBy, fasterBy), hasPorts: true },
    ...(!isInStep && { acrossClocks: { slowerBy, fasterBy } }),
    ...{ runs, flows, chains: [], problems, warnings },
  };
}

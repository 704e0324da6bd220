// The testbench's runs beside the simulator's, and what follows from them.

import type { Verdict } from '../model/design-result.ts';
import { describeChain, describeFlow } from '../model/requirements.ts';
import type { RtlChain, RtlCheck, RtlFlow, RtlRun } from '../model/rtl-result.ts';
import { cyclesToNs, formatNumber } from '../model/units.ts';
import type { Evidence, Observation } from '../verify/evidence.ts';
import { verdictOf } from '../verify/verdict.ts';
import { meanNoiseCycles, phaseCycles } from './clock-agreement.ts';
import type { Blueprint } from './design-netlist.ts';
import { meanLatencyCycles, timedArrivals } from './findings.ts';
import { sameArrivals, simulatedArrivals } from './replay.ts';
import type { PlannedRun } from './traffic-runs.ts';
import type { Played } from './verilator.ts';

/** The most by which a flow's mean latency may differ between the two. With clock domains, the RTL may be any faster. */
export const TOLERANCE = 0.03;

type Means = RtlFlow['zeroLoadCycles'] & { noiseCycles: number };

export interface ComparedRun {
  summary: RtlRun;
  errors: string[];
  /** In cycles, by the flow's index in the requirements. */
  means: Map<number, Means>;
}

export function compareRun(
  { kind, mode, flows, packets, scenario }: PlannedRun,
  { arrivals, errors }: Played,
): ComparedRun {
  const simulated = kind === 'back-pressure' ? undefined : simulatedArrivals(scenario, packets);
  const [simulator, rtl] = [simulated ?? [], arrivals].map((all) => timedArrivals(all, scenario.streams));
  const meansOf = (at: number): Means => ({
    simulator: meanLatencyCycles(simulator[at]),
    rtl: meanLatencyCycles(rtl[at]),
    noiseCycles: meanNoiseCycles(simulator[at], rtl[at]),
  });
  return {
    summary: {
      ...{ kind, mode, cycles: Math.ceil(arrivals.at(-1)?.arrivedAt ?? 0), packets: arrivals.length },
      ...{ samePackets: simulated ? sameArrivals(arrivals, simulated) : null, passed: errors.length === 0 },
    },
    errors,
    means: new Map(flows.map(({ index }, at) => [index, meansOf(at)])),
  };
}

/** RTL is too slow to be run on until a close limit is decided. Such a limit is unknown, and not missed. */
function rtlVerdictOf(seen: Observation): Verdict {
  const verdict = verdictOf(seen);
  return verdict === 'missed' && seen.interval.lower <= (seen.limitCycles ?? 0) ? 'unknown' : verdict;
}

/** As a share of the simulator's mean. It is negative where the RTL is faster. */
function excessOf({ simulatorNs, rtlNs }: RtlFlow): number {
  if (simulatorNs === null || rtlNs === null) return simulatorNs === rtlNs ? 0 : 1;
  return rtlNs / simulatorNs - 1;
}

export function judgeRtl(
  { design: { requirements, settings, network }, demand, netlist, warnings }: Blueprint,
  lintWarnings: string[],
  runs: ComparedRun[],
  evidence: Evidence,
): Omit<RtlCheck, 'tool' | 'seed'> {
  const meansIn = (kind: RtlRun['kind'], flow: number): Means =>
    runs.find(({ summary, means }) => summary.kind === kind && means.has(flow))?.means.get(flow) ?? {
      simulator: null,
      rtl: null,
      noiseCycles: 0,
    };
  const hasDomains = netlist.clocks.length > 0;
  const ns = (cycles: number | null): number | null =>
    cycles !== null && Number.isFinite(cycles) ? cyclesToNs(cycles, settings) : null;
  const judged = (seen: Observation): Pick<RtlFlow, 'upperNs' | 'verdict'> => ({
    upperNs: ns(seen.interval.upper),
    verdict: rtlVerdictOf(seen),
  });
  const flows = requirements.flows.map(({ source, destination, kind, mode }, at): RtlFlow => {
    const { simulator, rtl } = meansIn('traffic', at);
    const alone = meansIn('zero-load', at);
    return {
      ...{
        source,
        destination,
        kind,
        mode,
        latencyNs: demand.limits.flows[at].latencyNs,
        ...judged(evidence.flows[at]),
      },
      ...{
        packets: evidence.flows[at].packets,
        zeroLoadCycles: { simulator: alone.simulator, rtl: alone.rtl && Number(alone.rtl.toFixed(2)) },
        simulatorNs: ns(simulator),
        rtlNs: ns(rtl),
      },
    };
  });
  const chains = demand.limits.chains.map(({ chain, mode }, at): RtlChain => {
    const seen = evidence.chains[at];
    return { ...chain, mode, ...judged(seen), rtlNs: ns(seen.interval.value) };
  });

  const names = [
    ...requirements.flows.map(describeFlow),
    ...demand.limits.chains.map(({ chain, mode }) => describeChain(chain, mode)),
  ];
  const disagreements = flows.flatMap((flow, at) => {
    const { simulator, rtl } = flow.zeroLoadCycles;
    const against = (own: number | null, other: number | null, unit: string): string => {
      const [here, there] = [own, other].map((value) =>
        value === null ? 'for ever' : `${formatNumber(value)} ${unit}`,
      );
      return `the ${names[at]} takes ${here} in RTL, and ${there} on the simulator.`;
    };
    const phase = phaseCycles(
      demand.transfers[at].paths.flatMap(({ links }) => links.map((link) => network.ports[link])),
    );
    const agreesAlone = phase > 0 && simulator !== null && rtl !== null ? rtl <= simulator + phase : simulator === rtl;
    const loaded = meansIn('traffic', at);
    const agreesLoaded =
      hasDomains && loaded.simulator !== null && loaded.rtl !== null
        ? loaded.rtl <= (1 + TOLERANCE) * loaded.simulator + loaded.noiseCycles
        : Math.abs(excessOf(flow)) <= TOLERANCE;
    return [
      ...(agreesAlone ? [] : [`At zero load ${against(rtl, simulator, 'cycles')}`]),
      ...(agreesLoaded ? [] : [`On the same packets ${against(flow.rtlNs, flow.simulatorNs, 'ns')}`]),
    ];
  });
  const goals = [...flows, ...chains];
  const faults: Partial<Record<Verdict, string>> = { missed: 'misses its limit', saturated: 'is saturated' };
  const problems = [
    ...lintWarnings.map((warning) => `Verilator's lint: ${warning}`),
    ...runs.flatMap(({ errors }) => errors.map((error) => `The testbench failed ${error}`)),
    ...disagreements,
    ...goals.flatMap(({ verdict }, at) => (faults[verdict] ? [`The ${names[at]} ${faults[verdict]} in RTL.`] : [])),
  ];
  const unknown = goals.filter(({ verdict }) => verdict === 'unknown').length;
  const undecided = `${unknown} of ${goals.length} flows and chains are undecided in RTL. A longer run (--rtl-cycles) may decide them.`;
  const [slowerBy, fasterBy] = [1, -1].map((sign) =>
    flows.reduce((worst, flow) => Math.max(worst, sign * excessOf(flow)), 0),
  );
  return {
    passed: problems.length === 0 && unknown === 0,
    lintClean: lintWarnings.length === 0,
    agrees: disagreements.length === 0,
    checksOrder: netlist.flows.every(({ keepsOrder }) => keepsOrder),
    worstDifference: Math.max(slowerBy, fasterBy),
    ...(hasDomains && { acrossClocks: { slowerBy, fasterBy } }),
    runs: runs.map(({ summary }) => summary),
    ...{ flows, chains, problems, warnings: unknown > 0 ? [...warnings, undecided] : warnings },
  };
}

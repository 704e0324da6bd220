// The runs of the testbench, made from a design's flows.

import { deriveSeed } from '../math/random.ts';
import { capacityFlitsPerCycle } from '../model/network.ts';
import type { RtlRun } from '../model/rtl-result.ts';
import type { Scenario } from '../model/scenario.ts';
import type { ModeTraffic } from '../protocol/demand.ts';
import { creditLoopCycles, CROSSING_CYCLES } from '../protocol/timing.ts';
import { scenarioOf } from '../verify/design-scenario.ts';
import type { Blueprint } from './design-netlist.ts';
import { packetsCreated } from './replay.ts';
import type { TimedPacket, TrafficRun } from './testbench.ts';
import { identifiersFor } from './verilog.ts';

export const SAMPLE_CYCLES = 20_000;
const STRESS_CYCLES = 4000;
/** What the busiest port is offered, against what it can carry. */
const OVERLOAD = 2;
const STALL_PERCENT = 40;
/** By which the domains' clocks are off their frequencies in those runs: slow in the first, and fast in the second. */
const STRESS_DRIFT_PPM = 30_000;

/** The scenario has a stream for each of the run's flows. */
export interface PlannedRun extends TrafficRun, Pick<RtlRun, 'kind' | 'mode'> {
  scenario: Scenario;
}

/** One packet of each flow, each in an empty network. */
export function zeroLoadRun(blueprint: Blueprint): PlannedRun {
  const { design, demand, netlist } = blueprint;
  let cycle = 0;
  const packets = demand.transfers.map(({ first, reply, paths }, flow) => {
    const ports = paths.flatMap((path) => path.links.map((port) => design.network.ports[port]));
    const hops = ports.map(
      (port) =>
        port.clockDivider +
        (port.clocks ? creditLoopCycles(port, netlist) : netlist.routerCycles + port.pipelineStages + CROSSING_CYCLES),
    );
    // A buffer that does not cover its credit loop lets flits through only as credits return.
    const paces = ports.flatMap(({ groups, clockDivider }, at) =>
      groups.map(({ bufferFlits }) => Math.max(clockDivider, (2 * hops[at]) / bufferFlits)),
    );
    const slowest = Math.max(...paces);
    const trip = hops.reduce((sum, hop) => sum + hop, slowest * (first.flits + (reply?.flits ?? 0)));
    const packet = { cycle, flow };
    // Twice, so that the credits are home too.
    cycle += 2 * Math.ceil(trip) + netlist.flows[flow].serviceCycles;
    return packet;
  });
  const flows = namedFlows(blueprint, [...demand.transfers.keys()]);
  const scenario = scenarioOf(design, demand);
  return { kind: 'zero-load', name: 'zero_load', flows, packets, stallPercent: 0, seed: 0, scenario };
}

/** The packets that the scenario's own sources create. */
export function trafficRun(
  blueprint: Blueprint,
  traffic: ModeTraffic,
  scenario: Scenario,
  cycles: number,
  seed: number,
): PlannedRun {
  const { modes } = blueprint.design.requirements;
  return {
    ...{ kind: 'traffic', mode: traffic.mode, name: identifiersFor(modes, 'mode')[modes.indexOf(traffic.mode)] },
    ...{ flows: namedFlows(blueprint, traffic.flows), packets: packetsCreated(scenario, cycles, seed) },
    ...{ stallPercent: 0, seed, scenario },
  };
}

/** A short stretch of a mode, at a multiple of its rates. A flow too rare for it still sends one packet, at the end. */
export function sampleRun(
  blueprint: Blueprint,
  traffic: ModeTraffic,
  seed: number,
  cycles = SAMPLE_CYCLES,
  stress = 1,
): PlannedRun {
  const { design, demand } = blueprint;
  const transfers = traffic.flows
    .map((flow) => demand.transfers[flow])
    .map((one) => ({ ...one, perCycle: stress * one.perCycle }));
  const run = trafficRun(
    blueprint,
    traffic,
    scenarioOf(design, demand, transfers),
    cycles,
    deriveSeed(seed, 'rtl', traffic.mode),
  );
  const sending = new Set(run.packets.map(({ flow }) => flow));
  const rare = transfers.flatMap((_, flow): TimedPacket[] => (sending.has(flow) ? [] : [{ cycle: cycles, flow }]));
  return { ...run, packets: [...run.packets, ...rare] };
}

/** A mode in overload, and then once more with cores that hesitate at random. */
export function stressRuns(blueprint: Blueprint, traffic: ModeTraffic, seed: number): PlannedRun[] {
  const busiest = blueprint.design.network.ports.reduce(
    (most, port, at) => Math.max(most, traffic.loads[at] / capacityFlitsPerCycle(port)),
    0,
  );
  const run = sampleRun(blueprint, traffic, seed, STRESS_CYCLES, OVERLOAD / busiest);
  return [
    { ...run, kind: 'overload', name: `${run.name}-overload`, driftPpm: -STRESS_DRIFT_PPM },
    {
      ...run,
      kind: 'back-pressure',
      name: `${run.name}-back-pressure`,
      stallPercent: STALL_PERCENT,
      driftPpm: STRESS_DRIFT_PPM,
    },
  ];
}

function namedFlows({ demand, netlist }: Blueprint, indices: number[]): TrafficRun['flows'] {
  const identifiers = new Map(netlist.cores.map(({ name, identifier }) => [name, identifier]));
  return indices.map((index) => {
    const { source, destination, kind } = demand.transfers[index].flow;
    return { index, name: `${identifiers.get(source)}->${identifiers.get(destination)}(${kind})` };
  });
}

import type { FlitEnergy } from '../cost/flit-energy.ts';
import type { RunControl } from '../model/experiment.ts';
import { isSwitch } from '../model/network.ts';
import { SERVICE_LEVELS } from '../model/requirements.ts';
import type { Stream } from '../model/scenario.ts';
import type { Latency, SimulationResult } from '../model/simulation-result.ts';
import { formatNumber } from '../model/units.ts';
import { fallbackOf } from '../route/fallback-of.ts';
import { describeHardware } from './describe-hardware.ts';
import { latencyOf } from './describe-latency.ts';
import { LatencyRecord } from './latency-record.ts';
import type { Measurement } from './measure.ts';
import { measuredFallbackOf } from './measured-fallback.ts';
import { offeredTraffic } from './offered-traffic.ts';
import type { Simulator } from './simulator.ts';

const KINDS = ['one-way', 'read'] as const;

function kindOf({ reply }: Stream): (typeof KINDS)[number] {
  return reply?.isRead ? 'read' : 'one-way';
}

export function summarise(
  simulator: Simulator,
  measurement: Measurement,
  { detail, precision, cycles: fixedCycles }: RunControl,
  energies: FlitEnergy[],
): SimulationResult {
  const { fabric, streams } = simulator.scenario;
  const everyStream = streams.map((_, stream) => stream);
  const describe = (chosen: number[]) => describeTraffic(simulator, measurement, chosen);
  const { saturated, latency, energyPj } = describe(everyStream);
  const ejected = fabric.bus
    ? describe(everyStream).flitsPerCycle * measurement.cycles
    : fabric.links.reduce((sum, { to }, link) => sum + (isSwitch(to) ? 0 : measurement.links[link].flits), 0);
  const [lower, upper] = latency?.intervalCycles ?? [0, Infinity];
  const isTight = latency !== null && upper - lower <= 2 * precision * latency.meanCycles;
  const offered = offeredTraffic(simulator.scenario);
  const isTrace = offered.traceCycles !== undefined;
  const isSettled = !measurement.backlogs.includes('unsettled');
  const fallback = fallbackOf(fabric.routing, simulator.plan) ?? measuredFallbackOf(simulator);
  const figures = {
    meanLatencyCycles: latency?.meanCycles ?? null,
    offeredRate: Number((offered.flitsPerCycle / fabric.cores.length).toPrecision(12)),
    acceptedRate: ejected / measurement.cycles / fabric.cores.length,
    saturated,
    cycles: simulator.cycle,
    flitHops: flitHopsOf(simulator),
    warmupCycles: measurement.opensAt,
    measuredCycles: measurement.cycles,
    converged: isTrace ? latency !== null : isTight && isSettled,
    latency,
    energyPj,
    ...(simulator.reordering && { reordering: simulator.reordering }),
    ...(fallback && { fallback }),
    ...measurement.additions,
    ...(measurement.stall && { stall: measurement.stall }),
  };
  const classes = SERVICE_LEVELS.flatMap((serviceLevel) =>
    KINDS.flatMap((kind) => {
      const chosen = everyStream.filter(
        (at) => streams[at].serviceLevel === serviceLevel && kindOf(streams[at]) === kind,
      );
      return chosen.length > 0 ? [{ serviceLevel, kind, ...describe(chosen) }] : [];
    }),
  );
  const caveats = [
    !isTight && !isTrace && fixedCycles === undefined && ' The run ended before the mean was as precise as asked.',
    !isSettled && ' Some source was busy for over a sixteenth of the run, so a longer one may find it saturated.',
  ];
  const result = { ...outcomeOf(figures, caveats.filter(Boolean).join('')), ...figures, classes };
  if (!detail) return result;
  const flows = streams.map((stream, at) => {
    const { values } = stream.destinations;
    return {
      source: fabric.cores[stream.source].name,
      destination: values.length === 1 ? fabric.cores[values[0]].name : null,
      serviceLevel: stream.serviceLevel,
      kind: kindOf(stream),
      ...describe([at]),
    };
  });
  return { ...result, flows, ...describeHardware(simulator, measurement, energies) };
}

function describeTraffic(
  { records }: Simulator,
  { backlogs, delivered, batches, cycles }: Measurement,
  chosen: number[],
) {
  const saturated = chosen.some((stream) => backlogs[stream] === 'growing');
  const record =
    chosen.length === 1 ? records[chosen[0]] : LatencyRecord.merge(chosen.map((stream) => records[stream]));
  return {
    saturated,
    latency: saturated ? null : latencyOf(record, batches),
    flitsPerCycle: chosen.reduce((sum, stream) => sum + delivered[stream].flits, 0) / cycles,
    energyPj: chosen.reduce((sum, stream) => sum + delivered[stream].energyPj, 0),
  };
}

function flitHopsOf(simulator: Simulator): number {
  const sentByRouters = simulator.scenario.fabric.links.flatMap(({ from }, link) => (isSwitch(from) ? [link] : []));
  return sentByRouters.reduce((sum, link) => sum + simulator.linkTotals(link).flits, 0);
}

interface Figures extends Pick<SimulationResult, 'saturated' | 'stall' | 'offeredRate' | 'acceptedRate'> {
  latency: Latency | null;
}

function outcomeOf(figures: Figures, caveat: string): Pick<SimulationResult, 'outcome' | 'message'> {
  const { stall, saturated, latency, offeredRate, acceptedRate } = figures;
  if (stall) {
    const message = `The network stalled. Each of these channels waits on the next: ${stall.join('; ')}.`;
    return { outcome: 'stalled', message };
  }
  if (saturated) {
    const rates = `${formatNumber(acceptedRate)} of the ${formatNumber(offeredRate)} flits per node per cycle on offer`;
    return {
      outcome: 'saturated',
      message: `Saturated: backlogs grow, so there is no latency to give. It accepts ${rates}.`,
    };
  }
  if (!latency) return { outcome: 'no-packets', message: 'No packets were created in the measured window.' };
  return { outcome: 'measured', message: `Measured on ${formatNumber(latency.packets, 15)} packets.${caveat}` };
}

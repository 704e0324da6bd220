// DyAD's mesh on another simulator and on ours, with saturation found for both in the same way.

import { findKnee } from '../../src/core/lab/rank/knee-search.ts';
import { experimentSchema, type ExperimentInput } from '../../src/core/model/experiment.ts';
import { signedPercent } from '../../src/core/model/units.ts';
import { runSynthetic } from '../../src/core/simulate/synthetic/run-synthetic.ts';
import { printTable } from '../table.ts';

export const SIDE = 6;
export const PACKET_FLITS = 5;
export const WARMUP_CYCLES = 2000;
export const CYCLES = 12_000;
/** Packets per node per cycle, like all rates here. */
const LIGHT_RATE = 0.002;
const TOP_RATE = 0.05;

/** The mean latency up to a packet's tail. Null where it is saturated. */
type LatencyAt = (rate: number) => number | null;

export interface Pairing {
  name: string;
  theirs: LatencyAt;
  ours: ExperimentInput;
}

function ourLatency(input: ExperimentInput): LatencyAt {
  const experiment = experimentSchema.parse({
    ...{ mesh: { rows: SIDE, cols: SIDE }, vcs: 1, packetFlits: PACKET_FLITS },
    ...{ warmupCycles: WARMUP_CYCLES, cycles: CYCLES, ...input },
  });
  return (rate) => runSynthetic({ experiment, load: { rate: PACKET_FLITS * rate } }, 1).meanLatencyCycles;
}

async function saturationOf(latencyAt: LatencyAt, kneeCycles: number): Promise<number> {
  const knee = await findKnee({
    topRate: TOP_RATE,
    kneeCycles,
    measure(rate) {
      const meanLatencyCycles = latencyAt(rate);
      return Promise.resolve({
        ...{ rate, meanLatencyCycles, saturated: meanLatencyCycles === null, acceptedRate: rate, carriedShare: 1 },
        ...{ converged: true, cycles: CYCLES, flitHops: 0, intervalCycles: null, p99Cycles: null, isStalled: false },
      });
    },
  });
  return knee.rate;
}

/** The first is the baseline: saturation is where the latency is three times its own at a light load. */
async function columnsOf(methods: LatencyAt[]): Promise<{ cycles: string; saturation: string }[]> {
  const light = methods.map((latencyAt) => latencyAt(LIGHT_RATE) ?? NaN);
  const rates: number[] = [];
  for (const latencyAt of methods) rates.push(await saturationOf(latencyAt, 3 * light[0]));
  return rates.map((rate, at) => ({
    cycles: light[at].toFixed(1),
    saturation: `${rate.toFixed(4)} (${signedPercent(rate / rates[0] - 1)})`,
  }));
}

export async function printBeside(peer: string, traffic: string, pairings: Pairing[]): Promise<void> {
  const theirs = await columnsOf(pairings.map((pairing) => pairing.theirs));
  const ours = await columnsOf(pairings.map((pairing) => ourLatency(pairing.ours)));
  printTable(
    `Beside ${peer}, ${traffic}: cycles at a light load, and saturation in packets per node per cycle`,
    pairings.map(({ name }, at) => ({
      ...{ Routing: name, [`${peer}, cycles`]: theirs[at].cycles, 'Ours, cycles': ours[at].cycles },
      ...{ [`${peer}, saturation`]: theirs[at].saturation, 'Ours, saturation': ours[at].saturation },
    })),
  );
}

export function figureAfter(label: string, output: string): number {
  const figure = Number(output.split(label).at(1)?.trim().split(/\s/)[0]);
  if (Number.isNaN(figure)) throw new Error(`There is no figure after "${label}" in:\n${output}`);
  return figure;
}

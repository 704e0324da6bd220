import type { SimulationResult } from '../../model/simulation-result.ts';
import { signedPercent } from '../../model/units.ts';
import { change, gainClaim } from './claims.ts';
import { cell, latencyChart } from './figures.ts';
import { changeCell, flitEnergyPj } from './run-figures.ts';
import { each, type Point, type Rig, type Setup, type Study } from './study.ts';

const PACKET_WORDS = 8;
const PERIOD_CYCLES = 10_000;
/** Words of 128 bits for each node and cycle, like every rate here. */
const LIGHT_RATE = 0.02;
const TOP_RATE = 0.5;
const KNEE_FACTOR = 3;
/** Of the mesh's saturation rate. */
const NEAR_SATURATION = 0.9;

/** A link of 128 bits, in this many lanes. */
function cutInto(lanes: number): Partial<Setup> {
  return { lanes, flitBits: 128 / lanes, packetFlits: PACKET_WORDS * lanes, bufferFlits: PACKET_WORDS * lanes };
}

const SPLIT = { ...cutInto(4), interconnect: 'reconfigurable', reconfigurableShare: 0.75 } as const;
const NETWORKS = {
  'Adaptive mesh': { ...cutInto(1), routing: 'minimal-adaptive' },
  '96 and 32 bits': SPLIT,
  '64 and 64 bits': { ...SPLIT, reconfigurableShare: 0.5 },
  '96 and 32 bits, no long link': { ...SPLIT, periodCycles: 100 * PERIOD_CYCLES },
  '128 and 128 bits': { ...SPLIT, ...cutInto(1), lanes: 2, bufferFlits: 2 * PACKET_WORDS, reconfigurableShare: 0.5 },
} satisfies Record<string, Partial<Setup>>;
type Network = keyof typeof NETWORKS;
const [MESH, BUILT, IDLE, WIDE] = [
  'Adaptive mesh',
  '96 and 32 bits',
  '96 and 32 bits, no long link',
  '128 and 128 bits',
] as const;

interface Traffic {
  hotFlows: number;
  /** Otherwise the links always fit the hot flows. */
  changes: boolean;
}

function setupOf(rig: Rig, network: Network, { hotFlows, changes }: Traffic): Setup {
  const periodCycles = rig.scaled(PERIOD_CYCLES);
  return {
    ...{ mesh: { rows: 6, cols: 6 }, vcs: 2, routerCycles: 4, pattern: 'hot-flows', hotFlows },
    ...{ warmupCycles: 1.1 * PERIOD_CYCLES, cycles: 2 * PERIOD_CYCLES },
    ...(changes && { phaseCycles: 2 * periodCycles }),
    ...(network !== MESH && { periodCycles }),
    ...NETWORKS[network],
  };
}

function flitsPerWord(network: Network): number {
  return 128 / (NETWORKS[network].flitBits ?? 128);
}

function runAt(rig: Rig, network: Network, traffic: Traffic, rate: number): Promise<SimulationResult> {
  return rig.run(setupOf(rig, network, traffic), rate * flitsPerWord(network));
}

async function saturationOf(
  rig: Rig,
  network: Network,
  traffic: Traffic,
  light: SimulationResult,
): Promise<{ rate: number; points: Point[] }> {
  const flits = flitsPerWord(network);
  const kneeCycles = KNEE_FACTOR * (light.meanLatencyCycles ?? 0);
  const { rate, points } = await rig.saturation(setupOf(rig, network, traffic), kneeCycles, TOP_RATE * flits);
  const first = { ...light, rate: LIGHT_RATE * flits };
  return { rate: rate / flits, points: [first, ...points].map((one) => ({ ...one, rate: one.rate / flits })) };
}

interface Comparison {
  light: Record<Network, SimulationResult>;
  heavy: Record<Network, SimulationResult>;
  mesh: { rate: number; points: Point[] };
}

async function compare(rig: Rig, traffic: Traffic): Promise<Comparison> {
  const light = await each(NETWORKS, (_, network) => runAt(rig, network, traffic, LIGHT_RATE));
  const mesh = await saturationOf(rig, MESH, traffic, light[MESH]);
  const heavy = await each(NETWORKS, (_, network) => runAt(rig, network, traffic, NEAR_SATURATION * mesh.rate));
  return { light, heavy, mesh };
}

function latencyChange(runs: Record<Network, SimulationResult>, network: Network): number {
  return change(runs[network].meanLatencyCycles, runs[MESH].meanLatencyCycles);
}

function energyChange(runs: Record<Network, SimulationResult>, network: Network, baseline: Network = MESH): number {
  const [own, other] = [network, baseline].map((one) => flitEnergyPj(runs[one]) * flitsPerWord(one));
  return change(own, other);
}

const TRAFFICS = {
  'One hot flow': { hotFlows: 1, changes: true },
  'Three hot flows': { hotFlows: 3, changes: true },
  'One hot flow that never changes': { hotFlows: 1, changes: false },
};

export const reconfigurableStudy: Study = {
  tasks: 70,
  async run(rig) {
    const results = await each(TRAFFICS, (traffic) => compare(rig, traffic));
    const [one, three, steady] = Object.values(results);
    const [built, wide] = await Promise.all(
      [BUILT, WIDE].map((network) => saturationOf(rig, network, TRAFFICS['One hot flow'], one.light[MESH])),
    );
    const latencies = [
      gainClaim('Latency at light load, one hot flow', -0.28, latencyChange(one.light, BUILT)),
      gainClaim('Latency at light load, three hot flows', -0.13, latencyChange(three.light, BUILT)),
      gainClaim('Saturation rate, one hot flow', 0.25, change(built.rate, one.mesh.rate)),
    ];
    const energies = [
      gainClaim('Energy, one hot flow', -0.22, energyChange(one.light, BUILT)),
      gainClaim('Energy, three hot flows', -0.09, energyChange(three.light, BUILT)),
    ];
    const { hops = NaN, serialisation = NaN } = steady.light[BUILT].latency?.splitCycles ?? {};
    const meshSplit = steady.light[MESH].latency?.splitCycles ?? { hops: NaN, serialisation: NaN };
    const bound = change(hops + Math.ceil(PACKET_WORDS / 0.75) - 1, meshSplit.hops + meshSplit.serialisation);
    const latencyCause =
      'A packet of 8 flits becomes 11 on the 96 bits and 32 on the rest. Even links that always fit save only ' +
      `${cell(meshSplit.hops - hops, 2)} cycles in routers, and the tail takes ` +
      `${cell(serialisation - meshSplit.serialisation, 2)} more. With no packet on the 32 bits and no waiting, the ` +
      `change would be ${signedPercent(bound)}. If a packet stays 8 flits long on either part, which takes twice the ` +
      `wires, latency changes by ${changeCell(latencyChange(one.light, WIDE))} at light load and ` +
      `${changeCell(latencyChange(one.heavy, WIDE))} near saturation, and the saturation rate by ` +
      `${signedPercent(change(wide.rate, one.mesh.rate))}.`;
    const energyCause =
      'Our cost model gives the split router twice the ports, where the paper keeps its crossbar. That alone changes ' +
      `the energy by ${signedPercent(energyChange(one.light, IDLE))}. Against that router, long links change it by ` +
      `${signedPercent(energyChange(one.light, BUILT, IDLE))}, and by ` +
      `${signedPercent(energyChange(steady.light, BUILT, IDLE))} if they always fit the hot flows.`;
    const curves = { [MESH]: one.mesh.points, [BUILT]: built.points, [WIDE]: wide.points };
    return {
      setup: [
        'A 6×6 mesh with four-cycle routers, two VCs of 8 flits, and packets of 8 flits of 128 bits. Of each link, 96 bits are reconfigurable and 32 are fixed.',
        'Each node sends 80% of its packets to one or three others. These change every second period, so the links fit them half of the time.',
        `A period is ${rig.scaled(PERIOD_CYCLES)} cycles, where the paper has 100,000.`,
        'Assumed: the baseline is minimal adaptive routing with an escape VC, and a long link takes a cycle for each tile.',
        `The paper does not say at which load it compares latency. We take ${LIGHT_RATE} flits per node per cycle, and energy too, since the split network saturates first.`,
        "Saturation is three times the mesh's latency at that load. The paper's point is its gain on top of our mesh.",
        'Left out: the SPLASH-2 traces.',
      ],
      claims: [...latencies, ...energies],
      charts: [latencyChart('One hot flow', curves, 120, { [BUILT]: 1.25 * one.mesh.rate })],
      causes: [
        ...(latencies.every(({ holds }) => holds) ? [] : [latencyCause]),
        ...(energies.every(({ holds }) => holds) ? [] : [energyCause]),
      ],
      tables: Object.entries(results).map(([title, { light, heavy }]) => ({
        title: `${title}, against the mesh`,
        head: [
          'Reconfigurable and fixed',
          'Latency, light load',
          "Near the mesh's saturation",
          'Energy',
          'Links taken',
        ],
        rows: (Object.keys(NETWORKS) as Network[]).map((network) => [
          network,
          ...[light, heavy].map((runs) =>
            network === MESH
              ? `${cell(runs[MESH].meanLatencyCycles)} cycles`
              : changeCell(latencyChange(runs, network)),
          ),
          network === MESH ? '' : signedPercent(energyChange(light, network)),
          cell(light[network].latency?.meanHops),
        ]),
      })),
    };
  },
};

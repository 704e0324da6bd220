import { createRandom, deriveSeed } from '../../math/random.ts';
import { meanOf } from '../../math/sums.ts';
import type { SimulationResult } from '../../model/simulation-result.ts';
import { formatPercent, signedPercent } from '../../model/units.ts';
import { baselineClaim, change, gainClaim } from './claims.ts';
import { categoryChart, cell } from './figures.ts';
import { changeCell, flitEnergyPj } from './run-figures.ts';
import { each, type Rig, type Setup, type Study } from './study.ts';

const ROUTERS = 16;
const CORES_PER_ROUTER = 4;
const PERIOD_CYCLES = 10_000;
const DRAWS = 6;
const RATE = 0.02;
const HEAVY_RATE = 0.08;

const NETWORK: Setup = {
  ...{ mesh: { rows: 4, cols: 4 }, coresPerRouter: CORES_PER_ROUTER, routerCycles: 2, vcs: 4, bufferFlits: 12 },
  ...{ flitBits: 72, tileMm: 2, clockMHz: 1000, packetFlits: [1, 5].map((flits) => ({ flits, weight: 1 })) },
  ...{ pattern: 'table', warmupCycles: PERIOD_CYCLES, cycles: 2 * PERIOD_CYCLES },
};

/** `count` pairs of routers carry `share` of the packets. The other pairs share the rest. */
interface Dominance {
  count: number;
  share: number;
  /** No two of the heavy flows have a source or a destination in common. */
  areApart: boolean;
}

interface Case extends Dominance {
  rate?: number;
  routerCycles?: number;
}

/** What the paper says of barnes, and of the flows that get a path in streamcluster. */
const BARNES = { count: 20, share: 0.5, areApart: false };
const STREAMCLUSTER = { count: 16, share: 0.18, areApart: true };

const CASES = {
  'Like barnes': BARNES,
  'Like barnes, heavy load': { ...BARNES, rate: HEAVY_RATE },
  'Like barnes, one-cycle routers': { ...BARNES, routerCycles: 1 },
  'Half in 16 flows with ends of their own': { ...BARNES, count: ROUTERS, areApart: true },
  'Like streamcluster': STREAMCLUSTER,
  'All in 16 flows with ends of their own': { count: ROUTERS, share: 1, areApart: true },
} satisfies Record<string, Case>;

function tableOf({ count, share, areApart }: Dominance, seed: number): NonNullable<Setup['table']> {
  const random = createRandom(seed);
  const routers = Array.from({ length: ROUTERS }, (_, at) => at);
  const pairs = routers
    .flatMap((from) => routers.filter((to) => to !== from).map((to) => ({ from, to, rank: random.fraction() })))
    .sort((a, b) => a.rank - b.rank);
  const heavy: typeof pairs = [];
  for (const pair of pairs) {
    const sharesAnEnd = heavy.some(({ from, to }) => from === pair.from || to === pair.to);
    if (heavy.length < count && !(areApart && sharesAnEnd)) heavy.push(pair);
  }
  return pairs.flatMap((pair) => {
    const own = heavy.includes(pair) ? share / heavy.length : (1 - share) / (pairs.length - heavy.length);
    return Array.from({ length: own > 0 ? CORES_PER_ROUTER : 0 }, (_, core) => ({
      source: CORES_PER_ROUTER * pair.from + core,
      destination: CORES_PER_ROUTER * pair.to + core,
      share: ROUTERS * own,
    }));
  });
}

interface Outcome {
  latency: number;
  energy: number;
  /** Of the flits: those of the flows that have a path. */
  coverage: number;
  paths: number;
  meshCycles: number;
}

async function measure(rig: Rig, { rate = RATE, routerCycles = 2, ...dominance }: Case): Promise<Outcome> {
  const draws = await Promise.all(
    Array.from({ length: rig.scaled(DRAWS) }, (_, at) => {
      const mesh = { ...NETWORK, routerCycles, table: tableOf(dominance, deriveSeed(rig.seed, 'flows', at)) };
      const layer = { interconnect: 'bypass', periodCycles: rig.scaled(PERIOD_CYCLES) } as const;
      return Promise.all([rig.run({ ...mesh, ...layer }, rate), rig.run(mesh, rate)]);
    }),
  );
  const changeIn = (figure: (run: SimulationResult) => number | null): number =>
    meanOf(draws.map(([own, plain]) => change(figure(own), figure(plain))));
  const periods = draws.flatMap(([own]) => own.shortcuts?.periods.filter(({ paths }) => paths > 0) ?? []);
  return {
    latency: changeIn((run) => run.meanLatencyCycles),
    energy: changeIn(flitEnergyPj),
    coverage: meanOf(periods.map(({ coverage }) => coverage)),
    paths: meanOf(periods.map(({ paths }) => paths)),
    meshCycles: meanOf(draws.map(([, plain]) => plain.meanLatencyCycles ?? NaN)),
  };
}

export const bypassStudy: Study = {
  tasks: 2 * DRAWS * Object.keys(CASES).length,
  async run(rig) {
    const outcomes = await each(CASES, (own) => measure(rig, own));
    const { 'Like barnes': barnes, 'Like streamcluster': streamcluster } = outcomes;
    const apart = outcomes['Half in 16 flows with ends of their own'];
    const gains = [
      gainClaim('Latency, traffic like barnes', -0.25, barnes.latency),
      gainClaim('Energy, traffic like barnes', -0.24, barnes.energy),
    ];
    const perCoverage = barnes.latency / barnes.coverage;
    const cause =
      `The gain is the share of the traffic that has a path, times what a path saves: ${formatPercent(-perCoverage)} ` +
      `of the latency, and ${formatPercent(-barnes.energy / barnes.coverage)} of the energy, since the wires remain. A switch has one port to ` +
      `its router, so heavy flows with an end in common shut each other out, and only ` +
      `${formatPercent(barnes.coverage)} has a path. With ends of their own that is ${formatPercent(apart.coverage)}, ` +
      `and latency changes by ${signedPercent(apart.latency)}. The paper's best case needs ` +
      `${formatPercent(-0.25 / perCoverage)}, and its mean of 14% needs ${formatPercent(-0.14 / perCoverage)}. Which ` +
      'flows are heavy in its traces is not published.';
    const names = Object.keys(outcomes);
    const savings = Object.values(outcomes).map(({ latency }) => -100 * latency);
    return {
      setup: [
        'A 4×4 mesh with four cores on each router, two-cycle routers, four VCs, and packets of 1 and 5 flits of 72 bits. The layer takes a cycle for each hop.',
        "The paper runs PARSEC and SPLASH-2 programs. This traffic is synthetic, and no reproduction of those: it only has the shares that the paper's text gives.",
        'Like barnes: 20 pairs of routers, drawn at random, carry half of the packets. Like streamcluster: 16 carry 18%.',
        `Assumed: both lengths are equally common, a VC holds 12 flits, and a core offers ${RATE} flits a cycle, or ${HEAVY_RATE} under heavy load.`,
        'Assumed: a packet that leaves the layer still crosses the last crossbar, to reach one of the four cores.',
        `A period is ${rig.scaled(PERIOD_CYCLES)} cycles, where the paper has 5 million. In both, the layer is out of use for 2% of it.`,
        `Each figure is the mean over ${rig.scaled(DRAWS)} draws of the heavy flows.`,
        'Left out: the larger layers, and the comparisons with express VCs and with duo.',
      ],
      claims: [
        ...gains,
        baselineClaim('Flows with a path, traffic like streamcluster', 16, streamcluster.paths, ''),
        baselineClaim('Their share of the packets', 0.18, streamcluster.coverage, '%'),
        baselineClaim(
          'Gain on one-cycle routers, over that on two',
          8 / 14,
          outcomes['Like barnes, one-cycle routers'].latency / barnes.latency,
          '',
        ),
      ],
      charts: [
        categoryChart(
          { title: 'The bypass layer against the mesh', yLabel: 'Latency saved, %' },
          names,
          { Bypass: savings },
          { Bypass: [25] },
        ),
      ],
      causes: gains.every(({ holds }) => holds) ? [] : [cause],
      tables: [
        {
          title: 'What the layer saves',
          head: ['Traffic', 'Mesh, cycles', 'Has a path', 'Latency', 'Energy'],
          rows: Object.entries(outcomes).map(([name, { meshCycles, coverage, latency, energy }]) => [
            ...[name, cell(meshCycles), formatPercent(coverage), changeCell(latency), signedPercent(energy)],
          ]),
        },
      ],
    };
  },
};

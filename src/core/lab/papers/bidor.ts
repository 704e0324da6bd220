import { groupBy } from '../../math/group-by.ts';
import { sumOver } from '../../math/sums.ts';
import { experimentSchema } from '../../model/experiment.ts';
import { isSwitch } from '../../model/network.ts';
import type { PaperTable } from '../../model/paper-result.ts';
import type { SimulationResult } from '../../model/simulation-result.ts';
import { signedPercent } from '../../model/units.ts';
import { nRank, waysByRank, xyRouterLoads } from '../../route/mesh/methods/bidor.ts';
import type { PairDemand } from '../../route/mesh/routing-method.ts';
import { bothOrders, peakOf, whole } from '../../route/mesh/way-loads.ts';
import { nodeTiles } from '../../simulate/patterns/nodes.ts';
import { loadVariation } from '../rank/load-balance.ts';
import { baselineClaim, change, gainClaim } from './claims.ts';
import { categoryChart, cell, throughputChart } from './figures.ts';
import { each, type Setup, type Study } from './study.ts';

const MESH = { rows: 5, cols: 5 };
const ON_TILES: Setup = {
  ...{ mesh: MESH, vcs: 2, bufferFlits: 32, routerCycles: 1, packetFlits: 1 },
  ...{ warmupCycles: 3000, cycles: 10_000 },
};
const ON_RIM: Setup = { ...ON_TILES, endpoints: 'rim' };
const RATES = [0.1, 0.2, 0.3, 0.4, 0.5, 0.55, 0.6, 0.7, 0.8, 0.9, 1];
const LIGHT_RATE = 0.2;

const PLANNED = {
  XY: { routing: 'xy' },
  BiDOR: { routing: 'bidor', bidorRanks: 'n-rank' },
  'BiDOR, ranked by load': { routing: 'bidor', bidorRanks: 'load' },
} as const;
const CONTENDERS = { ...PLANNED, O1TURN: { routing: 'o1turn' }, 'Odd-even': { routing: 'odd-even' } };
/** Its Table 1: on every tile, and on the rim. */
const VARIATIONS = { XY: [0.29, 0.28], BiDOR: [0.2, 0.08] };

/** The paper counts what a router forwards to other routers. */
function forwardingVariation({ links = [] }: SimulationResult): number | null {
  const between = links.filter(({ from, to }) => isSwitch(from) && isSwitch(to));
  const routers = [...groupBy(between, ({ from }) => String(from)).values()];
  return loadVariation({
    routers: routers.map((own) => ({ flitsPerCycle: sumOver(own, (link) => link.flitsPerCycle) })),
  });
}

/** What each ranking says of three routers, and the rate at which the busiest link is then full. */
function ranksOnRim(): { table: PaperTable; bounds: number[] } {
  const tiles = nodeTiles(experimentSchema.parse(ON_RIM));
  const demands = tiles.flatMap((from) =>
    tiles.map((to): PairDemand => ({ from, to, flitsPerCycle: 1 / tiles.length })),
  );
  const ranks = [nRank(demands, MESH), xyRouterLoads(demands, MESH)];
  const tables = [
    demands.map((demand) => bothOrders(demand)[0]),
    ...ranks.map((own) => waysByRank(demands, MESH, own)),
  ];
  const bounds = tables.map((ways) => 1 / peakOf(demands, whole(ways), MESH));
  const [corner, side, middle] = [0, 2, 12];
  const rows = ranks.map((own, at) => [
    ['N-Rank', 'The load under XY'][at],
    ...[corner, side].map((router) => (own[router] / own[middle]).toFixed(2)),
    `${cell(bounds[at + 1])} (${signedPercent(change(bounds[at + 1], bounds[0]))})`,
  ]);
  const head = ['Ranks from', 'A corner', 'Middle of a side', 'Busiest link is full at'];
  return { table: { title: 'Ranks on the rim, against that of the middle router', head, rows }, bounds };
}

export const bidorStudy: Study = {
  tasks: 5 * RATES.length + 6,
  async run(rig) {
    const [curves, variations] = await Promise.all([
      each(CONTENDERS, (own) => rig.curve({ ...ON_RIM, ...own }, RATES)),
      each(PLANNED, (own) =>
        Promise.all(
          [ON_TILES, ON_RIM].map(async (setup) =>
            forwardingVariation(await rig.run({ ...setup, ...own, detail: true }, LIGHT_RATE)),
          ),
        ),
      ),
    ]);
    const throughputOf = (name: keyof typeof curves): number =>
      Math.max(...curves[name].map((one) => one.acceptedRate));
    const gainOf = (name: keyof typeof curves): number => change(throughputOf(name), throughputOf('XY'));
    const places = ['on every tile', 'on the rim'];
    const claims = [
      gainClaim('Throughput against XY, uniform on the rim', 0.429, gainOf('BiDOR')),
      ...places.flatMap((place, at) => [
        gainClaim(
          `Load variation against XY, ${place}`,
          change(VARIATIONS.BiDOR[at], VARIATIONS.XY[at]),
          change(variations.BiDOR[at], variations.XY[at]),
        ),
        baselineClaim(`XY's load variation, ${place}`, VARIATIONS.XY[at], variations.XY[at], ''),
      ]),
    ];
    const { table, bounds } = ranksOnRim();
    const cause =
      "N-Rank's walk forgets where traffic is going, so it ranks the middle highest even where the rim is busiest. Its " +
      `table fills the busiest link at a rate of ${cell(bounds[1])}, against ${cell(bounds[0])} under XY, so no router ` +
      "could give it a gain. With the routers' true loads as ranks, the same rule changes throughput by " +
      `${signedPercent(gainOf('BiDOR, ranked by load'))}. That is what --routing bidor then takes.`;
    const throughputs = throughputChart('Uniform traffic on the rim', curves);
    const stated = { name: 'BiDOR', isPaper: true, points: [{ x: 1, y: 1.429 * throughputOf('XY') }] };
    return {
      setup: [
        'A 5×5 mesh with 20 endpoints on its outward ports, two VCs of 32 flits, and two cycles for each hop.',
        "Assumed: packets of one flit, which is the default of the paper's simulator.",
        "Throughput is the highest accepted rate. The paper's point is its gain on top of our XY.",
        'Load variation is the deviation, over the mean, of what each router forwards to other routers.',
        'Left out: the overturn pattern, which the paper does not define on the rim, and the trace of a switch.',
      ],
      claims,
      charts: [
        { ...throughputs, series: [...throughputs.series, stated] },
        categoryChart(
          { title: 'Uniform traffic', xLabel: 'Endpoints', yLabel: 'Load variation' },
          ['On every tile', 'On the rim'],
          variations,
          VARIATIONS,
        ),
      ],
      causes: claims.every(({ holds }) => holds) ? [] : [cause],
      tables: [
        table,
        {
          title: 'Throughput on the rim',
          head: ['Routing', 'Flits per node per cycle', 'Against XY'],
          rows: (Object.keys(curves) as (keyof typeof curves)[]).map((name) => [
            ...[name, cell(throughputOf(name)), signedPercent(gainOf(name))],
          ]),
        },
      ],
    };
  },
};

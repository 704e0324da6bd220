import type { PaperChart } from '../../model/paper-result.ts';
import { formatPercent, signedPercent } from '../../model/units.ts';
import { baselineClaim, change, gainClaim } from './claims.ts';
import { cell } from './figures.ts';
import { FIRST_GBPS, qnocAreaMm2, type QnocLevel, type QnocRun } from './qnoc-network.ts';
import { each, type Rig, type Study } from './study.ts';

const LEAST_DEPTH = 4;
/** Between two bandwidths that are tried. */
const STEP = 1.15;
const MOST_STEPS = 10;

interface Case {
  /** The last is the one whose buffers are traded. */
  levels: QnocLevel[];
  limitNs: number;
  /** Some of those in the paper's table, and the share of the bandwidth that each needs there. */
  stated: Record<number, number>;
  firstGbps: number;
  windowNs: number;
}

function shortPackets(load: number, limitNs: number, stated: Case['stated']): Case {
  const common = { bufferFlits: LEAST_DEPTH, percentile: 99.9 } as const;
  const levels: QnocLevel[] = [
    { level: 'signalling', meanFlits: 2, gapNs: 100 / load, isPeriodic: true, ...common },
    { level: 'real-time', meanFlits: 40, gapNs: 2000 / load, isPeriodic: true, ...common },
    { level: 'read-write', meanFlits: 4, gapNs: 25 / load, isPeriodic: false, ...common },
  ];
  return { levels, limitNs, stated, firstGbps: FIRST_GBPS, windowNs: 120_000 };
}

const LOADS = {
  'Low load': shortPackets(1, 100, { 4: 1, 5: 0.9, 6: 0.88, 8: 0.85 }),
  'High load': shortPackets(1.4, 350, { 4: 1, 5: 0.87, 6: 0.82, 8: 0.75, 10: 0.7 }),
};
const BLOCKS: Case = {
  levels: [
    { level: 'block-transfer', meanFlits: 2000, gapNs: 8750, isPeriodic: false, bufferFlits: 4, percentile: 99 },
  ],
  ...{ limitNs: 50_000, stated: { 4: 1, 32: 0.99 }, firstGbps: FIRST_GBPS / 2, windowNs: 400_000 },
};

type Variant = Pick<QnocRun, 'pipelineStages' | 'variesLengths'>;
const PLAIN: Variant = { pipelineStages: 0, variesLengths: false };
const [LONG_LOOP, LONGER_LOOP] = ['A credit loop of 5 flits', 'A credit loop of 7 flits'] as const;
const VARIANTS = {
  'As assumed': PLAIN,
  'Geometric lengths': { ...PLAIN, variesLengths: true },
  [LONG_LOOP]: { ...PLAIN, pipelineStages: 4 },
  [LONGER_LOOP]: { ...PLAIN, pipelineStages: 8 },
};

interface Trade {
  /** For each depth, like the next: the least bandwidth at which the limit holds. */
  gbps: number[];
  /** Against the first. */
  areaChanges: number[];
  /** The greatest saving, or none. */
  best: number;
}

function depthsOf({ stated }: Case): number[] {
  return Object.keys(stated).map(Number);
}

function delaysNs(rig: Rig, own: Case, variant: Variant, depth: number, gbps: number): Promise<number[]> {
  const levels = own.levels.map((one, at) => (at === own.levels.length - 1 ? { ...one, bufferFlits: depth } : one));
  return rig.context.run('qnoc', { levels, gbps, ...variant, windowNs: rig.scaled(own.windowNs) }, rig.seed);
}

/** Steps until the limit is crossed. The inverse of a queue's delay is nearly linear in the bandwidth. */
async function leastGbps(delayAt: (gbps: number) => Promise<number>, limitNs: number, first: number): Promise<number> {
  const roomAt = async (gbps: number): Promise<number> => limitNs / (await delayAt(gbps)) - 1;
  let [gbps, room] = [first, await roomAt(first)];
  for (let step = 0; step < MOST_STEPS; step++) {
    const next = room >= 0 ? gbps / STEP : gbps * STEP;
    const nextRoom = await roomAt(next);
    if (nextRoom >= 0 !== room >= 0) return gbps + ((next - gbps) * room) / (room - nextRoom);
    [gbps, room] = [next, nextRoom];
  }
  return NaN;
}

async function tradeOf(rig: Rig, own: Case, variant: Variant): Promise<Trade> {
  const depths = depthsOf(own);
  const gbps: number[] = [];
  for (const depth of depths) {
    const delayAt = async (tried: number): Promise<number> =>
      (await delaysNs(rig, own, variant, depth, tried))[own.levels.length - 1];
    gbps.push(await leastGbps(delayAt, own.limitNs, gbps.at(-1) ?? own.firstGbps));
  }
  const others = own.levels.slice(1).map(() => LEAST_DEPTH);
  const areas = depths.map((depth, at) => qnocAreaMm2(gbps[at], [...others, depth]));
  const areaChanges = areas.map((area) => change(area, areas[0]));
  return { gbps, areaChanges, best: Math.min(...areaChanges) };
}

function chartOf(title: string, own: Case, trades: Record<string, Trade>): PaperChart {
  const pointsOf = (shares: number[]): { x: number; y: number }[] =>
    depthsOf(own).flatMap((x, at) => (Number.isFinite(shares[at]) ? { x, y: 100 * shares[at] } : []));
  const series = [
    ...Object.entries(trades).map(([name, { gbps }]) => ({
      ...{ name, isPaper: false, points: pointsOf(gbps.map((one) => one / gbps[0])) },
    })),
    { name: 'As assumed', isPaper: true, points: pointsOf(Object.values(own.stated)) },
  ];
  return { title, xLabel: 'Read-write buffer, flits', yLabel: 'Bandwidth needed, %', series };
}

function fifthFlit({ gbps }: Trade): string {
  return signedPercent(change(gbps[1], gbps[0]));
}

export const qnocStudy: Study = {
  tasks: 95,
  async run(rig) {
    const [trades, blocks, [signallingNs]] = await Promise.all([
      each(LOADS, (own) => each(VARIANTS, (variant) => tradeOf(rig, own, variant))),
      tradeOf(rig, BLOCKS, PLAIN),
      delaysNs(rig, LOADS['High load'], PLAIN, 10, 0.7 * FIRST_GBPS),
    ]);
    const [low, high] = [trades['Low load'], trades['High load']];
    const gains = [
      gainClaim('Area, high load', -0.1, high['As assumed'].best),
      gainClaim('Area, low load', -0.057, low['As assumed'].best),
      gainClaim('Area, block transfers', 0, blocks.best),
    ];
    const [first] = high['As assumed'].gbps;
    const areaAt = (gbps: number, depth: number): number => qnocAreaMm2(gbps, [LEAST_DEPTH, LEAST_DEPTH, depth]);
    const breakEven = (areaAt(first, 5) - areaAt(first, 4)) / (areaAt(first, 4) - areaAt(0, 4));
    const outcomeOf = (name: keyof typeof VARIANTS): string =>
      `changes the bandwidth by ${fifthFlit(low[name])} and ${fifthFlit(high[name])}, and the trade changes the area ` +
      `by ${signedPercent(low[name].best)} and ${signedPercent(high[name].best)}`;
    const cause =
      `A fifth flit of buffer pays if it spares ${formatPercent(breakEven)} of the bandwidth. In the paper it spares ` +
      '10% at low load and 13% at high. With the credit loop that the paper states, four flits already keep a link ' +
      `busy: the fifth ${outcomeOf('As assumed')}. The gain needs a longer loop. With one of five flits, the fifth ` +
      `${outcomeOf(LONG_LOOP)}. With one of seven it ${outcomeOf(LONGER_LOOP)}, and four flits need ` +
      `${cell(high[LONGER_LOOP].gbps[0])} Gb/s at high load.`;
    const rows = [
      ...Object.entries(trades).flatMap(([load, own]) =>
        Object.entries(own).map(([name, trade]) => ({ name: `${load}: ${name.toLowerCase()}`, trade })),
      ),
      { name: 'Block transfers', trade: blocks },
    ];
    return {
      setup: [
        "A 4×4 mesh with XY routes and uniform traffic. Each link's bandwidth is in proportion to its load, and each service level has one VC of 16-bit flits.",
        'The sources and the 130 nm area model are those of the paper. A limit binds 99.9% of all packets of a level, or 99% of block transfers.',
        'As the paper observes of its own network, a delay without contention grows as the bandwidth falls. A hop takes a little over the time of a flit, and four flits cover the credit loop.',
        'Assumed: packets have their mean length. Signalling and real-time sources are periodic, and the others Poisson.',
        "Each depth gets the least bandwidth at which its level meets its limit. Savings are against four flits. The other levels keep four flits, and their limits are left out, as in the paper's tables.",
      ],
      claims: [
        ...gains,
        baselineClaim('Area of the first network', 2.26, areaAt(FIRST_GBPS, LEAST_DEPTH), 'mm²'),
        baselineClaim('Four flits need, low load', FIRST_GBPS, low['As assumed'].gbps[0], 'Gb/s'),
        baselineClaim('Four flits need, high load', FIRST_GBPS, first, 'Gb/s'),
        baselineClaim('Signalling at 70% of the bandwidth, beside its limit', 20, signallingNs, 'ns'),
      ],
      charts: (['High load', 'Low load'] as const).map((load) => chartOf(load, LOADS[load], trades[load])),
      causes: gains.every(({ holds }) => holds) ? [] : [cause],
      tables: [
        {
          title: 'Deeper buffers against four flits',
          head: ['Case', 'Four flits need, Gb/s', 'Next depth', 'Deepest', 'Least area'],
          rows: rows.map(({ name, trade: { gbps, best } }) => [
            ...[name, cell(gbps[0])],
            ...[gbps[1], gbps[gbps.length - 1]].map((one) => signedPercent(change(one, gbps[0]))),
            signedPercent(best),
          ]),
        },
      ],
    };
  },
};

import { deriveSeed } from '../../math/random.ts';
import { sumOver } from '../../math/sums.ts';
import { experimentSchema } from '../../model/experiment.ts';
import type { ServiceLevel } from '../../model/requirements.ts';
import type { SimulationResult } from '../../model/simulation-result.ts';
import { formatPercent, signedPercent } from '../../model/units.ts';
import { causeOf } from './causes.ts';
import { change, gainClaim } from './claims.ts';
import { categoryChart, cell } from './figures.ts';
import { idealFor, type Variant } from './knees.ts';
import { meanOfKnown } from './mean-of-known.ts';
import type { Rig, Study } from './study.ts';

const NETWORK = { mesh: { rows: 4, cols: 4 }, vcs: 1, bufferFlits: 4, routerCycles: 1, source: 'poisson' } as const;
const [WARMUP_CYCLES, CYCLES] = [20_000, 200_000];
/** By urgency. The lengths are QNoC's, which the paper builds on. The packets and the gains are the paper's. */
const LEVELS: { name: string; level: ServiceLevel; packetFlits: number; packets: number; stated: number }[] = [
  { name: 'Signalling', level: 'signalling', packetFlits: 2, packets: 6507, stated: 5.1 / 5.8 - 1 },
  { name: 'Real-time', level: 'real-time', packetFlits: 40, packets: 2050, stated: 38 / 45 - 1 },
  { name: 'Read-write', level: 'read-write', packetFlits: 4, packets: 16_770, stated: 5.71 / 6.1 - 1 },
  { name: 'Block transfer', level: 'block-transfer', packetFlits: 2000, packets: 144, stated: 5.96 / 8.1 - 1 },
];
/** XY saturates a little above the last. */
const RATES = [0.1, 0.2, 0.3];
const TIMERS = [1, 16, 256];
const SEEDS = 4;

interface Row {
  name: string;
  rate: number;
  deadlocks: number;
  /** By level: the change in latency against XY, over the runs that did not deadlock. */
  changes: number[];
}

/** Of the load. */
function shareOf({ packets, packetFlits }: (typeof LEVELS)[number]): number {
  return (packets * packetFlits) / sumOver(LEVELS, (one) => one.packets * one.packetFlits);
}

function runsOf(rig: Rig, variant: Variant, rate: number): Promise<SimulationResult[]> {
  const window = { warmupCycles: rig.scaled(WARMUP_CYCLES), cycles: rig.scaled(CYCLES) };
  const experiment = experimentSchema.parse({ ...NETWORK, ...variant, ...window });
  const loads = LEVELS.map((one) => ({ level: one.level, packetFlits: one.packetFlits, rate: rate * shareOf(one) }));
  return Promise.all(
    Array.from({ length: SEEDS }, (_, at) =>
      rig.context.run('mixedLevels', { experiment, loads }, deriveSeed(rig.seed, at)),
    ),
  );
}

const latencyOf = ({ classes }: SimulationResult, level: number): number => classes[level].latency?.meanCycles ?? NaN;

function rowOf(name: string, rate: number, runs: SimulationResult[], xy: SimulationResult[]): Row {
  const live = runs.flatMap(({ outcome }, at) => (outcome === 'stalled' ? [] : at));
  const changes = LEVELS.map((_, level) =>
    meanOfKnown(live.map((at) => change(latencyOf(runs[at], level), latencyOf(xy[at], level)))),
  );
  return { name, rate, deadlocks: runs.length - live.length, changes };
}

async function atRate(rig: Rig, rate: number): Promise<{ xy: SimulationResult[]; published: Row[]; safe: Row }> {
  const variants: Variant[] = [
    ...[{}, { vcs: 2 }, { vcs: 2, routing: 'timer' }],
    ...TIMERS.map((wait): Variant => ({ routing: 'timer', timerCycles: [wait], escapeVc: 'none', force: true })),
  ];
  const [xy, twoVcs, safe, ...published] = await Promise.all(variants.map((variant) => runsOf(rig, variant, rate)));
  return {
    xy,
    published: published.map((runs, at) => rowOf(`As published, a timer of ${TIMERS[at]}`, rate, runs, xy)),
    safe: rowOf('With an escape VC, against XY on two VCs', rate, safe, twoVcs),
  };
}

function bestOf(rows: Row[], level: number): number {
  return Math.min(...rows.map(({ changes }) => changes[level]).filter(Number.isFinite));
}

export const timerStudy: Study = {
  tasks: RATES.length * SEEDS * (3 + TIMERS.length),
  async run(rig) {
    const measured = await Promise.all(RATES.map((rate) => atRate(rig, rate)));
    const published = measured.flatMap((one) => one.published);
    const safe = measured.map((one) => one.safe);
    const best = LEVELS.map((_, level) => bestOf(published, level));
    const claims = LEVELS.map(({ name, stated }, level) =>
      gainClaim(`Latency against XY, ${name.toLowerCase()}`, stated, best[level]),
    );
    const heaviest = measured[RATES.length - 1];
    const waits = LEVELS.map(({ packetFlits }, level) => {
      const xyCycles = meanOfKnown(heaviest.xy.map((run) => latencyOf(run, level)));
      const idleCycles = idealFor({ ...NETWORK, packetFlits }, rig.seed).zeroLoadLatencyCycles;
      return { xyCycles, idleCycles, most: change(idleCycles, xyCycles) };
    });
    const deadlocks = (rows: Row[]): string => `${sumOver(rows, (row) => row.deadlocks)} of ${SEEDS * rows.length}`;
    return {
      setup: [
        'The mesh is 4×4, with one VC for each of four service levels. The method runs as published, with no escape VC.',
        `Assumed: uniform Poisson traffic, one-cycle routers, buffers of 4 flits and QNoC's lengths of packets. Their numbers are in the paper's proportion, so that blocks are ${formatPercent(shareOf(LEVELS[3]))} of the load.`,
        'The paper gives no load, and takes the best timer for each level. So each claim has the best of all loads and timers, over the runs that do not deadlock.',
      ],
      claims,
      charts: [
        categoryChart(
          { title: 'The best change in latency against XY', yLabel: 'Per cent' },
          LEVELS.map(({ name }) => name),
          {
            Timer: best.map((share) => 100 * share),
            'With an escape VC': LEVELS.map((_, level) => 100 * bestOf(safe, level)),
          },
          { Timer: LEVELS.map(({ stated }) => 100 * stated) },
        ),
      ],
      causes: [
        ...causeOf(
          claims.slice(0, 3),
          'Urgent packets pre-empt the others, so they seldom find their VC taken and their timer seldom starts.',
          `Even an empty network would change XY's latency by only ${signedPercent(waits[0].most)} for signalling, and ${signedPercent(waits[1].most)} for real-time packets.`,
          'Read-write packets wait for the flits of those two, which the timer does not see.',
        ),
        ...causeOf(
          claims.slice(3),
          `Blocks do wait for each other, but where they wait long the published method deadlocks: in ${deadlocks(heaviest.published)} runs at a rate of ${RATES[RATES.length - 1]}.`,
          `With an escape VC ${deadlocks(safe)} runs do, and blocks gain at best ${signedPercent(bestOf(safe, 3))}, since XY can use the second VC too.`,
        ),
      ],
      tables: [
        {
          title: 'Latency against XY',
          head: ['Method', 'Rate', 'Runs that deadlock', ...LEVELS.map(({ name }) => name)],
          rows: [...published, ...safe].map((row) => [
            ...[row.name, String(row.rate), deadlocks([row])],
            ...row.changes.map(signedPercent),
          ]),
        },
        {
          title: 'The most that any routing could save, at the highest load',
          head: ['Level', 'XY, cycles', 'An empty network', 'Change', 'The paper'],
          rows: LEVELS.map(({ name, stated }, level) => [
            ...[name, cell(waits[level].xyCycles), cell(waits[level].idleCycles)],
            ...[signedPercent(waits[level].most), signedPercent(stated)],
          ]),
        },
      ],
    };
  },
};

import { deriveSeed } from '../../math/random.ts';
import { meanOf } from '../../math/sums.ts';
import { signedPercent } from '../../model/units.ts';
import { causeOf } from './causes.ts';
import { baselineClaim, change, gainClaim } from './claims.ts';
import { cell, throughputChart } from './figures.ts';
import type { Variant } from './knees.ts';
import { each, Rig, type Point, type Setup, type Study } from './study.ts';

const SETUP: Setup = {
  ...{ mesh: { rows: 4, cols: 4 }, vcs: 1, bufferFlits: 4, packetFlits: 1, routerCycles: 1 },
  ...{ warmupCycles: 1000, cycles: 10_000 },
};
const METHODS = {
  XY: {},
  Random: { routing: 'odd-even', selection: 'random' },
  'Buffer level': { routing: 'odd-even', selection: 'buffer-level' },
  'Ant colony': { routing: 'odd-even', selection: 'aco' },
} satisfies Record<string, Variant>;
const RATES = [0.1, 0.2, 0.4, 0.5, 0.6, 0.8];
const STATED_RATES = [0.2, 0.5, 0.6];
const JUDGED_RATE = 0.5;
/** With the thesis's accepted rates at each of `STATED_RATES`. */
const PATTERNS = {
  Uniform: {
    pattern: 'uniform',
    stated: {
      XY: [0.199, 0.374, 0.299],
      Random: [0.199, 0.321, 0.236],
      'Buffer level': [0.199, 0.2779, 0.262],
      'Ant colony': [0.197, 0.3441, 0.261],
    },
  },
  Transpose: {
    pattern: 'antitranspose',
    stated: {
      XY: [0.199, 0.337, 0.325],
      Random: [0.199, 0.275, 0.362],
      'Buffer level': [0.199, 0.3095, 0.362],
      'Ant colony': [0.196, 0.3612, 0.286],
    },
  },
};
const VARIANTS: Record<string, Variant> = {
  'As above': {},
  'An ant in every tenth packet': { antPeriod: 10 },
  'Two-cycle routers, which saturate sooner': { routerCycles: 2 },
};
const SEEDS = 4;

const acceptedAt = (points: Point[], rate: number): number => points[RATES.indexOf(rate)].acceptedRate;

/** Of the ant colony over buffer level, by seed. */
function gainsOf(rig: Rig, variant: Variant): Promise<number[]> {
  return Promise.all(
    Array.from({ length: SEEDS }, async (_, at) => {
      const own = new Rig(rig.context, deriveSeed(rig.seed, at), rig.isQuick);
      const [ants, level] = await Promise.all(
        [METHODS['Ant colony'], METHODS['Buffer level']].map((method) =>
          own.run({ ...SETUP, ...method, ...variant }, JUDGED_RATE),
        ),
      );
      return change(ants.acceptedRate, level.acceptedRate);
    }),
  );
}

export const acoStudy: Study = {
  tasks: 2 * (4 * RATES.length + 6 * SEEDS),
  async run(rig) {
    const measured = Object.values(
      await each(PATTERNS, async ({ pattern, stated }, name) => {
        const [curves, gains] = await Promise.all([
          each(METHODS, (method) => rig.curve({ ...SETUP, pattern, ...method }, RATES)),
          each(VARIANTS, (variant) => gainsOf(rig, { pattern, ...variant })),
        ]);
        const statedGain = (at: number): number => change(stated['Ant colony'][at], stated['Buffer level'][at]);
        const most = change(JUDGED_RATE, acceptedAt(curves['Buffer level'], JUDGED_RATE));
        return { name, traffic: name.toLowerCase(), stated, statedGain, curves, gains, most };
      }),
    );
    const gains = measured.map(({ traffic, statedGain, gains: own }) =>
      gainClaim(`Throughput against buffer level, ${traffic}`, statedGain(1), meanOf(own['As above'])),
    );
    const baselines = measured.map(({ traffic, stated, curves }) =>
      baselineClaim(
        `Throughput of buffer level, ${traffic}`,
        stated['Buffer level'][1],
        acceptedAt(curves['Buffer level'], JUDGED_RATE),
        'packets a cycle',
      ),
    );
    const listed = (figure: (one: (typeof measured)[number]) => number): string =>
      measured.map((one) => `${signedPercent(figure(one))} on ${one.traffic} traffic`).join(' and ');
    return {
      setup: [
        'The mesh is 4×4, with one FIFO of 4 one-flit packets at each input and one-cycle routers. One packet in 100 is an ant.',
        `Throughput is taken at an offered ${JUDGED_RATE}, where the thesis has its largest gains. Its hotspot traffic, which shows none, is left out.`,
        'Our ants return on wires of their own, since their way back takes forbidden turns.',
      ],
      claims: [...gains, ...baselines],
      charts: measured.map(({ name, stated, curves }) => {
        const chart = throughputChart(name, curves);
        for (const [method, rates] of Object.entries(stated))
          chart.series.push({
            name: method,
            isPaper: true,
            points: rates.map((y, at) => ({ x: STATED_RATES[at], y })),
          });
        return chart;
      }),
      causes: causeOf(
        gains,
        "The thesis's baseline carries far less than such a router can. Ours carries nearly all that is offered.",
        `So no selection could gain more than ${listed(({ most }) => Math.max(0, most))}.`,
        `One step further, at an offered ${STATED_RATES[2]}, the thesis's own gain is ${listed(({ statedGain }) => statedGain(2))}.`,
      ),
      tables: [
        {
          title: `Accepted packets per node per cycle at an offered ${JUDGED_RATE}, with the thesis's in brackets`,
          head: ['Traffic', ...Object.keys(METHODS)],
          rows: measured.map(({ name, stated, curves }) => [
            name,
            ...(Object.keys(METHODS) as (keyof typeof METHODS)[]).map(
              (method) => `${cell(acceptedAt(curves[method], JUDGED_RATE))} (${cell(stated[method][1])})`,
            ),
          ]),
        },
        {
          title: `Throughput against buffer level, over ${SEEDS} seeds`,
          head: ['Set-up', ...measured.map(({ name }) => name)],
          rows: Object.keys(VARIANTS).map((variant) => [
            variant,
            ...measured.map(({ gains: own }) =>
              [Math.min(...own[variant]), Math.max(...own[variant])].map(signedPercent).join(' to '),
            ),
          ]),
        },
      ],
    };
  },
};

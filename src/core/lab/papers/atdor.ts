import { deriveSeed } from '../../math/random.ts';
import { meanOf } from '../../math/sums.ts';
import type { PaperChart } from '../../model/paper-result.ts';
import { signedPercent } from '../../model/units.ts';
import { change, orderingClaim } from './claims.ts';
import { cell } from './figures.ts';
import { FLOW_PATTERNS, FLOW_ROUTINGS, type FlowOutcome, type FlowRouting } from './flow-model.ts';
import type { Study } from './study.ts';

const DRAWS = 20;
/** The linear programme takes far longer than the rest. */
const SOLVED_DRAWS = 2;
const RELATIVE_LOADS = Array.from({ length: 80 }, (_, at) => (at + 1) / 100);
const MOST_CYCLES = 60;
const BASELINES = ['XY', 'O1TURN'] as const;

function saturationOf(draws: FlowOutcome[], routing: FlowRouting): number {
  return meanOf(draws.map(({ routings }) => routings[routing].saturatesAt));
}

/** The most that any split between XY and YX routes could gain, on the draws for which that was solved. */
function roomOver(draws: FlowOutcome[], routing: FlowRouting): number {
  return meanOf(
    draws.flatMap(({ splitFullAt, routings }) =>
      splitFullAt ? change(splitFullAt, routings[routing].saturatesAt) : [],
    ),
  );
}

function chartOf(title: string, draws: FlowOutcome[]): PaperChart {
  const series = FLOW_ROUTINGS.map((name) => ({
    ...{ name, isPaper: false },
    points: RELATIVE_LOADS.flatMap((x, at) => {
      // The mean would end with the first draw that saturates.
      const y = draws.map(({ routings }) => routings[name].delays[at]).sort((a, b) => Number(a > b) - Number(a < b))[
        draws.length >> 1
      ];
      return Number.isFinite(y) ? { x, y } : [];
    }),
  }));
  return {
    title,
    xLabel: 'Mean load of a link, over its capacity',
    yLabel: 'Mean delay of the median draw, cycles',
    mostY: MOST_CYCLES,
    series,
  };
}

export const atdorStudy: Study = {
  tasks: DRAWS * FLOW_PATTERNS.length,
  async run(rig) {
    const solved = rig.isQuick ? 0 : SOLVED_DRAWS;
    const outcomes = await Promise.all(
      FLOW_PATTERNS.map(async (pattern) => {
        const draws = Array.from({ length: rig.scaled(DRAWS) }, (_, at) => {
          const draw = { pattern, relativeLoads: RELATIVE_LOADS, solvesSplit: at < solved };
          return rig.context.run('flowModel', draw, deriveSeed(rig.seed, pattern, at));
        });
        return { pattern, draws: await Promise.all(draws) };
      }),
    );
    const judged = outcomes.toReversed().flatMap(({ pattern, draws }) =>
      BASELINES.map((baseline) => {
        const gain = change(saturationOf(draws, 'ATDOR'), saturationOf(draws, baseline));
        const claim = orderingClaim(`Saturation against ${baseline}, ${pattern.toLowerCase()}`, 'higher', gain);
        const room = roomOver(draws, baseline);
        const cause =
          `${pattern}: ${baseline} is nearly balanced already. The best split between XY and YX would gain ` +
          `${signedPercent(room)} on it, and ATDOR does not act on a difference of under a sixteenth.`;
        return { claim, causes: claim.holds || Number.isNaN(room) ? [] : [cause] };
      }),
    );
    return {
      setup: [
        'As in the paper, flows are simulated and not flits: an 8×8 mesh, each link an M/M/1 queue, and no limit at a core.',
        `Saturation is the mean load of a link at which the mean delay is 100 cycles, over ${rig.scaled(DRAWS)} draws of the traffic.`,
        "Assumed: each pair's rate is drawn evenly from 0 to twice its mean, and the hot modules lie anywhere. At equal rates XY is the best routing of uniform traffic.",
        'Left out: local selection and RCA, whose model for flows the paper does not give, and the traces of programs.',
      ],
      claims: judged.map(({ claim }) => claim),
      charts: outcomes.toReversed().map(({ pattern, draws }) => chartOf(pattern, draws)),
      causes: judged.flatMap(({ causes }) => causes),
      tables: [
        {
          title: 'Saturation, as the mean load of a link',
          head: ['Traffic', ...FLOW_ROUTINGS, 'Best split, against ATDOR'],
          rows: outcomes.map(({ pattern, draws }) => [
            ...[pattern, ...FLOW_ROUTINGS.map((routing) => cell(saturationOf(draws, routing)))],
            signedPercent(roomOver(draws, 'ATDOR')),
          ]),
        },
      ],
    };
  },
};

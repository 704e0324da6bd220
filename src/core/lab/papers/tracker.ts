import { meanOf } from '../../math/sums.ts';
import type { Tile } from '../../model/mesh.ts';
import type { PaperTable } from '../../model/paper-result.ts';
import type { SimulationResult } from '../../model/simulation-result.ts';
import { formatPercent, signedPercent } from '../../model/units.ts';
import { linkFairness } from '../rank/load-balance.ts';
import { causeOf } from './causes.ts';
import { change, gainClaim, orderingClaim } from './claims.ts';
import { cell, latencyChart } from './figures.ts';
import { curvesOf, KNEE_TASKS, kneeOf, type Knee, type Variant } from './knees.ts';
import { meanOfKnown } from './mean-of-known.ts';
import { each, type Rig, type Setup, type Study } from './study.ts';

const SETUP: Setup = {
  ...{ mesh: { rows: 4, cols: 4 }, routing: 'odd-even', vcs: 4, bufferFlits: 3, routerCycles: 2, speculates: true },
  packetFlits: [1, 2, 3, 4].map((flits) => ({ flits, weight: flits === 1 ? 60 : 40 / 3 })),
  ...{ warmupCycles: 1000, cycles: 8000 },
};
const SELECTIONS = { 'Free VCs': 'free-vc', FON: 'fon', NoP: 'nop', BOFAR: 'bofar', TRACKER: 'tracker' };
type Selection = keyof typeof SELECTIONS;
/** TRACKER's latency against each. */
const STATED = { 'Free VCs': -0.43, FON: -0.17, NoP: -0.41, BOFAR: -0.21 };
const BASELINES = Object.keys(STATED) as (keyof typeof STATED)[];
const PATTERNS = {
  Uniform: 'uniform',
  Tornado: 'tornado',
  'Bit complement': 'bitcomp',
  Transpose: 'transpose',
  'Bit reverse': 'bitrev',
};
/** The most by which the paper has TRACKER put off saturation. */
const STATED_EXTENSION = 0.015;

/**
 * Node 0 sends to node 5 by either of two links. The one from node 1 is blocked, since it leads on to a node that gets
 * too much. The one from node 4 is half full, and flows.
 */
const FORK = [
  { source: 0, destination: 5, share: 0.05 },
  { source: 4, destination: 6, share: 0.5 },
  ...[1, 8, 9, 10, 13].map((source) => ({ source, destination: 9, share: 0.9 })),
];

type Knees = Record<string, Record<Selection, Knee>>;

function kneesOf(rig: Rig, patterns: Record<string, string>, variant: Variant): Promise<Knees> {
  return each(patterns, (pattern) =>
    each(SELECTIONS, (selection) => kneeOf(rig, { ...SETUP, ...variant, pattern, selection })),
  );
}

function saturationGain(knees: Knees, baseline: Selection): number {
  return meanOf(Object.values(knees).map((own) => change(own.TRACKER.rate, own[baseline].rate)));
}

/** The highest that was tried short of saturation. Just past it, one run's latency is a matter of chance. */
function lastSteadyRate({ rate, points }: Knee): number {
  return points.findLast((point) => point.rate < rate)?.rate ?? rate;
}

/** Geometric means over the patterns, each at the rate where the first of the two saturates. */
async function sideBySide(rig: Rig, knees: Knees, baseline: Selection): Promise<{ latency: number; fairness: number }> {
  const pairs = await each(PATTERNS, async (pattern, name) => {
    const rate = Math.min(lastSteadyRate(knees[name].TRACKER), lastSteadyRate(knees[name][baseline]));
    const [own, other] = await Promise.all(
      [SELECTIONS.TRACKER, SELECTIONS[baseline]].map((selection) =>
        rig.run({ ...SETUP, pattern, selection, detail: true }, rate),
      ),
    );
    return [change(own.meanLatencyCycles, other.meanLatencyCycles), change(linkFairness(own), linkFairness(other))];
  });
  const [latency, fairness] = [0, 1].map((at) =>
    Math.expm1(meanOfKnown(Object.values(pairs).map((pair) => Math.log1p(pair[at])))),
  );
  return { latency, fairness };
}

function flitsOn({ links = [] }: SimulationResult, ...ends: Tile[]): number {
  return links.find(({ from, to }) => String([from, to]) === String(ends))?.flitsPerCycle ?? NaN;
}

async function atFork(rig: Rig, selection: string): Promise<{ blocked: number; flowing: number; misled: number }> {
  const run = await rig.run({ ...SETUP, pattern: 'table', table: FORK, selection, detail: true }, 1);
  const [east, south] = [flitsOn(run, [0, 0], [0, 1]), flitsOn(run, [0, 0], [1, 0])];
  return {
    blocked: flitsOn(run, [0, 1], [1, 1]),
    flowing: flitsOn(run, [1, 0], [1, 1]),
    misled: east / (east + south),
  };
}

function saturationTable(variants: Record<string, Knees>): PaperTable {
  return {
    title: "TRACKER's saturation rate against each, as the mean over the patterns",
    head: ['Set-up', ...BASELINES],
    rows: Object.entries(variants).map(([name, knees]) => [
      name,
      ...BASELINES.map((baseline) => signedPercent(saturationGain(knees, baseline))),
    ]),
  };
}

export const trackerStudy: Study = {
  tasks: KNEE_TASKS * 60 + 45,
  async run(rig) {
    const { Uniform, Tornado } = PATTERNS;
    const [knees, emptied, larger, forks] = await Promise.all([
      kneesOf(rig, PATTERNS, {}),
      kneesOf(rig, PATTERNS, { vcReuse: 'when-empty' }),
      kneesOf(rig, { Uniform, Tornado }, { mesh: { rows: 5, cols: 5 }, vcs: 8 }),
      each(SELECTIONS, (selection) => atFork(rig, selection)),
    ]);
    const beside = await each(STATED, (_, baseline) => sideBySide(rig, knees, baseline));
    const gains = BASELINES.map((baseline) =>
      gainClaim(`Latency at saturation against ${baseline}`, STATED[baseline], beside[baseline].latency),
    );
    const fairness = BASELINES.map((baseline) =>
      orderingClaim(`Fairness of the links against ${baseline}`, 'higher', beside[baseline].fairness),
    );
    const shifts = BASELINES.map((baseline) => saturationGain(emptied, baseline) - saturationGain(knees, baseline));
    const fork = forks.TRACKER;
    return {
      setup: [
        'The mesh is 4×4 under odd-even, with four VCs of 3 flits and speculative two-cycle routers. 60% of the packets have one flit, and the others up to four.',
        "Assumed: a VC is given again once a tail has left it, as BookSim's is by default. The table has the other rule.",
        'Assumed: two functions are compared just before the first of them has three times the latency of an empty network.',
        'The paper gives no absolute figure to check a baseline against.',
      ],
      claims: [...gains, ...fairness],
      charts: (['Uniform', 'Tornado'] as const).map((name) => latencyChart(name, curvesOf(knees[name]), 60)),
      causes: [
        ...causeOf(
          [...gains, ...fairness],
          'A count of flits takes a blocked link for an idle one.',
          `At a fork, a blocked link carries ${cell(fork.blocked, 2)} flits a cycle and a flowing one ${cell(fork.flowing, 2)}.`,
          `TRACKER sends ${formatPercent(fork.misled)} of its packets into the jam. NoP, which watches the same links, sends ${formatPercent(forks.NoP.misled)}.`,
        ),
        ...causeOf(
          gains,
          `The paper's gains stand for a saturation rate that is at most ${formatPercent(STATED_EXTENSION)} higher.`,
          `The rule for reusing a VC, which it leaves open, moves TRACKER's lead by up to ${formatPercent(Math.max(...shifts.map(Math.abs)))}.`,
        ),
      ],
      tables: [
        saturationTable({ 'As above': knees, 'A VC must be empty first': emptied, '5×5 with eight VCs': larger }),
        {
          title: 'Saturation, in flits per node per cycle',
          head: ['Traffic', ...Object.keys(SELECTIONS)],
          rows: Object.entries(knees).map(([name, own]) => [name, ...Object.values(own).map(({ rate }) => cell(rate))]),
        },
        {
          title: 'A fork between a blocked link and one that flows',
          head: ['Selection', 'Packets sent into the jam'],
          rows: Object.entries(forks).map(([name, { misled }]) => [name, formatPercent(misled)]),
        },
      ],
    };
  },
};

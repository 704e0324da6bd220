import { meanOf } from '../../math/sums.ts';
import type { Claim } from '../../model/paper-result.ts';
import { formatPercent, signedPercent } from '../../model/units.ts';
import { causeOf } from './causes.ts';
import { baselineClaim, change, gainClaim } from './claims.ts';
import { DUATO_ROUTER } from './duato-router.ts';
import { cell, latencyChart } from './figures.ts';
import { curvesOf, KNEE_TASKS, kneeOf, type Knee, type Variant } from './knees.ts';
import { each, type Rig, type Setup, type Study } from './study.ts';

const SETUP: Setup = { ...DUATO_ROUTER, warmupCycles: 1000, cycles: 4000 };
const OTHER_TIES = 'DBAR, ties by chance';
const SELECTIONS = {
  Local: { selection: 'free-vc' },
  NoP: { selection: 'nop' },
  RCA: { selection: 'rca' },
  DBAR: { selection: 'dbar' },
  [OTHER_TIES]: { selection: 'dbar', unseenLinks: 'idle' },
} satisfies Record<string, Variant>;
const PATTERNS = { Transpose: 'transpose', 'Bit reverse': 'bitrev', Shuffle: 'shuffle', 'Bit complement': 'bitcomp' };
type Pattern = keyof typeof PATTERNS;
const PATTERN_NAMES = Object.keys(PATTERNS) as Pattern[];
const BASELINES = ['Local', 'RCA', 'NoP'] as const;
type Baseline = (typeof BASELINES)[number];
/** With DBAR's saturation rates in the paper, by pattern, and its mean gains. */
const MESHES = {
  '8×8': { side: 8, rates: [0.354, 0.36, 0.408, 0.212], gains: { Local: 0.126, RCA: 0.047, NoP: 0.149 } },
  '4×4': { side: 4, rates: [0.74, 0.785, 0.748, 0.396], gains: { Local: 0.072, RCA: 0.104, NoP: 0.088 } },
};
/** Transpose in one corner of 8×8. The other three carry about 0.04 where that saturates. */
const REGIONS: Variant = {
  pattern: 'regions',
  regions: [0, 1, 2, 3].map((at) => ({
    tile: [4 * (at >> 1), 4 * (at % 2)],
    mesh: { rows: 4, cols: 4 },
    ...(at === 0 ? { pattern: 'transpose' } : { pattern: 'uniform', scale: 0.06 }),
  })),
};
const STATED_REGION_LOSS = -0.227;
const ISOLATED = {
  DBAR: SELECTIONS.DBAR,
  RCA: SELECTIONS.RCA,
  'RCA, the rim counted as congested': { ...SELECTIONS.RCA, unseenLinks: 'busy' },
} satisfies Record<string, Variant>;

type Knees = Record<Pattern, Record<keyof typeof SELECTIONS, Knee>>;

async function isolationOf(rig: Rig, selection: Variant): Promise<{ alone: number; among: number; loss: number }> {
  const [alone, among] = await Promise.all(
    [{ mesh: { rows: 4, cols: 4 }, pattern: 'transpose' }, REGIONS].map(
      async (variant) => (await kneeOf(rig, { ...SETUP, ...selection, ...variant })).rate,
    ),
  );
  return { alone, among, loss: change(among, alone) };
}

function meanGain(knees: Knees, baseline: Baseline, rateOf: (pattern: Pattern, at: number) => number): number {
  return meanOf(PATTERN_NAMES.map((pattern, at) => change(rateOf(pattern, at), knees[pattern][baseline].rate)));
}

export const dbarStudy: Study = {
  tasks: KNEE_TASKS * 46,
  async run(rig) {
    const [measured, isolation] = await Promise.all([
      each(MESHES, async ({ side, rates, gains }, name) => {
        const knees = await each(PATTERNS, (pattern) =>
          each(SELECTIONS, (selection) =>
            kneeOf(rig, { ...SETUP, mesh: { rows: side, cols: side }, pattern, ...selection }),
          ),
        );
        const claimOn = (baseline: Baseline): Claim =>
          gainClaim(
            `Saturation against ${baseline === 'Local' ? 'local selection' : baseline}, ${name}`,
            gains[baseline],
            meanGain(knees, baseline, (pattern) => knees[pattern].DBAR.rate),
          );
        const withStated = (baseline: Baseline): number => meanGain(knees, baseline, (_, at) => rates[at]);
        const withBetterTies = (baseline: Baseline): number =>
          meanGain(knees, baseline, (pattern) => Math.max(knees[pattern].DBAR.rate, knees[pattern][OTHER_TIES].rate));
        return { name, rates, gains, knees, claims: BASELINES.map(claimOn), withStated, withBetterTies };
      }),
      each(ISOLATED, (selection) => isolationOf(rig, selection)),
    ]);
    const [meshes, large, small] = [Object.values(measured), measured['8×8'], measured['4×4']];
    const region = gainClaim('Saturation of RCA beside three quiet regions', STATED_REGION_LOSS, isolation.RCA.loss);
    const baselines = PATTERN_NAMES.map((pattern, at) =>
      baselineClaim(
        `Saturation of DBAR, 8×8 ${pattern.toLowerCase()}`,
        large.rates[at],
        large.knees[pattern].DBAR.rate,
        'flits a cycle',
      ),
    );
    const swings = PATTERN_NAMES.map((pattern) =>
      change(large.knees[pattern][OTHER_TIES].rate, large.knees[pattern].DBAR.rate),
    );
    return {
      setup: [
        'Routers are speculative and take two cycles, with eight VCs of 5 flits. Packets have 1 to 6 flits. A head chooses its output once.',
        'Saturation is where the latency is three times that of an empty network. Gains are means over four patterns.',
        'Runs are shorter than the paper’s. Its application traces, and its 6×6 and irregular regions, are left out.',
      ],
      claims: [...meshes.flatMap(({ claims }) => claims), region, ...baselines],
      charts: PATTERN_NAMES.map((pattern, at) =>
        latencyChart(`8×8 ${pattern.toLowerCase()}`, curvesOf(large.knees[pattern]), 120, { DBAR: large.rates[at] }),
      ),
      causes: [
        ...causeOf(
          [...large.claims.slice(0, 2), small.claims[0]],
          `The baselines agree: on 8×8 the paper's rates for DBAR are ${signedPercent(large.withStated('Local'))} against our local selection, and ${signedPercent(large.withStated('RCA'))} against our RCA.`,
          "DBAR's one bit for each link leaves many ties, which the paper's listing gives to the longer way.",
          `Leaving them to chance moves saturation by ${signedPercent(Math.min(...swings))} to ${signedPercent(Math.max(...swings))}.`,
          `With the better rule for each pattern, the gain over local selection is ${signedPercent(large.withBetterTies('Local'))}.`,
        ),
        ...causeOf(
          [large.claims[2], ...small.claims.slice(1)],
          "The paper's NoP, and its RCA on 4×4, are weaker than ours.",
          `Even its own rates for DBAR are only ${signedPercent(large.withStated('NoP'))} and ${signedPercent(small.withStated('NoP'))} against our NoP, and ${signedPercent(small.withStated('RCA'))} against our RCA on 4×4.`,
        ),
        ...causeOf(
          [region],
          'Our RCA adds up busy VCs, so that a quiet region looks like the rim.',
          `If the rim counts as congested, as where free VCs are added up, RCA loses ${formatPercent(Math.abs(isolation['RCA, the rim counted as congested'].loss))}.`,
        ),
      ],
      tables: [
        {
          title: 'Saturation, in flits per node per cycle',
          head: ['Traffic', ...Object.keys(SELECTIONS), "The paper's DBAR"],
          rows: meshes.flatMap(({ name, knees, rates }) =>
            PATTERN_NAMES.map((pattern, at) => [
              `${name} ${pattern.toLowerCase()}`,
              ...[...Object.values(knees[pattern]).map(({ rate }) => rate), rates[at]].map((rate) => cell(rate)),
            ]),
          ),
        },
        {
          title: 'Mean gains over our baselines',
          head: ['Against', 'The paper’s gain', 'Our DBAR', 'With the better ties', 'The paper’s rates for DBAR'],
          rows: meshes.flatMap(({ name, gains, claims, withStated, withBetterTies }) =>
            BASELINES.map((baseline, at) => [
              `${baseline}, ${name}`,
              ...[gains[baseline], claims[at].ours ?? NaN, withBetterTies(baseline), withStated(baseline)].map(
                signedPercent,
              ),
            ]),
          ),
        },
        {
          title: 'Transpose on 4×4, alone and beside three quiet regions',
          head: ['Selection', 'Alone', 'Beside them', 'Change'],
          rows: Object.entries(isolation).map(([name, { alone, among, loss }]) => [
            name,
            cell(alone),
            cell(among),
            signedPercent(loss),
          ]),
        },
      ],
    };
  },
};

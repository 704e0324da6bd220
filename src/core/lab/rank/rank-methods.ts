import { deriveSeed } from '../../math/random.ts';
import { largestFallback } from '../../model/fallback.ts';
import { isInputError } from '../../model/input-error.ts';
import { totalVcs } from '../../model/network.ts';
import type { Contender, Ranking, Refused } from '../../model/ranking.ts';
import { sweepPointSchema } from '../../model/simulation-result.ts';
import { count } from '../../model/units.ts';
import { isDeadlockRisk } from '../../route/deadlock-risk.ts';
import { extraHardwareOf, safeVcs } from '../../route/mesh/registry.ts';
import { sendersIn } from '../../simulate/patterns/nodes.ts';
import { highestRate, levelMix, patternStreams } from '../../simulate/synthetic/pattern-streams.ts';
import { uniformFabric } from '../../simulate/synthetic/uniform-fabric.ts';
import { refuseDeadlock } from '../refuse-deadlock.ts';
import { checkSaturationSearch } from '../sweep/check-saturation.ts';
import { idealOf } from '../sweep/ideal.ts';
import { SATURATION_FACTOR } from '../sweep/plan-sweep.ts';
import type { LabContext } from '../tasks.ts';
import { contendersOf } from './contenders.ts';
import { findLimits } from './find-limits.ts';
import { findKnee, type Knee } from './knee-search.ts';
import { estimateOf, standingsOf } from './standings.ts';
import type { TrialPoint } from './trials.ts';
import { type Workload, type WorkloadInput, workloadOf } from './workload.ts';

/** Of a method's saturation rate: where its curve gets points beside those of the search. */
const CURVE_SHARES = [0.1, 0.4, 0.7, 0.88];
/** Of the lowest saturation rate, so that every method is under load and none is saturated. */
const COMMON_SHARE = 0.9;
/** What the search usually takes. */
const RUNS = { firstSeed: 8, laterSeed: 2.5 };

interface Measured {
  contender: Contender;
  workload: Workload;
  zeroLoadLatencyCycles: number;
  /** As `extraHardwareOf` counts them. */
  portVcs: number;
  knees: Knee[];
  /** Its sources hold back before the network is full, so that latency does not show the saturation. */
  isSourceBound: boolean;
  points: TrialPoint[];
}

interface RankingRun {
  seed: number;
  seeds: number;
  limitRate: number;
  run: LabContext['run'];
}

export async function rankMethods(
  { methods, seeds, rate, ...given }: WorkloadInput & { methods: string[]; seeds: number; rate?: number },
  seed: number,
  context: LabContext,
): Promise<Ranking> {
  const contenders = contendersOf(methods, given.selection);
  const workload = workloadOf(given);
  checkSaturationSearch({ ...workload.experiment, selection: undefined, detail: true }, seed);
  // A rate that no source can offer is refused before the long part.
  if (rate !== undefined) patternStreams(workload.experiment, sendersIn(workload.experiment, seed), rate);
  const found = await findLimits(workload, seed, context);
  const { anyRouting, bestSplit } = found.limits;

  const runsEach = RUNS.firstSeed + RUNS.laterSeed * (seeds - 1) + CURVE_SHARES.length + 2;
  const run = counting(context, contenders.length * runsEach);
  const ranking = { seed, seeds, limitRate: anyRouting.rate, run };
  const outcomes = await Promise.all(contenders.map((contender) => measureOrRefuse(contender, workload, ranking)));
  const measured = outcomes.filter((outcome) => 'knees' in outcome);
  const refused = outcomes.filter((outcome) => 'reason' in outcome);
  if (measured.length === 0) return { ...found, seeds, commonRate: null, ranked: [], refused };

  const lowest = Math.min(...measured.map(({ knees }) => estimateOf(knees).saturationRate));
  const commonRate = rate ?? Number((COMMON_SHARE * lowest).toPrecision(2));
  const entries = measured.map(async ({ contender, workload, zeroLoadLatencyCycles, portVcs, knees, points }) => {
    const estimate = estimateOf(knees);
    return {
      ...contender,
      ...estimate,
      saturationBySeed: knees.map((knee) => knee.rate),
      shareOfLimit: estimate.saturationRate / anyRouting.rate,
      shareOfBestSplit: estimate.saturationRate / bestSplit.rate,
      zeroLoadLatencyCycles,
      extraHardware: extraHardwareOf(workload.experiment, found.mesh, portVcs),
      points: points.map((point) => sweepPointSchema.parse(point)),
      ...largestFallback(points),
      atCommonRate: await run('closeUp', { workload, rate: commonRate, patternSeed: seed }, seed),
    };
  });
  const ranked = standingsOf(await Promise.all(entries));
  return { ...found, notes: [...measured.flatMap(notesOn), ...found.notes], seeds, commonRate, ranked, refused };
}

/** Runs tasks, and reports each that ends. */
function counting(context: LabContext, expected: number): LabContext['run'] {
  let finished = 0;
  return (name, input, seed) =>
    context.run(name, input, seed).finally(() => {
      const stage = name === 'closeUp' ? 'Measuring the links' : 'Finding saturation';
      context.progress({ stage, fraction: Math.min(0.99, ++finished / expected) });
    });
}

async function measureOrRefuse(
  contender: Contender,
  shared: Workload,
  ranking: RankingRun,
): Promise<Measured | Refused> {
  const { routing, selection } = contender;
  const experiment = { ...shared.experiment, routing, selection };
  try {
    refuseDeadlock(experiment);
    return await measure(contender, { ...shared, experiment }, ranking);
  } catch (error) {
    if (!isInputError(error)) throw error;
    if (!isDeadlockRisk(error)) return { ...contender, reason: error.problems.join(' '), canDeadlock: false };
    const reason =
      experiment.vcs < safeVcs(routing)
        ? `A deadlock is possible on ${count(experiment.vcs, 'VC')}: ${routing} needs ${safeVcs(routing)}.`
        : `A deadlock is possible: ${routing} needs its escape VC.`;
    return { ...contender, reason, canDeadlock: true };
  }
}

async function measure(
  contender: Contender,
  workload: Workload,
  { seed, seeds, limitRate, run }: RankingRun,
): Promise<Measured> {
  const { experiment } = workload;
  const senders = sendersIn(experiment, seed);
  const levels = levelMix(experiment).map(({ level }) => level);
  const fabric = uniformFabric(experiment, levels);
  const { zeroLoadLatencyCycles, channelLoadBound } = idealOf(experiment, fabric, senders);
  const kneeCycles = SATURATION_FACTOR * zeroLoadLatencyCycles;
  const fullRate = Math.min(limitRate, channelLoadBound);
  const topRate = Math.min(fullRate, highestRate(experiment, senders));
  const pointAt = (rate: number, runSeed: number): Promise<TrialPoint> =>
    run('point', { workload, rate, patternSeed: seed, ceilingCycles: 1.5 * kneeCycles }, runSeed);
  const search = (runSeed: number, guess?: number): Promise<Knee> =>
    findKnee({ topRate, kneeCycles, measure: (rate) => pointAt(rate, runSeed) }, guess);

  const first = await search(seed);
  const guess = first.isReached ? first.rate : undefined;
  const curveRates = CURVE_SHARES.map((share) => Number((share * first.rate).toPrecision(3))).filter(
    (rate) => rate > 0 && !first.points.some((point) => point.rate === rate),
  );
  const [later, curve] = await Promise.all([
    Promise.all(Array.from({ length: seeds - 1 }, (_, at) => search(deriveSeed(seed, 'rank', at), guess))),
    Promise.all(curveRates.map((rate) => pointAt(rate, seed))),
  ]);
  const points = [...first.points, ...curve].sort((a, b) => a.rate - b.rate);
  const portVcs = totalVcs(fabric.links[0]);
  const knees = [first, ...later];
  const holdsBack = experiment.source === 'closed-loop' || topRate < fullRate;
  const isSourceBound = holdsBack && knees.some(({ isReached }) => !isReached);
  return { contender, workload, zeroLoadLatencyCycles, portVcs, knees, isSourceBound, points };
}

function notesOn({ contender: { name }, knees, isSourceBound }: Measured): string[] {
  const hasStalled = knees.some(({ points }) => points.some(({ isStalled }) => isStalled));
  return [
    ...(hasStalled ? [`${name} deadlocked in some runs, which count as saturated.`] : []),
    ...(isSourceBound
      ? [`The latency of ${name} did not triple, so its figure is the rate that it carried at the highest load.`]
      : []),
  ];
}

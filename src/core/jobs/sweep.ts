import type { z } from 'zod';
import { experimentSchema } from '../model/experiment.ts';
import { InputError, isInputError } from '../model/input-error.ts';
import { sweepResultSchema, type SweepPoint, type SweepResult } from '../model/simulation-result.ts';
import { checkSaturationSearch } from '../simulate/synthetic/check-saturation.ts';
import { idealOf } from '../simulate/synthetic/ideal.ts';
import { meshFabric } from '../simulate/synthetic/mesh-fabric.ts';
import { sendersIn } from '../simulate/synthetic/nodes.ts';
import { highestRate, levelMix } from '../simulate/synthetic/pattern-streams.ts';
import {
  curveSearch,
  FIRST_POINTS,
  MOST_POINTS,
  saturationRateOf,
  type CurveSearch,
  type Measure,
} from '../simulate/synthetic/saturation-search.ts';
import { refuseDeadlock } from './check.ts';
import { checkedPart, type Division } from './division.ts';
import { defineJob, type JobContext } from './job.ts';

/** Saturation is where the mean latency is this many times that of zero load. */
export const SATURATION_FACTOR = 3;
/** The cap of one point, unless the user sets another. */
const POINT_FLIT_HOPS = 3e7;
const SCOUT_FLIT_HOPS = 4e6;

const inputSchema = experimentSchema.omit({ detail: true });
type Input = z.output<typeof inputSchema>;

interface Sweep extends Omit<CurveSearch, 'finish'> {
  measure: Measure;
  finish(points: SweepPoint[]): Promise<SweepResult>;
}

export const sweepJob = defineJob({
  input: inputSchema,
  output: sweepResultSchema,
  async run(input, seed, context) {
    const sweep = planSweep(input, seed)(context);
    const points = await Promise.all([sweep.closeIn(), Promise.all(sweep.firstRates.map(sweep.measure))]);
    return sweep.finish(points.flat());
  },
});

/** One part for each of the first points. The last part searches for saturation, and puts the curve together. */
export function divideSweep(input: Input, seed: number): Division<SweepResult> {
  const sweepIn = planSweep(input, seed);
  return {
    titles: [...Array.from({ length: FIRST_POINTS }, (_, at) => `point ${at + 1}`), 'the search for saturation'],
    async run(index, context) {
      const sweep = sweepIn(context);
      if (index < FIRST_POINTS) return sweep.measure(sweep.firstRates[index]);
      const closing = await sweep.closeIn();
      const first = sweep.firstRates.map(async (rate, at) => {
        const output = context.outputOf(at);
        return output === undefined
          ? sweep.measure(rate)
          : checkedPart(sweepResultSchema.shape.points.element, output, at);
      });
      return sweep.finish([...closing, ...(await Promise.all(first))]);
    },
    join(outcomes) {
      const refusal = outcomes.find(isInputError);
      if (refusal) throw refusal;
      return checkedPart(sweepResultSchema, outcomes[FIRST_POINTS], FIRST_POINTS);
    },
  };
}

/** Refuses what cannot be swept before anything runs. */
function planSweep(input: Input, seed: number): (context: JobContext) => Sweep {
  const experiment = { ...input, detail: false };
  checkSaturationSearch(experiment, seed);
  refuseDeadlock(experiment);
  const senders = sendersIn(experiment, seed);
  if (senders.length === 0) throw new InputError('No node sends anything, so there is no curve to find.');
  const levels = levelMix(experiment).map(({ level }) => level);
  const ideal = idealOf(experiment, meshFabric(experiment, levels), senders);
  const kneeCycles = SATURATION_FACTOR * ideal.zeroLoadLatencyCycles;
  const topRate = Math.min(ideal.channelLoadBound, highestRate(experiment, senders));
  return (context) => {
    let finished = 0;
    const pointAt = async (rate: number, mostFlitHops: number): Promise<SweepPoint> => {
      const run = { experiment, load: { rate }, ceilingCycles: 1.5 * kneeCycles, mostFlitHops };
      const { meanLatencyCycles, acceptedRate, saturated, converged, cycles, flitHops, latency } = await context.run(
        'synthetic',
        run,
        seed,
      );
      const spread = { intervalCycles: latency?.intervalCycles ?? null, p99Cycles: latency?.p99Cycles ?? null };
      return { rate, meanLatencyCycles, ...spread, acceptedRate, saturated, converged, cycles, flitHops };
    };
    const measure = async (rate: number): Promise<SweepPoint> => {
      const point = await pointAt(rate, POINT_FLIT_HOPS);
      const curvePoint = { rate, meanLatencyCycles: point.meanLatencyCycles };
      context.progress({ stage: 'Sweeping', fraction: Math.min(1, ++finished / MOST_POINTS), curvePoint });
      return point;
    };
    const search = curveSearch(topRate, kneeCycles, (rate) => pointAt(rate, SCOUT_FLIT_HOPS), measure);
    return {
      ...search,
      measure,
      async finish(known) {
        const points = await search.finish(known);
        return { points, saturationRate: saturationRateOf(points, kneeCycles), ...ideal };
      },
    };
  };
}

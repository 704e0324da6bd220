import { experimentSchema } from '../model/experiment.ts';
import { InputError } from '../model/input-error.ts';
import { sweepResultSchema, type SweepPoint } from '../model/simulation-result.ts';
import { idealOf } from '../simulate/synthetic/ideal.ts';
import { meshFabric } from '../simulate/synthetic/mesh-fabric.ts';
import { sendersIn } from '../simulate/synthetic/nodes.ts';
import { highestRate, levelMix } from '../simulate/synthetic/pattern-streams.ts';
import { MOST_POINTS, saturationRateOf, traceCurve } from '../simulate/synthetic/saturation-search.ts';
import { refuseDeadlock } from './check.ts';
import { defineJob } from './job.ts';

/** Saturation is where the mean latency is this many times that of zero load. */
export const SATURATION_FACTOR = 3;
/** The cap of one point, unless the user sets another. */
const POINT_FLIT_HOPS = 3e7;
const SCOUT_FLIT_HOPS = 4e6;

export const sweepJob = defineJob({
  input: experimentSchema.omit({ detail: true }),
  output: sweepResultSchema,
  async run(input, seed, context) {
    const experiment = { ...input, detail: false };
    refuseDeadlock(experiment);
    const senders = sendersIn(experiment, seed);
    if (senders.length === 0) throw new InputError('No node sends anything, so there is no curve to find.');
    const levels = levelMix(experiment).map(({ level }) => level);
    const ideal = idealOf(experiment, meshFabric(experiment, levels), senders);
    const kneeCycles = SATURATION_FACTOR * ideal.zeroLoadLatencyCycles;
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
    const topRate = Math.min(ideal.channelLoadBound, highestRate(experiment, senders));
    const points = await traceCurve(topRate, kneeCycles, (rate) => pointAt(rate, SCOUT_FLIT_HOPS), measure);
    return { points, saturationRate: saturationRateOf(points, kneeCycles), ...ideal };
  },
});

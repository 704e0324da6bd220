import type { Experiment } from '../../model/experiment.ts';
import { largestFallback } from '../../model/fallback.ts';
import { InputError } from '../../model/input-error.ts';
import type { SweepPoint, SweepResult } from '../../model/simulation-result.ts';
import { sendersIn } from '../../simulate/patterns/nodes.ts';
import { highestRate, levelMix } from '../../simulate/synthetic/pattern-streams.ts';
import { uniformFabric } from '../../simulate/synthetic/uniform-fabric.ts';
import { refuseDeadlock } from '../refuse-deadlock.ts';
import type { LabContext } from '../tasks.ts';
import { checkSaturationSearch } from './check-saturation.ts';
import { idealOf } from './ideal.ts';
import { pointOf } from './point-of.ts';
import { curveSearch, MOST_POINTS, saturationRateOf, type CurveSearch, type Measure } from './saturation-search.ts';

/** Saturation is where the mean latency is this many times that of zero load. */
export const SATURATION_FACTOR = 3;
/** The cap of one point, unless the user sets another. */
const POINT_FLIT_HOPS = 3e7;
const SCOUT_FLIT_HOPS = 4e6;

interface Sweep extends Omit<CurveSearch, 'finish'> {
  measure: Measure;
  finish(points: SweepPoint[]): Promise<SweepResult>;
}

/** Refuses what cannot be swept before anything runs. */
export function planSweep(input: Omit<Experiment, 'detail'>, seed: number): (context: LabContext) => Sweep {
  const experiment = { ...input, detail: false };
  checkSaturationSearch(experiment, seed);
  refuseDeadlock(experiment);
  const senders = sendersIn(experiment, seed);
  if (senders.length === 0) throw new InputError('No node sends anything, so there is no curve to find.');
  const levels = levelMix(experiment).map(({ level }) => level);
  const ideal = idealOf(experiment, uniformFabric(experiment, levels), senders);
  const kneeCycles = SATURATION_FACTOR * ideal.zeroLoadLatencyCycles;
  const topRate = Math.min(ideal.channelLoadBound, highestRate(experiment, senders));
  return (context) => {
    let finished = 0;
    const pointAt = async (rate: number, mostFlitHops: number): Promise<SweepPoint> => {
      const run = { experiment, load: { rate }, ceilingCycles: 1.5 * kneeCycles, mostFlitHops };
      return pointOf(rate, await context.run('synthetic', run, seed));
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
        return { points, saturationRate: saturationRateOf(points, kneeCycles), ...ideal, ...largestFallback(points) };
      },
    };
  };
}

// Which rates a sweep tries. It goes in rounds whose points are independent, so they can run on any number of cores
// and the answer stays the same.

import type { SweepPoint } from '../../model/simulation-result.ts';

/** Shares of the channel-load bound. Runs near saturation are the long ones, so they start first. */
const FIRST_SHARES = [0.7, 0.85, 0.55, 1, 0.4, 0.3, 0.2, 0.08];
const POINTS_PER_ROUND = 4;
/** The search ends when the points on either side of saturation are this close, as a share of their rate. */
const RESOLUTION = 0.012;
const MOST_ROUNDS = 6;
/** What a sweep usually takes. */
export const MOST_POINTS = FIRST_SHARES.length + 2 * POINTS_PER_ROUND;

/** Rounded down, so that it never passes the highest rate that a source can offer. */
function tidy(rate: number): number {
  const step = 10 ** (Math.floor(Math.log10(rate)) - 3);
  return Number((Math.floor(rate / step + 1e-9) * step).toPrecision(4));
}

export function firstRates(topRate: number): number[] {
  return FIRST_SHARES.map((share) => Math.min(topRate, tidy(share * topRate)));
}

/** The first point past the knee, and the one before it. */
function bracketOf(points: SweepPoint[], kneeCycles: number): { below?: SweepPoint; above: SweepPoint } | undefined {
  const at = points.findIndex(
    ({ saturated, meanLatencyCycles }) => saturated || (meanLatencyCycles ?? 0) >= kneeCycles,
  );
  return at < 0 ? undefined : { below: at > 0 ? points[at - 1] : undefined, above: points[at] };
}

/** Empty when the search is over. `points` ascend. */
export function nextRates(points: SweepPoint[], kneeCycles: number): number[] {
  const bracket = bracketOf(points, kneeCycles);
  if (!bracket || points.length >= FIRST_SHARES.length + MOST_ROUNDS * POINTS_PER_ROUND) return [];
  const low = bracket.below?.rate ?? 0;
  const width = bracket.above.rate - low;
  if (width <= RESOLUTION * bracket.above.rate) return [];
  return Array.from({ length: POINTS_PER_ROUND }, (_, at) => tidy(low + (width * (at + 1)) / (POINTS_PER_ROUND + 1)));
}

/** Near saturation it is the reciprocal of latency that falls in a straight line, so that is what is interpolated. */
export function saturationRateOf(points: SweepPoint[], kneeCycles: number): number | null {
  const bracket = bracketOf(points, kneeCycles);
  if (!bracket) return null;
  const { below, above } = bracket;
  if (!below?.meanLatencyCycles) return above.rate;
  const from = 1 / below.meanLatencyCycles;
  const share = (from - 1 / kneeCycles) / (from - 1 / (above.meanLatencyCycles ?? Infinity));
  return tidy(below.rate + share * (above.rate - below.rate));
}

/** A percentile of the wait as a multiple of its mean, taking waits as exponential. 1 for the mean itself. */
export function tailFactor(percentile: number | undefined): number {
  return percentile === undefined ? 1 : -Math.log(1 - percentile / 100);
}

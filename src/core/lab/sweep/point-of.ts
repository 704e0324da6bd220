import type { SimulationResult, SweepPoint } from '../../model/simulation-result.ts';

/** What a curve keeps of a run. */
export function pointOf(rate: number, result: SimulationResult): SweepPoint {
  const { meanLatencyCycles, acceptedRate, saturated, converged, cycles, flitHops, latency, fallback } = result;
  const spread = { intervalCycles: latency?.intervalCycles ?? null, p99Cycles: latency?.p99Cycles ?? null };
  const point = { rate, meanLatencyCycles, ...spread, acceptedRate, saturated, converged, cycles, flitHops };
  return { ...point, ...(fallback && { fallback }) };
}

// How well estimates follow synthesis.

import type { AreaFit, SynthesizedRouter } from '../model/rtl-result.ts';

type Areas = Pick<SynthesizedRouter, 'estimatedUm2' | 'cellAreaUm2'>;

export function errorsOf(routers: Areas[], scale = 1): Pick<AreaFit, 'meanError' | 'worstError'> {
  const errors = routers.map(({ estimatedUm2, cellAreaUm2 }) => Math.abs((scale * estimatedUm2) / cellAreaUm2 - 1));
  return { meanError: mean(errors), worstError: Math.max(...errors) };
}

/** The scale is the geometric mean of the ratios. */
export function areaFit(routers: Areas[]): AreaFit {
  const scale = Math.exp(mean(routers.map(({ estimatedUm2, cellAreaUm2 }) => Math.log(cellAreaUm2 / estimatedUm2))));
  const [a, b] = (['estimatedUm2', 'cellAreaUm2'] as const).map((field) =>
    centredRanks(routers.map((router) => router[field])),
  );
  const spearman =
    mean(a.map((rank, at) => rank * b[at])) /
    Math.sqrt(mean(a.map((rank) => rank ** 2)) * mean(b.map((rank) => rank ** 2)));
  return { scale, ...errorsOf(routers, scale), rankCorrelation: Number.isFinite(spearman) ? spearman : null };
}

/** Equal values share the mean of their ranks. */
function centredRanks(values: number[]): number[] {
  const sorted = [...values].sort((a, b) => a - b);
  return values.map((value) => (sorted.indexOf(value) + sorted.lastIndexOf(value) - (values.length - 1)) / 2);
}

function mean(values: number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

// The charts and the cells of a study's findings.

import type { PaperChart } from '../../model/paper-result.ts';
import { formatNumber } from '../../model/units.ts';
import type { Point } from './study.ts';

type Series = PaperChart['series'][number];

export const RATE_LABEL = 'Offered, flits per node per cycle';

export function cell(value: number | null | undefined, digits = 3): string {
  return value === null || value === undefined || !Number.isFinite(value) ? '–' : formatNumber(value, digits);
}

/** `stated` has the saturation rates that the paper gives, by curve. */
export function latencyChart(
  title: string,
  curves: Record<string, Point[]>,
  mostY: number,
  stated: Record<string, number> = {},
): PaperChart {
  const series = [
    ...seriesOf(curves, (point) => point.meanLatencyCycles),
    ...Object.entries(stated).map(([name, x]): Series => ({ name, isPaper: true, points: [{ x, y: null }] })),
  ];
  return { title, xLabel: RATE_LABEL, yLabel: 'Mean latency, cycles', mostY, series };
}

export function throughputChart(title: string, curves: Record<string, Point[]>): PaperChart {
  const series = seriesOf(curves, (point) => point.acceptedRate);
  return { title, xLabel: RATE_LABEL, yLabel: 'Accepted, flits per node per cycle', series };
}

function seriesOf(curves: Record<string, Point[]>, yOf: (point: Point) => number | null): Series[] {
  return Object.entries(curves).map(([name, points]) => ({
    ...{ name, isPaper: false },
    points: points.map((point) => ({ x: point.rate, y: yOf(point) })).sort((a, b) => a.x - b.x),
  }));
}

/** Each series has a value for each category, or null. */
export function categoryChart(
  { title, xLabel = '', yLabel }: { title: string; xLabel?: string; yLabel: string },
  categories: string[],
  ours: Record<string, (number | null)[]>,
  stated: Record<string, (number | null)[]> = {},
): PaperChart {
  const series = [ours, stated].flatMap((own) =>
    Object.entries(own).map(([name, values]): Series => ({
      ...{ name, isPaper: own === stated },
      points: values.flatMap((y, x) => (y === null || !Number.isFinite(y) ? [] : { x, y })),
    })),
  );
  return { title, xLabel, yLabel, categories, series };
}

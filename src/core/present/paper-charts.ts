// A paper's charts as they are drawn: our curves, and the paper's points as hollow diamonds in the same colours.

import type { PaperChart } from '../model/paper-result.ts';
import type { LineChart, LineSeries } from './line-chart.ts';

type Points = LineSeries['points'];

/** The share of a category's room over which its marks are spread. */
const SPREAD = 0.5;

/** Up to where the curve leaves the chart. */
function clipped(points: Points, mostY: number): Points {
  const at = points.findIndex(([, y]) => y > mostY);
  if (at < 0) return points;
  if (at === 0) return [];
  const [[x0, y0], [x1, y1]] = [points[at - 1], points[at]];
  return [...points.slice(0, at), [x0 + ((x1 - x0) * (mostY - y0)) / (y1 - y0), mostY]];
}

function drawnChart({ title, xLabel, yLabel, categories, mostY = Infinity, series }: PaperChart): LineChart {
  const names = [...new Set(series.map(({ name }) => name))];
  const top = Math.min(mostY, Math.max(...series.flatMap(({ points }) => points.map(({ y }) => y ?? 0))));
  const drawn = series.map(({ name, isPaper, points: all }): LineSeries => {
    const colour = names.indexOf(name);
    const shift = categories && names.length > 1 ? SPREAD * (colour / (names.length - 1) - 1 / 2) : 0;
    const points = all.flatMap(({ x, y }): Points => (y === null ? [] : [[x + shift, y]]));
    if (!isPaper)
      return {
        name,
        colour,
        ...(categories ? { look: 'dots', points } : { look: 'solid', points: clipped(points, mostY) }),
      };
    const stated = { name: `${name}, the paper`, colour };
    if (points.length > 0 || all.length === 0) return { ...stated, look: 'diamonds', points };
    return {
      ...stated,
      look: 'dashed',
      points: [
        [all[0].x, 0],
        [all[0].x, top],
      ],
    };
  });
  const own = drawn.filter(({ points }) => points.length > 0);
  return { title, xTitle: xLabel, yTitle: yLabel, ...(categories && { categories }), series: own };
}

export function drawnCharts(charts: PaperChart[]): LineChart[] {
  return charts.map(drawnChart).filter(({ series }) => series.length > 0);
}

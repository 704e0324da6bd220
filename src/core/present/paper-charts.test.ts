import { expect, it } from 'vitest';
import { drawnCharts } from './paper-charts.ts';

const chart = (series, more = {}) => drawnCharts([{ title: 'T', xLabel: 'x', yLabel: 'y', series, ...more }]).at(0);
const of = (name, isPaper, ...points) => ({ name, isPaper, points: points.map(([x, y]) => ({ x, y })) });

it('ends a curve where it leaves the chart, and draws a stated rate upright in its colour', () => {
  const all = [of('A', false, [0, 5]), of('B', false, [1, 10], [2, 30], [3, null]), of('B', true, [1.7, null])];
  expect(chart(all, { mostY: 20 }).series.slice(1)).toEqual([
    {
      name: 'B',
      colour: 1,
      look: 'solid',
      points: [
        [1, 10],
        [1.5, 20],
      ],
    },
    {
      name: 'B, the paper',
      colour: 1,
      look: 'dashed',
      points: [
        [1.7, 0],
        [1.7, 20],
      ],
    },
  ]);
});

it("sets the paper's mark where ours is in a category, and leaves out a chart with nothing in it", () => {
  const { series } = chart([of('A', false, [1, 2]), of('B', false, [1, 3]), of('A', true, [1, 4])], {
    categories: ['p', 'q'],
  });
  expect(series.map(({ points }) => points[0][0])).toEqual([0.75, 1.25, 0.75]);
  expect(chart([of('A', false, [1, null])])).toBeUndefined();
});

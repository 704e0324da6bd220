import fc from 'fast-check';
import { expect, it } from 'vitest';
import { flowsIn, importText, problemsOf } from '../testing/sample-files.ts';

const row = (bandwidth, latency = '') => `src;dst;Bandwidth (MB/s);Latency (ns)\na;b;${bandwidth};${latency}`;

it.each([
  ['approx. 800', 'max 150', '800 150ns'],
  ['1.2 – 1.6 GB/s', '100..200', '1600 100ns'],
  ['800 MB/s - 1.2 GB/s', '1 to 2 us', '1200 1000ns'],
  ['800±10%', '100 +/- 5', '880 95ns'],
  ['up to 500', '~1us', '500 1000ns'],
  ['2 x 400', '70 ns max', '800 70ns'],
  ['800 (est.)', '≈70', '800 70ns'],
  ['500+', '90*', '500 90ns'],
  ['１２００～１６００', '~1,5', '1600 1.5ns'],
])('reads %s and %s at their demanding ends, and says so', (bandwidth, latency, figures) => {
  expect(flowsIn(row(bandwidth, latency))).toEqual([`a>b ${figures}`]);
  expect(importText(row(bandwidth, latency)).warnings).toHaveLength(2);
});

it.each([['TBD'], ['800-50'], ['800 (peak 1200)'], ['1-2-3'], ['5', '>150'], ['5', '150 min'], ['5', '100±200']])(
  'refuses %s %s',
  (...cells) => {
    expect(problemsOf(row(...cells))).toEqual([expect.stringMatching(/is not a/)]);
  },
);

it('takes the high end of any range of bandwidths, and the low end of any range of limits', () => {
  const figure = fc.integer({ min: 1, max: 99_999 });
  fc.assert(
    fc.property(figure, figure, fc.constantFrom('-', ' - ', '–', '..', ' to ', '~'), (low, span, mark) => {
      const range = `${low}${mark}${low + span}`;
      expect(flowsIn(row(range, range))).toEqual([`a>b ${low + span} ${low}ns`]);
    }),
    { seed: 1, numRuns: 50 },
  );
});

it.each([
  ['(×1000 MB/s)', 8000],
  ['[100 MB/s]', 800],
  ['(10^6 B/s)', 8],
  ['(10⁹ bit/s)', 1000],
  ['x10 (MB/s)', 80],
  ['(MB/s x 100)', 800],
  ['(in 100s of MB/s)', 800],
  ['(units of 50 MB/s)', 400],
  ['(MB/s, x100)', 800],
  ['(x100MB/s)', 800],
  ['(thousands of Mb/s)', 1000],
  ['(0.1 GB/s)', 800],
  ['（MB/s）', 8],
  ['【ＧＢ／ｓ】', 8000],
])('reads 8 under Bandwidth %s, in a heading or a title', (unit, MBps) => {
  expect(flowsIn(`src;dst;Bandwidth ${unit}\na;b;8`)).toEqual([`a>b ${MBps}`]);
  expect(flowsIn(`Bandwidth ${unit}\n;a;b\na;0;8\nb;0;0`)).toEqual([`a>b ${MBps}`]);
});

it('scales a unit from any source, but not a cell that has its own', () => {
  expect(flowsIn('src,dst,BW x100\na,b,8\nb,c,3 MB/s', { unit: 'Mb/s' })).toEqual(['a>b 100', 'b>c 3']);
  expect(flowsIn('src,dst,Bandwidth,Latency\n,,x100 MB/s,x10 ns\na,b,8,9')).toEqual(['a>b 800 90ns']);
  expect(flowsIn('src,dst,Bandwidth,Unit\na,b,8,GB/s\nc,b,8,Mb/s')).toEqual(['a>b 8000', 'c>b 1']);
  expect(problemsOf('src,dst,Bandwidth/1000 (MB/s)\na,b,8')).toEqual([
    expect.stringContaining('multiplies or divides'),
  ]);
});

it('reads a matrix alike wherever a stray tab falls', () => {
  const lines = ['   0  70 INF   INF', '  70   0 362   INF', ' INF 362   0    27', ' INF INF INF   INF'];
  lines.forEach((line, row) => {
    for (const { index } of line.matchAll(/^| (?=\S)|$/g)) {
      const text = lines.with(row, `${line.slice(0, index)}\t${line.slice(index)}`).join('\n');
      expect(flowsIn(text, { unit: 'MB/s' }), text).toEqual(['0>1 70', '1>0 70', '1>2 362', '2>1 362', '2>3 27']);
    }
  });
});

import fc from 'fast-check';
import { expect, it } from 'vitest';
import { importRequirements } from '../import-requirements.ts';
import { importText, problemsOf } from '../testing/sample-files.ts';
import { letterCases, saved, savings, titles } from '../testing/saved-text.ts';
import { ratesWhileOn, shareOn } from './noxim-rates.ts';

/** A packet a cycle is then 1,000 MB/s. */
const UNITS = { packetBytes: 10, clockMHz: 100 };
const read = (rows) => importText(`% src dst pir por t_on t_off t_period\n${rows}`, UNITS);

it("counts a window's cycles as Noxim does", () => {
  const property = fc.property(
    fc.nat(30),
    fc.integer({ min: 1, max: 30 }),
    fc.integer({ min: 1, max: 70 }),
    (on, length, period) => {
      const off = on + length;
      const cycles = Array.from({ length: period }, (_, cycle) => cycle).filter((cycle) => cycle > on && cycle < off);
      expect(shareOn({ source: 0, destination: 1, on, off, period })).toBe(cycles.length / period);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 200 });
});

it('gives a flow its mean over the period, and its rate while on as its peak', () => {
  const { flows } = read('0 1 0.2 0.2 10 36 100\n1 2 0.1 0 0 10000 10001\n2 3 0.3 -1 -1 -1 -1 % steady');
  expect(flows.map(({ bandwidthMBps }) => bandwidthMBps)).toEqual([50, 100, 300]);
  expect(flows[0].peakMBps).toBe(200);
});

it.each([
  ['a short window', '0 1 0.2 0.2 0 6 1000', [1]],
  ['two windows of one pair', '0 1 0.2 0.2 0 11 100\n0 1 0.1 0.1 50 71 100', [40]],
  ['a window with no cycle', '0 1 0.2 0.2 5 6 100\n1 2 0.1', [100]],
])('gives the mean for %s', (_, rows, means) => {
  expect(read(rows).flows.map(({ bandwidthMBps }) => bandwidthMBps)).toEqual(means);
});

it('counts a higher rate after a packet, whichever flow of the source sent that packet', () => {
  // The source sends in half of the cycles: 0.2 after an idle one, and 0.8 after a packet.
  const flows = [0.1, 0.7].map((rateAfterPacket) => ({ source: 0, destination: 1, rate: 0.1, rateAfterPacket }));
  expect(ratesWhileOn(flows)).toEqual([0.1, expect.closeTo(0.4, 12)]);
});

it('says each thing once, however many rows it holds for', () => {
  const rows = (rest) => Array.from({ length: 40 }, (_, at) => `${at} ${at + 1} ${rest}`).join('\n');
  expect(read(rows('0.1 0.1 0 50 100')).warnings.length).toBeLessThanOrEqual(1);
  expect(read(rows('0.1 0.2 0 50')).warnings).toEqual([
    expect.stringContaining('taken as always on (rows 2, 3, 4 and 37 more)'),
    expect.stringContaining('counted into the bandwidth (rows 2, 3, 4 and 37 more)'),
  ]);
});

it('refuses a window that ends before it starts', () => {
  expect(problemsOf('% table\n0 1 0.1 0.1 50 20 100')).toEqual([
    expect.stringContaining('row 2: the flow goes off at cycle 20'),
  ]);
});

it('reads a table that names its columns however it is saved', () => {
  const marks = fc.constantFrom([' ', '.'], ['\t', ','], [',', '.'], [', ', '.'], [';', ',']);
  const property = fc.property(
    titles,
    letterCases,
    savings,
    marks,
    fc.constantFrom('', '% '),
    (title, inCase, way, [separator, decimal], comment) => {
      const lines = [inCase('src dst pir'), '0 3 0.25', '3 1 1.5e-2'].map((line) =>
        line.replaceAll(' ', separator).replace('.', decimal),
      );
      const bytes = saved([...title, comment + lines[0], ...lines.slice(1)], way);
      expect(importRequirements([{ name: 't.txt', bytes }], UNITS).requirements.flows).toMatchObject([
        { source: '0', destination: '3', bandwidthMBps: 250 },
        { source: '3', destination: '1', bandwidthMBps: 15 },
      ]);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 80 });
});

import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { importText, problemsOf } from '../testing/sample-files.ts';
import { BANDWIDTH, FREQUENCY, TIME } from './dimensions.ts';
import { parseNumber, settleNumber } from './numbers.ts';
import { parseQuantity } from './parse-quantity.ts';
import { modeInTitles, unitInTitles } from './titles.ts';

describe('units', () => {
  it.each([
    ['MB/s', 8],
    ['MBps', 8],
    ['Mb/s', 1],
    ['Mbps', 1],
    ['MBit/s', 1],
    ['mbytes/sec', 8],
    ['GB/s', 8000],
    ['kbps', 0.001],
    ['bit/s', 1e-6],
    ['MiB/s', 8.388608],
    ['TB/s', 8e6],
  ])('reads 8 %s as %d MB/s, in a heading, a title or a cell', (unit, expected) => {
    const tables = [
      `src,dst,bw [${unit}]\na,b,8`,
      `Traffic in ${unit}\nsrc,dst,bw\na,b,8`,
      `src,dst,bw\na,b,8 ${unit}`,
    ];
    for (const table of tables) expect(importText(table).flows[0].bandwidthMBps).toBe(expected);
  });

  it.each(['bandwidth', 'BANDWIDTH_MBPS', 'bandwidth (mbps)'])('asks for the unit of %s, once', (heading) => {
    const table = `src,dst,${heading}\na,b,8\nb,c,16`;
    expect(problemsOf(table)).toEqual([expect.stringMatching(/cell C1: .*--unit/)]);
    expect(importText(table, { unit: 'Mb/s' }).flows[0].bandwidthMBps).toBe(1);
    expect(importText(table, { unitOptional: true }).flows[0].bandwidthMBps).toBe(8);
  });

  it('takes a unit of time from the option too', () => {
    const table = 'src,dst,bw,latency\na,b,8,2';
    expect(problemsOf(table, { unit: 'MB/s' })).toEqual([expect.stringMatching(/D1: .*--unit ns/)]);
    expect(importText(table, { unit: 'MB/s,us' }).flows[0].latencyNs).toBe(2000);
  });

  it('lets a clear unit in the file override the option, and says so', () => {
    const { flows, warnings } = importText('src,dst,bw_MBps\na,b,8', { unit: 'Mb/s' });
    expect([flows[0].bandwidthMBps, warnings]).toEqual([8, [expect.stringContaining('overrides --unit')]]);
  });

  it('refuses cycles, and an unclear option', () => {
    expect(problemsOf('src,dst,bw_MBps,latency [cycles]\na,b,8,2', { unit: 'ns' })[0]).toContain('depends on a clock');
    expect(problemsOf('src,dst,bw\na,b,8', { unit: 'mbps' })[0]).toMatch(/^--unit: .*bits or bytes/);
  });

  it('takes neither a quantity nor a plain word in a title for its unit', () => {
    expect(unitInTitles(['A 150 Mb/s modem'], BANDWIDTH)).toBeUndefined();
    expect(unitInTitles(['Limits for the US band'], TIME)).toBeUndefined();
    expect(unitInTitles(['MB/s or Mb/s'], BANDWIDTH)).toHaveProperty('doubt');
  });

  it('parses settings', () => {
    expect(['250MHz', '1GHz', '0.5 ghz', '800'].map((text) => parseQuantity(text, FREQUENCY))).toEqual([
      250, 1000, 500, 800,
    ]);
    expect(['400ns', '0.4us', '4e-7s'].map((text) => parseQuantity(text, TIME))).toEqual([400, 400, 400]);
    for (const text of ['fast', '250MHz', '1,250ns', '']) expect(() => parseQuantity(text, TIME)).toThrow('not a time');
  });
});

it.each([
  ['Bandwidth [Mb/s], mode 2G', '2G'],
  ['Use case: video call', 'video call'],
  ['4G mode bandwidth [Mb/s]', '4G'],
  ['Mode 3G bandwidth in MB/s', '3G'],
  ['Bandwidth per mode [Mb/s]', undefined],
  ['Modem traffic', undefined],
])('finds the mode in %j', (title, mode) => {
  expect(modeInTitles([title])).toBe(mode);
});

describe('numbers', () => {
  it('reads back what any locale writes, given its decimal mark', () => {
    const locales = fc.constantFrom(['en-US', '.'], ['de-DE', ','], ['fr-FR', ','], ['de-CH', '.']);
    fc.assert(
      fc.property(fc.nat(), locales, (thousandths, [locale, mark]) => {
        const text = (thousandths / 1000).toLocaleString(locale).replace(/\s/g, ' ');
        expect(settleNumber(parseNumber(text)!, mark as '.' | ',')).toBe(thousandths / 1000);
      }),
      { seed: 1, numRuns: 500 },
    );
  });

  it('settles 1,250 by the rest of the file, or asks', () => {
    const first = (other: string) => importText(`src;dst;bw_MBps\na;b;1,250\nb;c;${other}`).flows[0].bandwidthMBps;
    expect([first('0,5'), first('0.5')]).toEqual([1.25, 1250]);
    expect(problemsOf('src;dst;bw_MBps\na;b;1,250')).toEqual([
      expect.stringContaining('C2: "1,250" could be 1250 or 1.25'),
    ]);
    expect(importText('src,dst,bw_MBps\na,b,1.250').flows[0].bandwidthMBps).toBe(1.25);
  });
});

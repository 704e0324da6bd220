import fc from 'fast-check';
import { expect, it } from 'vitest';
import { importRequirements } from '../import-requirements.ts';
import { importText } from '../testing/sample-files.ts';
import { letterCases, saved, savings, titles } from '../testing/saved-text.ts';
import { distinctNames, readableName } from './vpr-names.ts';

it.each([
  ['.*dsp_1[^\\d].*', 'dsp_1'],
  ['^dsp_1$', 'dsp_1'],
  ['.+?dsp_1\\D.*', 'dsp_1'],
  ['(.*)dsp_1([^0-9]|$).*', 'dsp_1'],
  ['.*\\bdsp_1(?!\\d).{0,9}', 'dsp_1'],
  ['.*layer1_.*_mvm0\\|.*', 'layer1_mvm0'],
  ['top\\|tile\\[3\\]\\.router', 'top.tile[3].router'],
  ['[a-z]*dsp[2]', 'dsp2'],
  ['(?:cpu|gpu)', 'cpu_gpu'],
  ['m0', 'm0'],
])('reads %s as %s', (pattern, name) => {
  expect(readableName(pattern)).toBe(name);
});

it('gives different patterns different names, with no marks', () => {
  const pieces = fc.constantFrom('a', 'A', '1', '-2', '.*', '[^\\d]', '^', '$', '\\|', '(a|b)');
  const patterns = fc.uniqueArray(fc.string({ unit: pieces, minLength: 1, maxLength: 4 }), { size: 'medium' });
  const property = fc.property(patterns, (list) => {
    const names = [...distinctNames(list).values()];
    expect(new Set(names.map((name) => name.toLowerCase())).size).toBe(list.length);
    for (const name of names) expect(name).toMatch(/^[\w.-]+$/);
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

it('numbers only the names that would be the same, and says so', () => {
  const flow = (source) => `<single_flow src="${source}" dst=".*ddr.*" bandwidth="8e6"/>`;
  const { cores, warnings } = importText(`<traffic_flows>${flow('.*a1.*')}${flow('.*a1[^\\d].*')}</traffic_flows>`);
  expect(cores.map(({ name }) => name).sort()).toEqual(['a1', 'a1-2', 'ddr']);
  expect(warnings).toContainEqual(expect.stringContaining('".*a1[^\\d].*" is "a1-2"'));
});

it('reads the flows however they are saved', () => {
  const property = fc.property(titles, letterCases, savings, (title, inCase, way) => {
    const flow = `<${inCase('single_flow src')}='.*cpu.*' ${inCase('dst')}=".*ddr.*" ${inCase('bandwidth')}="8e6"/>`;
    const bytes = saved([...title, inCase('<traffic_flows>'), flow, inCase('</traffic_flows>')], way);
    const { flows } = importRequirements([{ name: 'a.flows', bytes }]).requirements;
    expect(flows).toMatchObject([{ source: 'cpu', destination: 'ddr', bandwidthMBps: 1 }]);
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});

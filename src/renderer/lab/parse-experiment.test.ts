import { draftOf } from './draft-of.ts';
import { expect, test } from 'vitest';
import { emptyDraft, type Draft } from './experiment-fields.ts';
import { parseExperiment } from './parse-experiment.ts';

const parse = (typed: Partial<Draft>) => parseExperiment('sweep', { ...emptyDraft(), ...typed });

test('reads mixes, regions and the hotspots of a region', () => {
  const typed = { pattern: 'regions', regions: '0,0:2x4:hotspot  2, 0:2x2:transpose:2', hotspots: '0,1 [1, 3]' };
  expect(parse({ ...typed, packetFlits: '1:3, 16' }).setup).toMatchObject({
    packetFlits: [
      { flits: 1, weight: 3 },
      { flits: 16, weight: 1 },
    ],
    hotspots: [
      [0, 1],
      [1, 3],
    ],
    regions: [
      { tile: [0, 0], mesh: { rows: 2, cols: 4 }, pattern: 'hotspot', scale: 1 },
      { tile: [2, 0], mesh: { rows: 2, cols: 2 }, pattern: 'transpose', scale: 2 },
    ],
  });
});

test('ignores what is typed in a field that does not apply', () => {
  expect(parse({ hurst: 'high' }).errors).toBeUndefined();
  expect(parse({ hurst: 'high', source: 'self-similar' }).errors).toEqual({ hurst: '"high" is not a number' });
});

test('reads a routing parameter only where a chosen method does', () => {
  const typed = { timerCycles: '4, 8, 16, 32', antPeriod: '50' };
  expect(parse({ ...typed, routing: 'timer' }).setup).toMatchObject({ timerCycles: [4, 8, 16, 32] });
  expect(parse(typed).setup).not.toHaveProperty('timerCycles');
  const { setup } = parseExperiment('rank', { ...emptyDraft(), ...typed, selections: ['dbar', 'aco'] });
  expect([setup?.antPeriod, setup?.timerCycles]).toEqual([50, undefined]);
});

test.each([
  { pattern: 'regions', regions: '0,0:2x4:hotspot 2,0:2x2:transpose:2', hotspots: '0,1 1,3', packetFlits: '1:3,16' },
  { pattern: 'table', table: '0>5:1 2>3:0.5', serviceLevels: 'real-time:1,block-transfer:4', force: 'run anyway' },
  { routing: 'timer', timerCycles: '4, 8, 16, 32', mesh: '3x5', cycles: '900' },
  { interconnect: 'predictive', pausesSources: 'pauses', topology: 'torus' },
])('a stored experiment fills the form as it was typed: %o', (typed) => {
  const { setup } = parse(typed);
  expect(setup).toBeDefined();
  expect(parseExperiment('sweep', draftOf(JSON.parse(JSON.stringify(setup)))).setup).toEqual(setup);
});

import { expect, test } from 'vitest';
import { idleOptionWarnings } from './idle-options.ts';

const regions = [{ tile: [0, 0] as [number, number], mesh: { rows: 2, cols: 2 }, pattern: 'hotspot' }];

test('names the flags that the pattern and the source do not read', () => {
  expect(idleOptionWarnings({ regions, source: 'on-off', duty: 0.5, hurst: 0.7 })).toEqual([
    '--region has no effect without --pattern regions.',
    '--hurst has no effect without --source self-similar.',
  ]);
});

test('counts the pattern of a region as in use', () => {
  expect(idleOptionWarnings({ pattern: 'regions', regions, hotShare: 0.5 })).toEqual([]);
});

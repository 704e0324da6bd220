import { expect, it } from 'vitest';
import { useBuiltCommand } from './testing/built-command.ts';

const meshwright = useBuiltCommand();

it('designs the modem below both baselines, and verifies it again on another seed', { timeout: 600_000 }, async () => {
  const designed = await meshwright.json('design --example modem --out modem.json --report modem.html');
  expect(designed).toMatchObject({ verified: true, deadlockFree: true, baseline: { verified: true } });
  expect(designed.flows).toHaveLength(74 + 107 + 114);
  expect(designed.areaMm2).toBeLessThan(designed.baseline.fullAreaMm2);
  expect(designed.areaMm2).toBeLessThanOrEqual(designed.baseline.trimmedAreaMm2);
  expect(meshwright.read('modem.html')).toContain('Most bandwidths are illustrative');

  const verified = await meshwright.json('verify modem.json --seed 99');
  expect(verified).toMatchObject({ verified: true, areaMm2: designed.areaMm2, placement: designed.placement });
  expect(verified.flows).not.toEqual(designed.flows);
});

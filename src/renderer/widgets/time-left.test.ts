import { expect, test } from 'vitest';
import { timeLeft } from './time-left.ts';

test.each([
  [0.5, 0.5, undefined],
  [10, 0, undefined],
  [10, 0.25, '30 s left'],
  [60, 0.25, '3 min left'],
  [3600, 0.25, '3.0 h left'],
])('after %d s at %d of the way: %s', (elapsedS, fraction, text) => {
  expect(timeLeft(elapsedS, fraction)).toBe(text);
});

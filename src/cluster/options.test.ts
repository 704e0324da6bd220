import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseSbatchOptions } from './options.ts';
import { rangesOf } from './slurm.ts';

test('options are split as a shell would, and nothing is expanded', () => {
  const texts = [`-p long --comment="a b; c" --constraint='x|$y'`, '--nodelist=n[1-4]* --array=%8'];
  expect(parseSbatchOptions(texts)).toEqual({
    words: ['-p', 'long', '--comment=a b; c', '--constraint=x|$y', '--nodelist=n[1-4]*'],
    throttle: 8,
  });
});

test.each([
  ['--array=1-4', 'give --array=%N'],
  ['-o log', '-o cannot be used'],
  ['--wrap=true', '--wrap=true cannot be used'],
  ['--mem=4G other.sh', '"other.sh" is not an option'],
  ['--comment="open', 'a quote is not closed'],
  ['--account=$USER', 'variables are not expanded'],
  ['--constraint=a|b', 'put quotes around a value that holds "|"'],
  ['--comment=a#b', 'put quotes around a value that holds "#"'],
])('%s is refused', (text, cause) => {
  expect(() => parseSbatchOptions([text])).toThrow(cause);
});

test('any quoted value comes through as it is', () => {
  const property = fc.property(
    fc.string().filter((text) => !text.includes("'")),
    (text) => {
      expect(parseSbatchOptions([`--comment='${text}'`]).words).toEqual([`--comment=${text}`]);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test('tasks are written as ranges', () => {
  expect([rangesOf([1, 2, 3, 7, 9, 10]), rangesOf([4])]).toEqual(['1-3,7,9-10', '4']);
});

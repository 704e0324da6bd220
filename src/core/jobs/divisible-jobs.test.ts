import { expect, test } from 'vitest';
import { divideJob } from './divisible-jobs.ts';
import { localContext } from './job.ts';
import { executeJob } from './registry.ts';

test.each(['first', 'last'])("a sweep's parts give the sweep when the search runs %s", async (place) => {
  const input = { mesh: { rows: 3, cols: 2 }, warmupCycles: 200, cycles: 600 };
  const division = divideJob('sweep', input, 4);
  const outputs: unknown[] = [];
  const order = [...division.titles.keys()];
  for (const index of place === 'first' ? order.toReversed() : order) {
    const output = await division.run(index, { ...localContext(), outputOf: (other) => outputs[other] });
    outputs[index] = JSON.parse(JSON.stringify(output));
  }
  expect(JSON.stringify(division.join(outputs))).toBe(
    JSON.stringify(await executeJob('sweep', input, 4, localContext())),
  );
  expect(() => division.join(outputs.with(8, { points: 3 }))).toThrow('the result of task 9: points');
});

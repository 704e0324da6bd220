import { expect, it } from 'vitest';
import { flow, requirementsOf, runJob } from '../testing/small-designs.ts';

it.each([
  [{}, true],
  [{ routing: 'minimal-adaptive' }, false],
  [{ interconnect: 'segmented-bus' }, false],
])("gives the Verilog's area only for a design that has Verilog, given %j", async (own, hasRtl) => {
  const requirements = requirementsOf([flow('a', 'b', 100), flow('c', 'b', 100)]);
  const { result } = await runJob('design', { requirements, settings: { effort: 0.02, capacity: 'uniform', ...own } });
  expect(result.rtlAreaMm2 > 0).toBe(hasRtl);
});

import { expect, it } from 'vitest';
import { demandOf } from '../protocol/demand.ts';
import { randomSoc } from '../rtl/testing/random-soc.ts';
import { flow, requirementsOf, runJob } from '../testing/small-designs.ts';
import { interfaceAreasOf } from './interface-areas.ts';
import { rtlAreaMm2 } from './rtl-area.ts';

it("is in proportion to the technology's stored bit, in every part", () => {
  const design = randomSoc(1, { isMixed: true, hasDomains: true });
  const areaWith = (storedBitUm2) => {
    const own = { ...design, technology: { ...design.technology, storedBitUm2 } };
    return rtlAreaMm2(own, interfaceAreasOf(own, demandOf(own)));
  };
  expect(areaWith(undefined)).toBe(areaWith(design.technology.registerBit.areaUm2));
  expect(areaWith(300) / areaWith(100)).toBeCloseTo(3, 9);
});

it.each([
  [{}, true],
  [{ routing: 'minimal-adaptive' }, false],
  [{ interconnect: 'segmented-bus' }, false],
])("gives the Verilog's area only for a design that has Verilog, given %j", async (own, hasRtl) => {
  const requirements = requirementsOf([flow('a', 'b', 100), flow('c', 'b', 100)]);
  const { result } = await runJob('design', { requirements, settings: { effort: 0.02, capacity: 'uniform', ...own } });
  expect(result.rtlAreaMm2 > 0).toBe(hasRtl);
});

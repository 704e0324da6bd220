import { expect, it } from 'vitest';
import { AreaModel } from '../cost/area-model.ts';
import { randomLayout, uniformDesign } from '../testing/small-designs.ts';
import { interfaceAreaMm2 } from './interface-areas.ts';

it('prices interfaces as sizing does, and a reorder buffer at each core that receives', () => {
  for (let seed = 1; seed <= 10; seed++) {
    const design = uniformDesign(randomLayout(seed), { lanes: 1 + (seed % 3), vcs: 2, bufferFlits: 12 });
    const plainUm2 = 1e6 * interfaceAreaMm2(design);
    expect(plainUm2).toBeCloseTo(new AreaModel(design).interfaceUm2(), 2);
    const receivers = new Set(design.network.routes.map(({ destination }) => destination)).size;
    expect(1e6 * interfaceAreaMm2(design, { share: 0.1, bufferFlits: 20 }) - plainUm2).toBeCloseTo(
      receivers * 20 * design.settings.flitBits * design.technology.registerBit.areaUm2,
    );
  }
});

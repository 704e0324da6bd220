import { expect, it } from 'vitest';
import { createRandom } from '../math/random.ts';
import { demandOf } from '../protocol/demand.ts';
import { Objective } from '../size/objective.ts';
import { flow, layoutOf, randomLayout, requirementsOf, uniformDesign } from '../testing/small-designs.ts';
import { interfaceAreaMm2 } from './interface-areas.ts';
import { ReorderBuffers } from './reorder-buffers.ts';

const twoPairs = (packetOrder) =>
  structuredClone(
    uniformDesign(
      layoutOf(requirementsOf([flow('a', 'b', 100), flow('c', 'd', 100)]), { rows: 2, cols: 2 }, { packetOrder }),
    ),
  );
const withVcs = (link, vcs) => ({ ...link, groups: link.groups.map((group) => ({ ...group, vcs })) });

it('gives a buffer only to the core behind a link with several VCs, in the search and in the result', () => {
  const costsOf = (packetOrder) => {
    const design = twoPairs(packetOrder);
    const demand = demandOf(design);
    const link = demand.transfers[0].paths[0].links[1];
    design.network.ports[link] = withVcs(design.network.ports[link], 3);
    return { design, score: new Objective(design, demand).total, packetFlits: demand.transfers[0].first.flits };
  };
  const { design, score, packetFlits } = costsOf('any');
  const flitUm2 = design.settings.flitBits * design.technology.registerBit.areaUm2;
  expect(score - costsOf('kept').score).toBeCloseTo(3 * packetFlits * flitUm2);
  expect(1e6 * (interfaceAreaMm2(design, { share: 0.1, bufferFlits: 20 }) - interfaceAreaMm2(design))).toBeCloseTo(
    20 * flitUm2,
  );
});

it.each([1, 2, 3])('follows changes of links exactly as a fresh count does (seed %i)', (seed) => {
  const design = structuredClone(uniformDesign(randomLayout(seed, { packetOrder: 'any' })));
  const [demand, { ports }, random] = [demandOf(design), design.network, createRandom(seed)];
  const buffers = ReorderBuffers.of(design, demand);
  for (let step = 0; step < 50; step++) {
    const link = random.below(ports.length);
    ports[link] = withVcs(ports[link], 1 + random.below(4));
    buffers.update(link);
    expect(buffers.areaUm2).toBe(ReorderBuffers.of(design, demand).areaUm2);
  }
  expect(buffers.areaUm2).toBeGreaterThan(0);
});

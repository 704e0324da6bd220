import { expect, it } from 'vitest';
import { designCost } from '../analyse/design-cost.ts';
import { withGatedSwitches } from '../design/gate-switches.ts';
import { betweenDomains } from '../design/topology-result.ts';
import { createRandom } from '../math/random.ts';
import { demandOf } from '../protocol/demand.ts';
import { asDrawn, randomDomainDesign } from '../testing/domain-designs.ts';
import { flow, layoutOf, requirementsOf, uniformDesign } from '../testing/small-designs.ts';
import { AreaModel } from './area-model.ts';
import { DEFAULT_TECHNOLOGY } from './default-technology.ts';
import { hardwareOf } from './hardware.ts';
import { PowerModel } from './power-model.ts';

const { registerBit } = DEFAULT_TECHNOLOGY;
const costOf = (design) => designCost(design, demandOf(design));
const partOf = (design, name) => costOf(design).components.find((part) => part.name === name);

/** One stream of 100 MB/s from `a` to `b` in the mode `run`, on links of two lanes. */
function pair(a, domain, bufferFlits = 16, b = {}) {
  const flows = [flow('a', 'b', 100, { mode: 'run' })];
  const requirements = { ...requirementsOf(flows, { cores: { a, b } }), modes: ['run', 'sleep'], domains: [domain] };
  return uniformDesign(asDrawn(layoutOf(requirements, { rows: 1, cols: 2 })), { lanes: 2, vcs: 1, bufferFlits });
}

it.each([
  [500, 16, 8, 4],
  [100, 5, 3, 3],
  [500, 2, 1, 1],
])('prices the crossing from %i MHz into buffers of %i as FIFOs of %i words', (clockMHz, flits, words, pointerBits) => {
  const { areaMm2, leakageMw, dynamicMw } = partOf(
    pair({ clockDomain: 'd' }, { name: 'd', clockMHz }, flits),
    'crossings',
  );
  // For each lane: its flits, four pointers for them and four for credits, three rings, and the wire's register.
  const bits = 2 * (words * 33 + 8 * pointerBits + 3 + 34) + 2;
  expect(areaMm2 * 1e6).toBeCloseTo(bits * registerBit.areaUm2, 6);
  expect(leakageMw).toBeCloseTo(bits * registerBit.leakageMw, 9);
  // Each bit is stored twice, and a burst of 64 bytes has 4 more of header.
  expect(dynamicMw).toBeCloseTo(2 * 0.8 * (68 / 64) * registerBit.energyPj, 9);
});

it("charges nothing for a domain on the network's clock that is never off", () => {
  const named = pair({ clockDomain: 'd', powerDomain: 'd' }, { name: 'd', clockMHz: 'network' });
  expect(costOf(named)).toEqual(costOf(pair({}, { name: 'd' })));
});

it('isolates the data that leaves a domain, and the credits', () => {
  const cellsOf = (design) => (4e6 * partOf(design, 'isolation').areaMm2) / registerBit.areaUm2;
  const domain = { name: 'd', offIn: ['sleep'] };
  expect(cellsOf(pair({ powerDomain: 'd' }, domain))).toBeCloseTo(2 * 33, 6);
  expect(cellsOf(pair({}, domain, 16, { powerDomain: 'd' }))).toBeCloseTo(2, 6);
});

it('lists the isolation cells of the side bits of a network with ports', () => {
  const protocol = 'AXI4-Stream';
  const design = pair({ powerDomain: 'd', protocol }, { name: 'd', offIn: ['sleep'] }, 16, { protocol });
  const leaving = hardwareOf(design).ports.find(({ port }) => port.from === 'a');
  // For each lane: the data, four strobes, TLAST and a valid bit.
  expect(betweenDomains(leaving, design).isolationCells).toBe(2 * (32 + 4 + 1 + 1));
});

it('counts no power for what is off', () => {
  const design = withGatedSwitches(
    pair({ powerDomain: 'd' }, { name: 'd', offIn: ['sleep'] }, 16, { powerDomain: 'd' }),
  );
  const { modes, powerMw } = costOf(design);
  expect(modes[1].powerMw).toBe(0);
  expect(powerMw).toBe(costOf(pair({}, { name: 'd' })).powerMw);
});

it('has the same incremental area and power as the whole network, after any series of changes', () => {
  for (let seed = 0; seed < 15; seed++) {
    const random = createRandom(seed);
    const design = withGatedSwitches(randomDomainDesign(seed));
    const { ports } = design.network;
    const demand = demandOf(design);
    const area = new AreaModel(design);
    const powers = demand.modes.map(({ mode, loads }) => new PowerModel(design, loads, mode));
    for (let round = 0; round < 15; round++) {
      const at = random.below(ports.length);
      ports[at].lanes = 1 + random.below(8);
      for (const group of ports[at].groups)
        Object.assign(group, { vcs: 1 + random.below(3), bufferFlits: 1 + random.below(9) });
      for (const model of [area, ...powers]) model.update(at);
      const cost = designCost(design, demand);
      expect(area.totalUm2()).toBeCloseTo(cost.areaMm2 * 1e6, 2);
      cost.modes.forEach(({ powerMw }, mode) => expect(powers[mode].totalMw()).toBeCloseTo(powerMw, 5));
    }
  }
});

import { expect, it } from 'vitest';
import { createRandom } from '../math/random.ts';
import { DEFAULT_SWITCH_DELAY } from './default-switch-delay.ts';
import { DEFAULT_TECHNOLOGY } from './default-technology.ts';
import { criticalCounts, DEFAULT_FO4_NS, fo4NsOf, switchDelayFo4, switchDelayNs } from './switch-delay.ts';

const { terms } = DEFAULT_SWITCH_DELAY;
const timing = { flitBits: 32, routerCycles: 3 };
const port = (lanes, vcs) => ({ widthBits: 32 * lanes, vcs, words: 5 * vcs });
const fo4 = (router, routerCycles = 3) => switchDelayFo4(router, { ...timing, routerCycles }, terms);

it('counts the levels of the arbiters on the way to the slowest output', () => {
  const router = { inputs: [port(2, 4), port(1, 1)], outputs: [port(1, 1), port(4, 2)], feeders: [[0], [0, 1]] };
  expect(criticalCounts(router, { ...timing, routerCycles: 1 }, terms)).toEqual({
    ...{ registers: 1, inputLanes: 2, inputVcLevels: 2, inputVcLaneLevels: 2 * 1, inputWayLaneLevels: 1 * 1 },
    ...{
      reachLevels: 1,
      offerLevels: Math.log2(3),
      feederLaneLevels: 1 * 2,
      outputVcLevels: 1,
      oneCycleLevels: Math.log2(5),
      rivalLevelsSquared: Math.log2(2 * 4 + 1) ** 2,
    },
  });
});

it('never falls when a lane, a VC, a path or a port is added, or a cycle is taken away', () => {
  const random = createRandom(1);
  const draw = (count) => Array.from({ length: count }, () => port(1 + random.below(8), 1 + random.below(4)));
  for (let round = 0; round < 200; round++) {
    const [inputs, outputs] = [draw(1 + random.below(6)), draw(1 + random.below(6))];
    const router = { inputs, outputs, feeders: outputs.map(() => [...inputs.keys()].filter(() => random.below(2))) };
    const every = { inputs, outputs, feeders: outputs.map(() => [...inputs.keys()]) };
    const before = fo4(router);
    expect(fo4(router, 1)).toBeGreaterThanOrEqual(before);
    expect(fo4(router, 2)).toBe(before);
    expect(fo4(every)).toBeGreaterThanOrEqual(before);
    expect(fo4(every)).toBe(fo4({ inputs, outputs }));
    expect(fo4({ inputs: [...inputs, port(1, 1)], outputs })).toBeGreaterThan(fo4(every));
    const grown = [...inputs, ...outputs][random.below(inputs.length + outputs.length)];
    if (round % 2) grown.vcs++;
    else grown.widthBits += 32;
    expect(fo4(router)).toBeGreaterThanOrEqual(before);
  }
});

it("takes a technology's FO4, or assumes it from the side of a register", () => {
  const { registerBit } = DEFAULT_TECHNOLOGY;
  const withRegister = (areaUm2) => ({ ...DEFAULT_TECHNOLOGY, registerBit: { ...registerBit, areaUm2 } });
  expect(fo4NsOf(DEFAULT_TECHNOLOGY)).toBe(DEFAULT_FO4_NS);
  expect(fo4NsOf(withRegister(16 * registerBit.areaUm2))).toBeCloseTo(4 * DEFAULT_FO4_NS);
  expect(fo4NsOf(withRegister(0))).toBe(DEFAULT_FO4_NS);
  const router = { inputs: [port(1, 2)], outputs: [port(1, 2)] };
  expect(switchDelayNs(router, timing, { ...DEFAULT_TECHNOLOGY, fo4Ns: 0.1 })).toBeCloseTo(fo4(router) / 10);
});

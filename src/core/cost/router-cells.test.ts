import { expect, it } from 'vitest';
import { linkOf } from '../rtl/sample-links.ts';
import { routerBits, routerCounts } from './router-cells.ts';

const [narrow, wide] = [linkOf(1, [{ vcs: 1, words: 4 }]), linkOf(2, [{ vcs: 2, words: 3 }])];
const router = { inputs: [narrow, wide], outputs: [narrow, wide], feeders: [[0], [0, 1]], tableBits: 0 };

it('counts the registers and multiplexers of a router with unlike links', () => {
  expect(routerCounts(router, { flitBits: 9, routerCycles: 3 })).toMatchObject({
    // One bank of four places, and four of three.
    frontBit: 10 * (1 + 4),
    queuedBit: 10 * (3 + 4 * 2),
    // Three lanes before the crossbar, and three after it.
    stageBit: 10 * 6,
    // Each of four banks has two ways in and two out. The crossbar's lanes choose among two flits and among four.
    inputWayBit: 10 * (4 * 4 + 2 + 4),
    // An output with one feeder of one lane is a wire.
    crosspointBit: 10 * 2 * 3,
  });
});

it.each([1, 2])('has one register for each lane of an output if it takes %i cycles', (routerCycles) => {
  expect(routerCounts(router, { flitBits: 9, routerCycles }).stageBit).toBe(10 * 3);
});

it('grows in a straight line with the flit, since wires take no cells', () => {
  const [a, b, c] = [32, 64, 96].map((flitBits) => routerBits(router, { flitBits, routerCycles: 3 }));
  expect(c - b).toBeCloseTo(b - a, 6);
});

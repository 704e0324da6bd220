import { expect, it } from 'vitest';
import { linkOf } from '../rtl/sample-links.ts';
import { interfaceBits, interfaceCounts } from './interface-cells.ts';

const link = linkOf(2, [{ vcs: 2, words: 3 }]);

it('counts a window for a core that sends, and banks for one that receives', () => {
  expect(interfaceCounts({ injection: link }, 9)).toMatchObject({ windowBit: 10 * 3, stageBit: 10 * 2, frontBit: 0 });
  expect(interfaceCounts({ ejection: link }, 9)).toMatchObject({ frontBit: 10 * 4, queuedBit: 10 * 8, windowBit: 0 });
});

it('is the sum of its halves, as a design is priced', () => {
  expect(interfaceBits({ injection: link, ejection: link }, 32)).toBeCloseTo(
    interfaceBits({ injection: link }, 32) + interfaceBits({ ejection: link }, 32),
  );
});

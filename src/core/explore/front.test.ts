import fc from 'fast-check';
import { expect, it } from 'vitest';
import { markFront } from './front.ts';

const design = (areaMm2, powerMw, worstSlackNs, verified = true) => ({ areaMm2, powerMw, worstSlackNs, verified });
const frontOf = (...designs) => markFront(designs).map(({ onFront }) => onFront);

it('keeps a design that is best in any one of area, power and slack', () => {
  expect(frontOf(design(1, 9, 1), design(9, 1, 1), design(9, 9, 5), design(9, 9, 1))).toEqual([
    true,
    true,
    true,
    false,
  ]);
});

it('lets no unverified design onto the front, nor push another off it', () => {
  expect(frontOf(design(1, 1, 9, false), design(null, null, null, false), design(5, 5, 1))).toEqual([
    false,
    false,
    true,
  ]);
});

it('compares designs without limits on area and power alone', () => {
  expect(frontOf(design(1, 2, null), design(2, 1, null), design(2, 2, null))).toEqual([true, true, false]);
});

it('finds the points of a grid whose better corner holds no other point', () => {
  const level = fc.integer({ min: 0, max: 3 });
  const range = (from, to) => Array.from({ length: to - from + 1 }, (_, at) => from + at);
  fc.assert(
    fc.property(fc.array(fc.tuple(level, level, level), { maxLength: 20 }), (points) => {
      const taken = new Set(points.map(String));
      const expected = points.map(([area, power, slack]) => {
        const corner = range(0, area).flatMap((a) =>
          range(0, power).flatMap((p) => range(slack, 3).map((s) => [a, p, s])),
        );
        return corner.filter((cell) => taken.has(String(cell))).length === 1;
      });
      expect(frontOf(...points.map((point) => design(...point)))).toEqual(expected);
    }),
  );
});

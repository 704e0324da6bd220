import fc from 'fast-check';
import { expect, it } from 'vitest';
import { clockRatio } from './port-shape.ts';
import { bitsFor, identifiersFor } from './verilog.ts';

it('makes any names legal and unique, whatever their case', () => {
  const name = fc.oneof(
    fc.string({ unit: 'binary' }),
    fc.constantFrom('a', 'A', 'a_2', 'a 2', 'core', '', '7', 'é', '核'),
  );
  fc.assert(
    fc.property(fc.array(name, { maxLength: 12 }), (names) => {
      const identifiers = identifiersFor(names, 'core');
      for (const identifier of identifiers) expect(identifier).toMatch(/^[A-Za-z]\w{0,49}$/);
      expect(new Set(identifiers.map((identifier) => identifier.toLowerCase())).size).toBe(names.length);
    }),
    { seed: 1, numRuns: 300 },
  );
});

it('leaves a name that is legal as it is', () => {
  expect(identifiersFor(['a', 'A', 'a_2', 'Décodeur 1', '007'], 'core')).toEqual([
    'a',
    'A_3',
    'a_2',
    'Decodeur_1',
    'core_007',
  ]);
});

it('numbers things in the fewest bits, and at least one', () => {
  expect([1, 2, 3, 4, 5, 1024, 1025].map(bitsFor)).toEqual([1, 1, 2, 2, 3, 10, 11]);
});

it('finds the ratio behind a divider', () => {
  expect([2, 500 / 166, 1.5].map(clockRatio)).toEqual([
    { PERIOD: 2, EDGES: 1 },
    { PERIOD: 250, EDGES: 83 },
    { PERIOD: 3, EDGES: 2 },
  ]);
});

import { tilePermutation, type Pattern } from './pattern.ts';

function shift(name: string, description: string, stepFor: (side: number) => number): Pattern {
  return {
    name,
    description,
    senders(input) {
      const { rows, cols } = input.mesh;
      return tilePermutation(input, ([row, col]) => [(row + stepFor(rows)) % rows, (col + stepFor(cols)) % cols]);
    },
  };
}

export const tornado = shift(
  'tornado',
  'Just under half way along the row and the column, wrapping round.',
  (side) => Math.ceil(side / 2) - 1,
);

export const neighbour = shift('neighbour', 'One step along the row and the column, wrapping round.', () => 1);

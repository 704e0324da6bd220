import type { Tile } from '../../model/mesh.ts';
import { tilePermutation, undefinedOn, type Pattern } from './pattern.ts';

function reflection(name: string, description: string, image: (tile: Tile, last: number) => Tile): Pattern {
  return {
    name,
    description,
    senders(input) {
      if (input.mesh.rows !== input.mesh.cols) throw undefinedOn(input, name, 'it needs a square one');
      return tilePermutation(input, (tile) => image(tile, input.mesh.rows - 1));
    },
  };
}

export const transpose = reflection('transpose', 'Across the main diagonal: [r, c] to [c, r].', ([r, c]) => [c, r]);

export const antitranspose = reflection(
  'antitranspose',
  'Across the other diagonal: [r, c] to [k − 1 − c, k − 1 − r].',
  ([r, c], last) => [last - c, last - r],
);

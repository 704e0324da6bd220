import type { RoutingMethod } from './routing-method.ts';

export const xy: RoutingMethod = {
  name: 'xy',
  description: 'Along the row to the right column, then along the column.',
  next: ([row, col], [toRow, toCol]) =>
    col === toCol ? [row + Math.sign(toRow - row), col] : [row, col + Math.sign(toCol - col)],
};

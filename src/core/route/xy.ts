import type { RoutingMethod } from './routing-method.ts';

export const xy: RoutingMethod = {
  name: 'xy',
  description: 'Along the row to the right column, then along the column.',
  next: ([row, col], [down, right]) => (right === 0 ? [row + down, col] : [row, col + right]),
};

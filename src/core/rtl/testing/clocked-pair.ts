import type { Design } from '../../model/design.ts';
import type { UniformSize } from '../../model/network.ts';
import { flow, layoutOf, requirementsOf, uniformDesign } from '../../testing/small-designs.ts';

const NETWORK_MHZ = 500;

/**
 * Neighbours `a` and `b`, whose clocks have these periods in the network's cycles. An absent one is the network's, and
 * equal ones are of one domain.
 */
export function clockedPair(
  periods: (number | undefined)[],
  size: UniformSize,
  flows = [flow('a', 'b', 1)],
  settings = {},
): Design {
  const names = periods.map((period) => (period === undefined ? undefined : `every ${period}`));
  const domains = [...new Set(periods.filter((period) => period !== undefined))].map((period) => ({
    name: `every ${period}`,
    clockMHz: NETWORK_MHZ / period,
  }));
  const cores = { a: { clockDomain: names[0] }, b: { clockDomain: names[1] } };
  const requirements = { ...requirementsOf(flows, { cores }), domains };
  return uniformDesign(layoutOf(requirements, { rows: 1, cols: 2 }, { clockMHz: NETWORK_MHZ, ...settings }), size);
}

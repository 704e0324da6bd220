// How much slower than the simulator the RTL may be by chance, where unrelated clocks keep the two from running in step.

import type { Link } from '../model/network.ts';
import type { LoggedArrival } from './testbench.ts';

/** A design has hundreds of flows, and none should fail by chance. */
const STANDARD_ERRORS = 4;
/** Fewer say nothing of their own spread. */
const LEAST_PACKETS = 30;

/**
 * For a lone packet on these links. The clocks' edges fall elsewhere than in the simulator, so it can miss one on each
 * link that has a clock of its own. It is 0 if all are on the network's clock, or divided from it.
 */
export function phaseCycles(links: Link[]): number {
  if (!links.some(({ clocks }) => clocks)) return 0;
  return links.reduce((sum, { clocks, clockDivider }) => sum + (clocks || clockDivider > 1 ? clockDivider : 0), 0);
}

/** For a flow's mean, since its packets meet other packets in the two. Both list them in the order of their creation. */
export function meanNoiseCycles(simulated: LoggedArrival[], inRtl: LoggedArrival[]): number {
  const packets = Math.min(simulated.length, inRtl.length);
  if (packets < LEAST_PACKETS) return Infinity;
  let [sum, squares] = [0, 0];
  for (let at = 0; at < packets; at++) {
    const gap = inRtl[at].arrivedAt - simulated[at].arrivedAt;
    sum += gap;
    squares += gap ** 2;
  }
  const variance = Math.max(0, squares - sum ** 2 / packets) / (packets - 1);
  return STANDARD_ERRORS * Math.sqrt(variance / packets);
}

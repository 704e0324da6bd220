import type { Fallback } from '../../model/fallback.ts';
import { joinsSwitches } from '../../model/network.ts';
import { escapeFallback } from '../../route/fallback-of.ts';
import { hasEscapeVc } from '../../route/mesh/registry.ts';
import type { Simulator } from '../simulator.ts';

/** Any run near its saturation escapes now and then, which says nothing of the method. */
const LEAST_SHARE = 0.01;

/** Of the flits on links between routers, from cycle 0. */
export function escapeFallbackOf(simulator: Simulator): Fallback | undefined {
  const { routing, escapeVc } = simulator.scenario.fabric;
  if (escapeVc === 'none' || !hasEscapeVc(routing)) return undefined;
  let [escaped, all] = [0, 0];
  simulator.builtLinks.forEach((link, index) => {
    if (!joinsSwitches(link)) return;
    const channels = simulator.channels(index);
    for (const { arrivedFlits } of channels) all += arrivedFlits;
    let first = 0;
    for (const { vcs } of link.groups) {
      if (vcs > 1) escaped += channels[first].arrivedFlits;
      first += vcs;
    }
  });
  return escaped > LEAST_SHARE * all ? escapeFallback(routing, escaped / all) : undefined;
}

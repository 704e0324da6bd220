// The fall-backs that only a run can measure. Each is a share of the flits on links between routers, from cycle 0.

import { sumOver } from '../math/sums.ts';
import type { Fallback } from '../model/fallback.ts';
import { joinsSwitches } from '../model/network.ts';
import { fallbackOfHops } from '../route/fallback-of.ts';
import { hasEscapeVc } from '../route/mesh/registry.ts';
import type { Simulator } from './simulator.ts';

/** Any run near its saturation escapes now and then, which says nothing of the method. */
const LEAST_SHARE = 0.01;

function escapeFallbackOf(simulator: Simulator): Fallback | undefined {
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
  return escaped > LEAST_SHARE * all ? fallbackOfHops(routing, 'escape-vc', escaped / all) : undefined;
}

function unsplitFallbackOf(simulator: Simulator): Fallback | undefined {
  const { interconnect, reconfigurableShare, links } = simulator.scenario.fabric;
  if (interconnect !== 'reconfigurable' || reconfigurableShare === 0) return undefined;
  const between = [...links.keys()].filter((link) => joinsSwitches(links[link]));
  const flitsOn = (link: number): number => simulator.linkTotals(link).flits;
  const unsplit = sumOver(between, (link) =>
    simulator.builtLinks[link].lanes === links[link].lanes ? flitsOn(link) : 0,
  );
  return unsplit > 0 ? fallbackOfHops(interconnect, 'unsplit-link', unsplit / sumOver(between, flitsOn)) : undefined;
}

export function measuredFallbackOf(simulator: Simulator): Fallback | undefined {
  return escapeFallbackOf(simulator) ?? unsplitFallbackOf(simulator);
}

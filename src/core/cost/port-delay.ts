// The critical path of a core's port, in FO4. `npm run bench -- port-fit` holds it against OpenSTA.

import { isSwitch, totalVcs, type Link } from '../model/network.ts';
import { sidesOf, type Core, type Flow, type Requirements } from '../model/requirements.ts';
import type { Settings } from '../model/settings.ts';
import { hasPort, sideBitsOf } from '../protocol/ports.ts';

const PORT_FO4 = {
  /** Cutting a burst, and deciding whether its next part may go. No size changes that much. */
  manager: 34,
  /** Between a link and a beat: so much, and more for each doubling of the link's lanes and VCs. */
  data: 19,
  level: 2,
};

export interface TimedPort {
  core: Core;
  fo4: number;
  /** With links of one lane and one VC. */
  leastFo4: number;
}

/** Searches ask with every check of the clock. */
const managersByFlows = new WeakMap<Flow[], Set<string>>();

function managersOf(flows: Flow[]): Set<string> {
  const managers =
    managersByFlows.get(flows) ??
    new Set(flows.flatMap((flow) => (flow.kind === 'stream' ? [] : sidesOf(flow, flow.kind).initiator)));
  managersByFlows.set(flows, managers);
  return managers;
}

/** Of each core that has a port and a link. */
export function timedPorts(
  requirements: Pick<Requirements, 'cores' | 'flows'>,
  settings: Settings,
  links: Link[],
): TimedPort[] {
  if (sideBitsOf(requirements, settings) === 0) return [];
  const ways = new Map<string, number>();
  for (const link of links)
    for (const end of [link.from, link.to])
      if (!isSwitch(end)) ways.set(end, Math.max(ways.get(end) ?? 1, link.lanes * totalVcs(link)));
  const managers = managersOf(requirements.flows);
  return requirements.cores.flatMap((core) => {
    const own = ways.get(core.name);
    if (own === undefined || !hasPort(core, settings)) return [];
    const leastFo4 = managers.has(core.name) ? PORT_FO4.manager : PORT_FO4.data;
    return { core, leastFo4, fo4: Math.max(leastFo4, PORT_FO4.data + PORT_FO4.level * Math.log2(own)) };
  });
}

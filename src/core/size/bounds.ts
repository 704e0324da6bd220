// What can be said of a network for certain, without simulating it.

import { zeroLoadCycles } from '../analyse/zero-load.ts';
import { capacityFlitsPerCycle, type Link } from '../model/network.ts';
import type { Settings } from '../model/settings.ts';
import { cyclesToNs } from '../model/units.ts';
import type { Demand, ModeTraffic } from '../protocol/demand.ts';
import { spreadOf } from '../protocol/paths.ts';
import { allocationCycles, creditLoopCycles, hasCredits } from '../protocol/timing.ts';
import { vcPlanOf } from '../route/packet-order.ts';

/** The latency of each flow and each chain with no other traffic. */
export function zeroLoadLatenciesNs(
  links: Link[],
  { transfers, limits }: Demand,
  settings: Settings,
): Record<'flows' | 'chains', number[]> {
  const flows = transfers.map((transfer) => cyclesToNs(zeroLoadCycles(transfer, links, settings), settings));
  const chains = limits.chains.map(({ legs }) =>
    legs.reduce((sum, leg) => sum + Math.max(...leg.map((flow) => flows[flow])), 0),
  );
  return { flows, chains };
}

/** Whether some limit is below its zero-load latency, or some link or group of VCs is asked for more than it has. */
export function mustFail(links: Link[], demand: Demand, settings: Settings): boolean {
  const { limits } = demand;
  const { flows, chains } = zeroLoadLatenciesNs(links, demand, settings);
  return (
    limits.flows.some(({ latencyNs }, flow) => latencyNs !== null && flows[flow] > latencyNs) ||
    limits.chains.some(({ chain }, index) => chains[index] > chain.latencyNs) ||
    demand.modes.some((traffic) =>
      groupLoads(links, demand, traffic, settings).some((groups) => groups.some((load) => greatestOf(load) >= 1)),
    )
  );
}

/** The least share that a mode's traffic takes of each thing that a group of VCs can run out of. */
export type GroupLoad = Record<'lanes' | 'vcs' | 'credits', number>;

export function greatestOf({ lanes, vcs, credits }: GroupLoad): number {
  return Math.max(lanes, vcs, credits);
}

/**
 * By link and group. A packet keeps its VC for its words and one cycle more, and each credit for a whole loop. Where
 * pairs keep to their VCs, the busiest of those counts.
 */
export function groupLoads(links: Link[], demand: Demand, traffic: ModeTraffic, settings: Settings): GroupLoad[][] {
  const plan = vcPlanOf(demand, settings);
  const sums = links.map((link) => link.groups.map(() => ({ vcs: [0], credits: [0] })));
  for (const flow of traffic.flows) {
    const { paths, perCycle } = demand.transfers[flow];
    for (const path of paths) {
      const { message } = path;
      spreadOf(path).forEach(({ link: index, group, share }, hop) => {
        const link = links[index];
        const { vcs, bufferFlits } = link.groups[group];
        const [vc, sharers] = plan ? [plan.vcInGroup(path, hop, vcs), 1] : [0, vcs];
        const sum = sums[index][group];
        const held = Math.ceil(message.flits / link.lanes) + allocationCycles(settings);
        const loop = hasCredits(link, settings) ? creditLoopCycles(link, settings) : 0;
        sum.vcs[vc] = (sum.vcs[vc] ?? 0) + (share * perCycle * held) / sharers;
        sum.credits[vc] = (sum.credits[vc] ?? 0) + (share * perCycle * message.flits * loop) / (sharers * bufferFlits);
      });
    }
  }
  const busiest = (byVc: number[]): number => byVc.reduce((most, load) => Math.max(most, load));
  return sums.map((groups, index) => {
    const lanes = traffic.loads[index] / capacityFlitsPerCycle(links[index]);
    return groups.map(({ vcs, credits }) => ({ lanes, vcs: busiest(vcs), credits: busiest(credits) }));
  });
}

// What can be said of a network for certain, without simulating it.

import { zeroLoadCycles } from '../estimate/zero-load.ts';
import type { Demand, ModeTraffic } from '../model/draft.ts';
import { capacityFlitsPerCycle, type Port } from '../model/network.ts';
import { spreadOf } from '../model/paths.ts';
import type { Settings } from '../model/settings.ts';
import { allocationCycles, creditLoopCycles } from '../model/timing.ts';
import { cyclesToNs } from '../model/units.ts';

/** The latency of each flow and each chain with no other traffic. */
export function zeroLoadLatenciesNs(
  ports: Port[],
  { transfers, limits }: Demand,
  settings: Settings,
): Record<'flows' | 'chains', number[]> {
  const flows = transfers.map((transfer) => cyclesToNs(zeroLoadCycles(transfer, ports, settings), settings));
  const chains = limits.chains.map(({ legs }) =>
    legs.reduce((sum, leg) => sum + Math.max(...leg.map((flow) => flows[flow])), 0),
  );
  return { flows, chains };
}

/** Whether some limit is below its zero-load latency, or some port or group of VCs is asked for more than it has. */
export function mustFail(ports: Port[], demand: Demand, settings: Settings): boolean {
  const { limits } = demand;
  const { flows, chains } = zeroLoadLatenciesNs(ports, demand, settings);
  return (
    limits.flows.some(({ latencyNs }, flow) => latencyNs !== null && flows[flow] > latencyNs) ||
    limits.chains.some(({ chain }, index) => chains[index] > chain.latencyNs) ||
    demand.modes.some((traffic) =>
      groupLoads(ports, demand, traffic, settings).some((groups) => groups.some((load) => greatestOf(load) >= 1)),
    )
  );
}

/** The least share that a mode's traffic takes of each thing that a group of VCs can run out of. */
export type GroupLoad = Record<'lanes' | 'vcs' | 'credits', number>;

export function greatestOf({ lanes, vcs, credits }: GroupLoad): number {
  return Math.max(lanes, vcs, credits);
}

/** By port and group. A packet keeps its VC for its words and one cycle more, and each credit for a whole loop. */
export function groupLoads(
  ports: Port[],
  { transfers }: Demand,
  traffic: ModeTraffic,
  settings: Settings,
): GroupLoad[][] {
  const loads = ports.map((port, index) =>
    port.groups.map(() => ({ lanes: traffic.loads[index] / capacityFlitsPerCycle(port), vcs: 0, credits: 0 })),
  );
  for (const flow of traffic.flows) {
    const { paths, perCycle } = transfers[flow];
    for (const path of paths) {
      const { message } = path;
      for (const { port: index, group, share } of spreadOf(path)) {
        const port = ports[index];
        const { vcs, bufferFlits } = port.groups[group];
        const load = loads[index][group];
        const held = Math.ceil(message.flits / port.lanes) + allocationCycles(settings);
        const loop = settings.flowControl === 'credit' ? creditLoopCycles(port, settings) : 0;
        load.vcs += (share * perCycle * held) / vcs;
        load.credits += (share * perCycle * message.flits * loop) / (vcs * bufferFlits);
      }
    }
  }
  return loads;
}

// What can be said of a network for certain, without simulating it.

import { zeroLoadCycles } from '../estimate/zero-load.ts';
import type { Demand } from '../model/draft.ts';
import { capacityFlitsPerCycle, isTile, type Port } from '../model/network.ts';
import type { Settings } from '../model/settings.ts';
import { allocationCycles, creditLoopCycles } from '../model/timing.ts';
import { cyclesToNs } from '../model/units.ts';

/** The latency of each flow and each chain with no other traffic. */
export function zeroLoadLatenciesNs(ports: Port[], { transfers, limits }: Demand, settings: Settings) {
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
    demand.modes.some(({ loads }) => loads.some((load, port) => load >= capacityFlitsPerCycle(ports[port]))) ||
    demand.modes.some(({ flows: active }) => overloadsVcs(ports, demand, active, settings))
  );
}

/** A packet keeps its VC for its words and one cycle more, and for as long as its credits take to go round. */
function overloadsVcs(ports: Port[], { transfers }: Demand, flows: number[], settings: Settings): boolean {
  const busy = ports.map(({ groups }) => groups.map(() => 0));
  for (const flow of flows) {
    for (const { message, ports: route, groups } of transfers[flow].paths) {
      for (const [at, index] of route.entries()) {
        const port = ports[index];
        const { vcs, bufferFlits } = port.groups[groups[at]];
        const held = isTile(port.from) ? Math.ceil(message.flits / port.lanes) + allocationCycles(settings) : 0;
        const round = settings.flowControl === 'credit' ? creditLoopCycles(port, settings) / bufferFlits : 0;
        busy[index][groups[at]] += transfers[flow].perCycle * Math.max(held, message.flits * round);
        if (busy[index][groups[at]] >= vcs) return true;
      }
    }
  }
  return false;
}

// A scenario's fabric as it is really built: some methods deal a port's buffers out in their own way.

import { checkInterconnect } from '../interconnect/check-interconnect.ts';
import { withShortcutPorts, type ShortcutPorts } from '../interconnect/shortcut-ports.ts';
import { hasShortcuts } from '../model/interconnect.ts';
import { classBitOf, isTile, type Way } from '../model/network.ts';
import { MAX_VCS_PER_PORT } from '../model/settings.ts';
import { withDafnBuffers } from '../route/dafn.ts';
import type { PlannedPair } from '../route/planned-pairs.ts';
import { checkRouting, routingMethod } from '../route/registry.ts';
import type { RoutingMethod } from '../route/routing-method.ts';
import { meanOf, packetsPerCycleOf } from './offered-traffic.ts';
import type { Fabric, Scenario } from './scenario.ts';
import { wire, type Wiring } from './wiring.ts';

export interface BuiltFabric {
  fabric: Fabric;
  wiring: Wiring;
  /** Empty unless the method plans its routes. */
  plan: PlannedPair[];
  /** By way and hop, where each has VCs of its own. */
  vcMasks?: Map<Way, number[]>;
  /** By port and group: the buffers that it gives to its router's pool. */
  pooledBuffers?: number[][];
  shortcuts?: ShortcutPorts;
}

export function buildFabric(scenario: Scenario): BuiltFabric {
  const { fabric } = scenario;
  checkRouting(fabric, fabric.mesh);
  checkInterconnect(fabric, fabric.mesh);
  if (hasShortcuts(fabric)) {
    const shortcuts = withShortcutPorts(fabric.ports, fabric.mesh, fabric);
    const built = { ...fabric, ports: shortcuts.ports };
    return { fabric: built, wiring: wire(built), plan: [], shortcuts };
  }
  const method = routingMethod(fabric.routing);
  const plan = method.plan ? (scenario.plan ?? planFor(scenario, method.plan)) : [];
  const { ports = fabric.ports, ...more } = method.poolsBuffers
    ? withPooledBuffers(fabric)
    : method.plan && !method.startsBy
      ? withDafnBuffers(fabric.ports, plan)
      : {};
  const built = { ...fabric, ports };
  return { fabric: built, wiring: wire(built), plan, ...more };
}

/** A link keeps its escape VC and one more buffer. It gets twice the VCs for the rest, which are pooled. */
function withPooledBuffers({ ports }: Fabric): Pick<Fabric, 'ports'> & Pick<BuiltFabric, 'pooledBuffers'> {
  const pooledBuffers = ports.map(({ from, to, groups }) =>
    groups.map(({ vcs }) => (isTile(from) && isTile(to) ? Math.max(0, vcs - 2) : 0)),
  );
  return {
    pooledBuffers,
    ports: ports.map((port, index) => {
      const room = Math.floor(
        (MAX_VCS_PER_PORT - port.groups.reduce((sum, { vcs }) => sum + vcs, 0)) / port.groups.length,
      );
      const more = (group: number): number => Math.max(0, Math.min(room, 2 * pooledBuffers[index][group]));
      return { ...port, groups: port.groups.map((group, at) => ({ ...group, vcs: group.vcs + more(at) })) };
    }),
  };
}

/** From the streams' mean rates, on links that are all like the first. */
function planFor({ fabric, streams }: Scenario, planner: NonNullable<RoutingMethod['plan']>): PlannedPair[] {
  const { cores, ports, mesh } = fabric;
  const pairs = new Map<number, { source: number; destination: number; classes: number; flitsPerCycle: number }>();
  const add = (source: number, destination: number, classBit: number, flitsPerCycle: number): void => {
    const pair = pairs.get(source * cores.length + destination) ?? {
      source,
      destination,
      classes: 0,
      flitsPerCycle: 0,
    };
    pairs.set(source * cores.length + destination, pair);
    pair.classes |= classBit;
    pair.flitsPerCycle += flitsPerCycle;
  };
  const rates = packetsPerCycleOf(streams);
  streams.forEach(({ source, destinations: { values, weights }, flits, serviceLevel, reply }, stream) => {
    const total = weights?.reduce((sum, weight) => sum + weight, 0) ?? values.length;
    values.forEach((destination, at) => {
      const rate = (rates[stream].packets * (weights?.[at] ?? 1)) / total;
      add(source, destination, classBitOf(serviceLevel, 'request'), rate * (rates[stream].meanFlits ?? meanOf(flits)));
      if (reply) add(destination, source, classBitOf(serviceLevel, 'response'), rate * reply.flits);
    });
  });
  const { lanes, clockDivider, groups } = ports.find(({ from, to }) => isTile(from) && isTile(to)) ?? ports[0];
  const budget = {
    flitsPerCycle: lanes / clockDivider,
    bufferFlits: groups[0].vcs * groups[0].bufferFlits,
    mostVcs: Math.floor(MAX_VCS_PER_PORT / groups.length),
  };
  const all = [...pairs.values()];
  const demands = all.map(({ source, destination, flitsPerCycle }) => ({
    from: cores[source].tile,
    to: cores[destination].tile,
    flitsPerCycle,
  }));
  const ways = planner(demands, mesh, budget);
  return all.map((pair, at) => ({
    ...pair,
    source: cores[pair.source].name,
    destination: cores[pair.destination].name,
    ways: ways[at],
  }));
}

import { classBitOf, isSwitch, type Link } from '../../model/network.ts';
import type { Fabric, PlannedPair, Scenario } from '../../model/scenario.ts';
import { MAX_VCS_PER_PORT } from '../../model/settings.ts';
import type { RoutingMethod } from '../../route/mesh/routing-method.ts';
import { meanOf, packetsPerCycleOf } from '../offered-traffic.ts';

/** A link keeps its escape VC and one more buffer. It gets twice the VCs for the rest, which are pooled. */
export function withPooledBuffers({ links }: Fabric): { links: Link[]; pooledBuffers: number[][] } {
  const pooledBuffers = links.map(({ from, to, groups }) =>
    groups.map(({ vcs }) => (isSwitch(from) && isSwitch(to) ? Math.max(0, vcs - 2) : 0)),
  );
  return {
    pooledBuffers,
    links: links.map((link, index) => {
      const room = Math.floor(
        (MAX_VCS_PER_PORT - link.groups.reduce((sum, { vcs }) => sum + vcs, 0)) / link.groups.length,
      );
      const more = (group: number): number => Math.max(0, Math.min(room, 2 * pooledBuffers[index][group]));
      return { ...link, groups: link.groups.map((group, at) => ({ ...group, vcs: group.vcs + more(at) })) };
    }),
  };
}

/** From the streams' mean rates, on links that are all like the first. */
export function planFor({ fabric, streams }: Scenario, planner: NonNullable<RoutingMethod['plan']>): PlannedPair[] {
  const { cores, links, mesh } = fabric;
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
  const { lanes, clockDivider, groups } = links.find(({ from, to }) => isSwitch(from) && isSwitch(to)) ?? links[0];
  const budget = {
    flitsPerCycle: lanes / clockDivider,
    bufferFlits: groups[0].vcs * groups[0].bufferFlits,
    mostVcs: Math.floor(MAX_VCS_PER_PORT / groups.length),
  };
  const all = [...pairs.values()];
  const demands = all.map(({ source, destination, flitsPerCycle }) => ({
    from: cores[source].switchId ?? [0, 0],
    to: cores[destination].switchId ?? [0, 0],
    flitsPerCycle,
  }));
  const ways = planner(demands, mesh, budget, fabric);
  return all.map((pair, at) => ({
    ...pair,
    source: cores[pair.source].name,
    destination: cores[pair.destination].name,
    ways: ways[at],
  }));
}

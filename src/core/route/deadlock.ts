// The channel dependency graph of Dally and Seitz, with the dependencies between messages added. Its nodes are the VC
// groups of the links. A packet that holds one may wait for the next on its route, and a request that stands at a
// slave may wait for room, which only a departing response makes. With no cycle, no deadlock is possible.

import type { Draft } from '../model/draft.ts';
import { InputError } from '../model/input-error.ts';
import { describeLink, linkKey, type Link } from '../model/network.ts';
import type { Demand } from '../protocol/demand.ts';
import type { Message, Transfer } from '../protocol/messages.ts';
import { routeTransfers, type Path, type RoutedTransfer } from '../protocol/paths.ts';
import { ChannelGraph } from './channel-graph.ts';
import type { Channel } from './dependency-graph.ts';
import { dafnVcs } from './mesh/dafn.ts';
import { withSpreads } from './mesh/plan-routes.ts';
import { checkRouting, routingMethod } from './mesh/registry.ts';
import { findRelationCycle } from './mesh/relation-deadlock.ts';
import { planOf } from './planned-pairs.ts';

/** Numbers, from 1, a buffer that a message may take straight from its source's link to its destination's. */
export type Detour = (transfer: Transfer, message: Message) => number;

/** Below the detours' nodes lie those of the targets. */
const MOST_DETOURS = 2 ** 24;

/** A cycle of channels, each of which can wait on the next. All modes count together, as they do during a switch. */
export function findDependencyCycle(
  links: Link[],
  transfers: RoutedTransfer[],
  detourOf?: Detour,
): Channel[] | undefined {
  const graph = new ChannelGraph(links);
  const channelsOf = (path: Path): number[] => path.links.map((link, at) => graph.channel(link, path.groups[at]));
  for (const transfer of transfers) {
    const { paths } = transfer;
    // A reply's channels follow on from its request's, which gives the dependency at the slave.
    const channels = paths.flatMap(channelsOf);
    channels.slice(1).forEach((next, at) => graph.add(channels[at], next));
    // A port answers all levels on one channel, so a request of any can wait for a response of any other.
    if (transfer.stripe?.ports && paths.length > 1) {
      const [request, reply] = paths.map(channelsOf);
      const target = -(MOST_DETOURS + paths[1].links[0]);
      graph.add(request[request.length - 1], target);
      graph.add(target, reply[0]);
    }
    for (const path of detourOf ? paths : []) {
      const [own, detour] = [channelsOf(path), -(detourOf?.(transfer, path.message) ?? 0)];
      graph.add(own[0], detour);
      graph.add(detour, own[own.length - 1]);
    }
  }
  return graph.findCycle();
}

/** Throws if the network lacks something that its routing method relies on, since no proof would hold then. */
export function findRoutingCycle(draft: Draft, { transfers }: Demand): Channel[] | undefined {
  const { settings, floorplan, network } = draft;
  checkRouting(settings, floorplan.mesh);
  const method = routingMethod(settings.routing);
  if (method.kind === 'fixed') return findDependencyCycle(network.ports, transfers);
  routeTransfers(transfers, { ports: network.ports, routes: withSpreads(network.routes, method, floorplan.mesh) });
  const subflows = method.plan && !method.startsBy ? dafnVcs(planOf(transfers, network.routes)) : undefined;
  const short = network.ports.find(
    (link) => Math.max(...link.groups.map(({ vcs }) => vcs)) < (subflows?.get(linkKey(link)) ?? 1),
  );
  if (short)
    throw new InputError(`Under ${method.name}, port ${describeLink(short)} needs a VC for each of its subflows.`);
  return findRelationCycle(method.relation(floorplan.mesh), floorplan.mesh, network.ports);
}

import { InputError } from './input-error.ts';
import { isOnBus, messagesOf, type Message, type Transfer } from './messages.ts';
import {
  describePort,
  groupFor,
  portKey,
  portsAlong,
  portsOpenTo,
  type Network,
  type PortEnds,
  type Route,
} from './network.ts';
import { describeFlow, pairKey } from './requirements.ts';

/** The way of one message through a network, from its source's port to its destination's. */
export interface Path {
  message: Message;
  route?: Route;
  /** By index in the network. None if the message goes by bus. */
  ports: number[];
  /** The VC group taken on each of those ports. */
  groups: number[];
  /** Where the way varies: every port that the message can take, and how likely that is. */
  spread?: { port: number; group: number; share: number }[];
}

export interface RoutedTransfer extends Transfer {
  /** Of the first message, and of the reply if there is one. */
  paths: Path[];
}

/** Follows each transfer through the network, and names whatever it needs that the network lacks. */
export function routeTransfers(transfers: Transfer[], { ports, routes }: Network): RoutedTransfer[] {
  const portIndex = new Map(ports.map((port, index) => [portKey(port), index]));
  const routesByPair = new Map(routes.map((route) => [pairKey(route.source, route.destination), route]));
  const problems = new Set<string>();
  const follow = ({ flow, serviceLevel }: Transfer, message: Message): Path => {
    const path: Path = { message, ports: [], groups: [] };
    if (isOnBus(message)) return path;
    const route = routesByPair.get(pairKey(message.source, message.destination));
    if (!route) {
      problems.add(`There is no route from ${message.source} to ${message.destination} for ${describeFlow(flow)}.`);
      return path;
    }
    path.route = route;
    const find = (ends: PortEnds): { port: number; group: number } => {
      const port = portIndex.get(portKey(ends)) ?? -1;
      const group = port < 0 ? -1 : groupFor(ports[port], serviceLevel, message.messageClass);
      if (port < 0) problems.add(`A route takes the port ${describePort(ends)}, which the network does not have.`);
      else if (group < 0) {
        problems.add(`Port ${describePort(ends)} has no VC for ${serviceLevel} ${message.messageClass}s.`);
      }
      return { port, group };
    };
    for (const { port, group } of portsAlong(route).map(find)) {
      path.ports.push(port);
      path.groups.push(group);
    }
    if (route.spread) path.spread = portsOpenTo(route).map((ends) => ({ ...find(ends), share: ends.share ?? 1 }));
    return path;
  };
  const routed = transfers.map((transfer) => ({
    ...transfer,
    paths: messagesOf(transfer).map((message) => follow(transfer, message)),
  }));
  if (problems.size > 0) throw new InputError([...problems]);
  return routed;
}

/** The paths whose latencies add up to the flow's. */
export function timedPaths({ flow, paths }: RoutedTransfer): Path[] {
  return flow.kind === 'read' ? paths : paths.slice(0, 1);
}

export function spreadOf({ ports, groups, spread }: Path): NonNullable<Path['spread']> {
  return spread ?? ports.map((port, at) => ({ port, group: groups[at], share: 1 }));
}

/** The flits a cycle that the transfers put on each port. */
export function portLoads(transfers: RoutedTransfer[], portCount: number): Float64Array {
  const loads = new Float64Array(portCount);
  for (const { perCycle, paths } of transfers) {
    for (const { message, ports, spread } of paths) {
      if (spread) for (const { port, share } of spread) loads[port] += share * perCycle * message.flits;
      else for (const port of ports) loads[port] += perCycle * message.flits;
    }
  }
  return loads;
}

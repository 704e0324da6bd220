// The channel dependency graph of Dally and Seitz, with the dependencies between messages added. Its nodes are the VC
// groups of the ports. A packet that holds one may wait for the next on its route, and a request that stands at a
// slave may wait for room, which only a departing response makes. With no cycle, no deadlock is possible.

import { describePort, type Port } from '../model/network.ts';
import type { Path, RoutedTransfer } from '../model/paths.ts';

const MAX_GROUPS = 8;

/** A cycle of channels, each of which can wait on the next. All modes count together, as they do during a switch. */
export function findDependencyCycle(ports: Port[], transfers: RoutedTransfer[]): string[] | undefined {
  const successors = new Map<number, Set<number>>();
  const channelsOf = (path: Path): number[] => path.ports.map((port, at) => port * MAX_GROUPS + path.groups[at]);
  for (const { paths } of transfers) {
    // A reply's channels follow on from its request's, which gives the dependency at the slave.
    const channels = paths.flatMap(channelsOf);
    channels.slice(1).forEach((next, at) => {
      successors.set(channels[at], (successors.get(channels[at]) ?? new Set<number>()).add(next));
    });
  }
  return cycleIn(successors)?.map((channel) => {
    const port = ports[Math.floor(channel / MAX_GROUPS)];
    const { carries, serviceLevel } = port.groups[channel % MAX_GROUPS];
    return `${describePort(port)} (${serviceLevel} ${carries === 'both' ? 'requests and responses' : `${carries}s`})`;
  });
}

/** Depth first, with a stack of its own, since a path can be as long as the mesh is large. */
function cycleIn(successors: Map<number, Set<number>>): number[] | undefined {
  const finished = new Set<number>();
  const onPath = new Set<number>();
  const stack: { node: number; rest: number[] }[] = [];
  const enter = (node: number): void => {
    onPath.add(node);
    stack.push({ node, rest: [...(successors.get(node) ?? [])] });
  };
  for (const start of successors.keys()) {
    if (!finished.has(start)) enter(start);
    while (stack.length > 0) {
      const { node, rest } = stack[stack.length - 1];
      const next = rest.pop();
      if (next === undefined) {
        stack.pop();
        onPath.delete(node);
        finished.add(node);
      } else if (onPath.has(next)) {
        const path = [...onPath];
        return path.slice(path.indexOf(next));
      } else if (!finished.has(next)) enter(next);
    }
  }
  return undefined;
}

// The latency of a packet that meets no other. This is exact, or a lower bound where ports differ in width or clock,
// so a design that fails on it fails without being simulated.

import { isTile, type Port } from '../model/network.ts';
import { timedPaths, type Path, type RoutedTransfer } from '../model/paths.ts';
import type { Settings } from '../model/settings.ts';
import { allocationCycles, creditLoopCycles, hopCycles, serialisationCycles } from '../model/timing.ts';

export type Timing = Pick<Settings, 'routerCycles' | 'flowControl'>;

/** How long the tail trails the head on one port: for want of lanes, or of credits. */
export function spanCycles(flits: number, port: Port, bufferFlits: number, timing: Timing): number {
  const unhindered = serialisationCycles(flits, port);
  if (timing.flowControl !== 'credit' || flits <= bufferFlits) return unhindered;
  const rounds = Math.floor((flits - 1) / bufferFlits);
  // The first credits come back late, since the head has to win a VC before it leaves the buffer.
  const headWait = isTile(port.to) ? allocationCycles(timing) : 0;
  const lastRound = serialisationCycles(flits - rounds * bufferFlits, port);
  return Math.max(unhindered, rounds * creditLoopCycles(port, timing) + headWait + lastRound);
}

type Way = Omit<Path, 'message'> & { message: { flits: number } };

export function zeroLoadPathCycles({ message, ports, groups }: Way, all: Port[], timing: Timing): number {
  let head = 0;
  let trail = 0;
  ports.forEach((index, at) => {
    const port = all[index];
    head += hopCycles(port, timing);
    // The tail makes up a cycle in each router where the head stops for a VC.
    const carried = trail - allocationCycles(timing);
    trail = Math.max(carried, spanCycles(message.flits, port, port.groups[groups[at]].bufferFlits, timing));
  });
  return head + trail;
}

export function zeroLoadCycles(transfer: RoutedTransfer, ports: Port[], timing: Timing): number {
  const service = transfer.flow.kind === 'read' ? transfer.serviceCycles : 0;
  return timedPaths(transfer).reduce((sum, path) => sum + zeroLoadPathCycles(path, ports, timing), service);
}

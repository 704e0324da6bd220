// The latency of a packet that meets no other. This is exact, or a lower bound where links differ in width or clock,
// so a design that fails on it fails without being simulated.

import { isSwitch, type Link } from '../model/network.ts';
import type { Settings } from '../model/settings.ts';
import { timedServiceCycles } from '../protocol/messages.ts';
import { timedPaths, type Path, type RoutedTransfer } from '../protocol/paths.ts';
import { allocationCycles, creditLoopCycles, hasCredits, hopCycles, serialisationCycles } from '../protocol/timing.ts';

export type Timing = Pick<Settings, 'routerCycles' | 'flowControl'>;

/** How long the tail trails the head on one link: for want of lanes, or of credits. */
export function spanCycles(flits: number, link: Link, bufferFlits: number, timing: Timing): number {
  const unhindered = serialisationCycles(flits, link);
  if (!hasCredits(link, timing) || flits <= bufferFlits) return unhindered;
  const rounds = Math.floor((flits - 1) / bufferFlits);
  // The first credits come back late, since the head has to win a VC before it leaves the buffer.
  const headWait = isSwitch(link.to) ? allocationCycles(timing) : 0;
  const lastRound = serialisationCycles(flits - rounds * bufferFlits, link);
  return Math.max(unhindered, rounds * creditLoopCycles(link, timing) + headWait + lastRound);
}

type PacketRoute = Omit<Path, 'message'> & { message: { flits: number } };

export function zeroLoadPathCycles({ message, links, groups }: PacketRoute, all: Link[], timing: Timing): number {
  let head = 0;
  let trail = 0;
  links.forEach((index, at) => {
    const link = all[index];
    head += hopCycles(link, timing);
    // The tail makes up a cycle in each router where the head stops for a VC.
    const carried = trail - allocationCycles(timing);
    trail = Math.max(carried, spanCycles(message.flits, link, link.groups[groups[at]].bufferFlits, timing));
  });
  return head + trail;
}

export function zeroLoadCycles(transfer: RoutedTransfer, links: Link[], timing: Timing): number {
  const service = timedServiceCycles(transfer);
  return timedPaths(transfer).reduce((sum, path) => sum + zeroLoadPathCycles(path, links, timing), service);
}

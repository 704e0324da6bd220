// Why a flow has no bound.

import { sumOver } from '../../math/sums.ts';
import { capacityFlitsPerCycle } from '../../model/network.ts';
import { isClosedLoop } from '../../model/transactions.ts';
import type { Initiation } from '../../protocol/initiations.ts';
import { legsIn } from './interference.ts';
import { underWayCycles, type ModeBounds } from './mode-bounds.ts';
import { isRegulated } from './talkers.ts';
import type { Fifo, Leg, Sender, Wire } from './traffic-graph.ts';

export type Hindrance =
  /** `what` ends the sentence "No bound is worked out for". */
  | { kind: 'not-covered'; what: string }
  /** The flow itself comes at random, or from a trace. */
  | { kind: 'random' }
  | { kind: 'unregulated' | 'slow-regulator'; flow: Initiation }
  | { kind: 'outstanding'; flow: Initiation; limit: number; needs: number }
  | { kind: 'dram'; core: string }
  | { kind: 'circle' }
  /** The traffic that can get in its way is too much for the analysis. `link` is the busiest that it takes. */
  | { kind: 'overloaded'; link: number };

/** Those that no network can take away, and that are known without any analysis. */
export function ownHindrancesOf({ period, initiation, targets, notCovered }: Sender): Hindrance[] {
  if (!period && !isClosedLoop(initiation.arrivals)) return [{ kind: 'random' }];
  const drams = targets.flatMap(({ core, memory }): Hindrance | [] => (memory?.device ? { kind: 'dram', core } : []));
  return drams.length === 0 && notCovered ? [{ kind: 'not-covered', what: notCovered }] : drams;
}

/** The root causes. There is at least one. */
export function hindrancesOf(victim: Sender, bounds: ModeBounds): Hindrance[] {
  const own = ownHindrancesOf(victim);
  if (own.length > 0) return own;
  const found = new Map<Sender | string, Hindrance>();
  const queues = new Set<Fifo>();
  const legs = new Set<Leg>();
  const blameSource = (sender: Sender): void => {
    const { initiation: flow, period, bucket, isHeld } = sender;
    const shortage = bounds.shortages.get(sender);
    if (shortage && shortage.needs < Infinity) found.set(sender, { kind: 'outstanding', flow, ...shortage });
    else if (shortage) for (const mate of bounds.matesOf(sender)) if (mate !== sender) follow(mate.legs[1]);
    if (period && isHeld && sender.notCovered) found.set(sender, { kind: 'not-covered', what: sender.notCovered });
    else if (!period && !bucket) found.set(sender, { kind: 'unregulated', flow });
    else if (period && bucket && isHeld && !shortage && underWayCycles(sender) < Infinity)
      found.set(sender, { kind: 'slow-regulator', flow });
  };
  const follow = (leg: Leg): void => {
    if (legs.size === legs.add(leg).size) return;
    const { sender } = leg;
    if (!isRegulated(sender)) blameSource(sender);
    if (leg.done < Infinity) return;
    if (leg !== sender.legs[0]) {
      for (const { core, memory } of sender.targets) if (memory?.device) found.set(core, { kind: 'dram', core });
      follow(sender.legs[0]);
    }
    for (const { queue } of leg.ways) {
      if (bounds.waitAt(queue) < Infinity || queues.size === queues.add(queue).size) continue;
      const interference = bounds.interferenceOn(queue);
      if (!interference) found.set('', { kind: 'circle' });
      legsIn(interference).forEach(follow);
    }
  };
  blameSource(victim);
  follow(victim.legs[Number(victim.initiation.awaitsResponse)]);
  for (const mate of victim.ring?.mates ?? []) follow(mate.legs[1]);
  if (found.size > 0) return [...found.values()];
  const near = victim.legs.flatMap(({ ways }) => ways).flatMap(({ turns }) => turns.map(({ wire }) => wire));
  return [{ kind: 'overloaded', link: near.reduce((a, b) => (loadOn(b) > loadOn(a) ? b : a)).index }];
}

function loadOn({ link, fifos }: Wire): number {
  const ways = fifos.flatMap((fifo) => fifo.ways);
  const flits = sumOver(ways, ({ leg, flits }) => (flits * leg.sender.initiation.perCycle) / leg.ways.length);
  return flits / capacityFlitsPerCycle(link);
}

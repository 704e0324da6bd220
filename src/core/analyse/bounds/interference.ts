// Which packets can hold up those of one queue, and by how much each.
//
// Start at the arrival of a packet's tail, and ask what each flit last waited for. That gives a critical path back in
// time, of these steps:
//
//   forward    the same flit at the link before
//   word       the flits just ahead of it in its packet, which filled the link's word
//   handover   the tail ahead of a head in its FIFO, or the tail that gave up the VC that it wants
//   credit     the flit one buffer's depth ahead of it in the next FIFO, as that leaves
//   loss       the same flit a cycle earlier, when an arbiter chose flits of another VC
//   slot       the reply whose leaving freed a request slot
//
// Forward steps add up to the packet's own pipeline, and one more for each credit step, with which that makes a credit
// loop. Word, handover and credit steps pass flits in the order of some FIFO, and each flit pays its share of them.
//
// The path enters a FIFO only from a FIFO that feeds it, and it goes back to that feeder at the moment when the
// earliest of the feeder's flits that it has passed became ready there. So for each chain of FIFOs from the queue it
// passes a flit at most once. A packet therefore pays once if it comes from the queue, and once for each chain that it
// joins from the side. The path never follows the head of such a packet upstream, since a free VC is granted at once.
// It may follow its body, which owns its VCs and can only lose cycles.
//
// Losses are not paid once for each packet, but for each flit at each switch. A packet that has gone ahead and has been
// stopped can take cycles again further on. That is the multi-point progressive blocking of Xiong et al. (2016).
// Still, no packet takes more cycles than it is under way.
//
// Nothing here relies on round robin, so weights change nothing. An input's arbiter starves no VC, but need not share
// its turns evenly among three or more.

import { edgeCycles, type Steps } from './steps.ts';
import type { Fifo, Leg, Target, Turn, Way } from './traffic-graph.ts';

/** What each transaction of a leg can add. */
export interface Charge {
  leg: Leg;
  cycles: number;
}

export interface Interference {
  /** Of the queue's own packets, up to the one in question. */
  ahead: Charge[];
  /** Of those that are under way at any time on the path. */
  beside: Charge[];
  /** Of those to which it can lose cycles. */
  passing: Charge[];
  /** The path can wait for a slot of these. */
  shortTargets: Target[];
}

export function legsIn(interference: Interference | undefined): Leg[] {
  const { ahead = [], beside = [], passing = [] } = interference ?? {};
  return [...ahead, ...beside, ...passing].map(({ leg }) => leg);
}

/** Nothing if FIFOs can wait on each other in a circle. */
export function interferenceOn(queue: Fifo, steps: Steps): Interference | undefined {
  const fifos = downstreamOf(queue);
  if (!fifos) return undefined;
  const chains = new Map([[queue, 1]]);
  const costs = new Map<Way, number>();
  const charge = (way: Way, cycles: number): void => void costs.set(way, (costs.get(way) ?? 0) + cycles);
  const visited = new Set<Turn>();
  const join = (way: Way, hop: number, times: number): void => {
    const { packetCycles, gapCycles } = steps.costsOf(way);
    charge(way, times * (packetCycles + gapCycles[hop]));
    // It owns the VC while its flits bid for the switch, there and further up.
    for (const turn of way.turns.slice(way.flits > 1 ? 0 : hop, hop + 1)) visited.add(turn);
  };

  const shortTargets = new Set<Target>();
  for (const fifo of fifos) {
    const count = chains.get(fifo) ?? 0;
    for (const next of successorsOf(fifo)) chains.set(next, (chains.get(next) ?? 0) + count);
    for (const exit of fifo.exits) visited.add(exit);
    if (fifo.target?.isShort) shortTargets.add(fifo.target);
    if (!fifo.wire && fifo !== queue) for (const way of fifo.ways) join(way, 0, count);
    for (const entry of fifo.entries) {
      const others = count - (chains.get(entry.from) ?? 0);
      if (others > 0) for (const way of entry.ways) join(way, way.turns.indexOf(entry), others);
    }
  }

  for (const { requests, replies } of shortTargets) {
    const lasts = requests.map(({ way }) => way.turns[way.turns.length - 1]);
    const slotCycles = 2 + edgeCycles(lasts[0].wire) + edgeCycles(replies.exits[0].wire);
    // A request takes its slot with its head, so one in another VC can hold it while its body is still far away.
    const hasOtherVcs = lasts.some(({ to }) => to !== lasts[0].to);
    const arriving = hasOtherVcs ? requests.map(({ way }) => way).filter(({ flits }) => flits > 1) : [];
    const bodyCycles = arriving.reduce((most, way) => Math.max(most, steps.costsOf(way).pipelineCycles), 0);
    for (const way of arriving) join(way, way.turns.length, 1);
    for (const { way } of requests) charge(way, slotCycles + 2 * bodyCycles);
  }

  // A flit moves in one cycle, which the path can lose only once.
  const dearest = new Map<Turn, number>();
  for (const own of visited)
    for (const { turn, flitCycles } of steps.lossesAt(own))
      dearest.set(turn, Math.max(flitCycles, dearest.get(turn) ?? 0));
  const losses = new Map<Way, number>();
  for (const [{ ways }, flitCycles] of dearest)
    for (const way of ways) losses.set(way, (losses.get(way) ?? 0) + way.flits * flitCycles);

  return {
    ahead: byLeg(queue.ways.map((way) => [way, steps.costsOf(way).packetCycles])),
    beside: byLeg(costs),
    passing: byLeg(losses),
    shortTargets: [...shortTargets],
  };
}

/** A transaction has only so many parts, whichever members they go to. */
export function byLeg(costs: Iterable<[Way, number]>): Charge[] {
  const legs = new Map<Leg, { sum: number; most: number }>();
  for (const [{ leg }, cycles] of costs) {
    const { sum = 0, most = 0 } = legs.get(leg) ?? {};
    legs.set(leg, { sum: sum + cycles, most: Math.max(most, cycles) });
  }
  return [...legs].map(([leg, { sum, most }]) => {
    const { count, perMember } = leg.sender.parts;
    return { leg, cycles: Math.min(perMember * sum, count * most) };
  });
}

function successorsOf({ exits, target }: Fifo): Fifo[] {
  const next = exits.map(({ to }) => to);
  return target?.isShort ? [...next, target.replies] : next;
}

/** Each comes after all that feed it. */
function downstreamOf(queue: Fifo): Fifo[] | undefined {
  const isFinished = new Map<Fifo, boolean>();
  const order: Fifo[] = [];
  const visit = (fifo: Fifo): boolean => {
    const known = isFinished.get(fifo);
    if (known !== undefined) return known;
    isFinished.set(fifo, false);
    if (!successorsOf(fifo).every(visit)) return false;
    isFinished.set(fifo, true);
    order.push(fifo);
    return true;
  };
  return visit(queue) ? order.reverse() : undefined;
}

// How packets of one length pass one VC that has the link to itself.

import { capacityFlitsPerCycle, isSwitch, type Link } from '../model/network.ts';
import {
  allocationCycles,
  creditDelayCycles,
  creditLoopCycles,
  flitDelayCycles,
  gatheringCycles,
  hasCredits,
  skidFlits,
} from '../protocol/timing.ts';
import { spanCycles, type Timing } from './zero-load.ts';

/** Longer packets lose little to what only `followedPeriod` sees. */
const MOST_FOLLOWED_FLITS = 40;
/** The first packets of a train find all credits at hand, and are not counted. */
const LEADING_PACKETS = 12;
const COUNTED_PACKETS = 12;

export interface Passage {
  /** The cycles by which the tail of a lone packet trails its head, and how often it waits for credits. */
  span: number;
  rounds: number;
  /** The cycles for each packet of a train, as flow control allows. 0 if it sets no limit. */
  period: number;
}

export function passageOf(flits: number, link: Link, depth: number, timing: Timing): Passage {
  return {
    span: spanCycles(flits, link, depth, timing),
    rounds: hasCredits(link, timing) ? Math.floor((flits - 1) / depth) : 0,
    period: periodCycles(flits, link, depth, timing),
  };
}

function periodCycles(flits: number, link: Link, depth: number, timing: Timing): number {
  const loop = creditLoopCycles(link, timing) + gatheringCycles(link);
  if (!hasCredits(link, timing)) {
    // With no room beyond the skid, WAIT goes up for a loop whenever a flit stands in the buffer.
    return depth >= skidFlits(link, timing) + link.lanes ? 0 : flits / capacityFlitsPerCycle(link) + loop;
  }
  if (!isSwitch(link.to)) return (flits * loop) / depth;
  if (flits <= MOST_FOLLOWED_FLITS && link.clockDivider === 1 && depth <= LEADING_PACKETS * flits)
    return followedPeriod(flits, link, depth, timing);
  return (flits * loop) / depth + allocationCycles(timing) * Math.min(1, flits / depth);
}

/**
 * A head stands a cycle in the buffer, and a router's word holds flits of one packet only, so credits come back in
 * pieces. No simple formula covers that, and the train is followed flit by flit instead.
 */
function followedPeriod(flits: number, link: Link, depth: number, timing: Timing): number {
  const allocation = allocationCycles(timing);
  const flitDelay = flitDelayCycles(link, timing);
  const creditDelay = creditDelayCycles(link);
  // By flit: the cycles in which it is sent, and leaves the buffer.
  const sent: number[] = [];
  const left: number[] = [];
  for (let flit = 0; flit < (LEADING_PACKETS + COUNTED_PACKETS) * flits; flit++) {
    const isHead = flit % flits === 0;
    const gap = isHead ? 1 + allocation : 0;
    const ready = Math.max(0, earlier(sent, 1) + (isSwitch(link.from) ? gap : 0), earlier(sent, link.lanes) + 1);
    sent.push(Math.max(ready, earlier(left, depth) + creditDelay));
    const arrival = sent[flit] + flitDelay + (isHead ? allocation : 0);
    left.push(Math.max(arrival, earlier(left, 1) + gap, earlier(left, link.lanes) + 1));
  }
  return (earlier(left, 1) - earlier(left, 1 + COUNTED_PACKETS * flits)) / COUNTED_PACKETS;
}

function earlier(cycles: number[], back: number): number {
  return back <= cycles.length ? cycles[cycles.length - back] : -Infinity;
}

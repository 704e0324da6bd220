// A link of a port that has an end on another clock: `mw_crossing`, edge by edge. Edges that fall together count as just
// missed, which is the worst phase that two clocks of a fixed ratio can keep.
//
// What is on its way to a port is counted in its channel at once, and stays hidden from the port until its edge.

import { receive, spendCredits, tellSender, transmit } from '../channel';
import { landingIn, schedule } from '../schedule';
import { Channel } from '../state';
import { wakePort } from './clock';
import { CorePort, Crossing, Inbound, portOf } from './state';

const TIE = 1e-9;
/** From the edge that misses a pointer: two of the synchroniser, one into the buffer or the count, and the one that acts. */
const EDGES_TO_ACT = 4;

/** The far end's first edge that can act on what has reached the FIFO at `time`, or the wire where there is none. */
function farEdge(crossing: Crossing, time: f64, period: f64, stages: i32): f64 {
  return floor(time / period + TIE) + (crossing.crosses ? EDGES_TO_ACT : 0) + stages;
}

/** The FIFO gives out a word's worth of flits at each edge, in order. Returns how many of these go at `lastEdge`. */
function takeTurn(crossing: Crossing, earliestEdge: f64, flits: i32): i32 {
  if (earliestEdge > crossing.lastEdge || crossing.lanesLeft == 0) {
    crossing.lastEdge = max(crossing.lastEdge + 1, earliestEdge);
    crossing.lanesLeft = crossing.lanes;
  }
  const taken = min(flits, crossing.lanesLeft);
  crossing.lanesLeft -= taken;
  return taken;
}

function hide(inbound: Inbound, vc: i32, amount: i32, edge: f64): void {
  const at = 3 * (inbound.added++ & inbound.mask);
  inbound.entries.set(at, edge);
  inbound.entries.set(at + 1, vc);
  inbound.entries.set(at + 2, amount);
  inbound.hidden.set(vc, inbound.hidden.get(vc) + amount);
}

export function reveal(inbound: Inbound, edge: f64): void {
  for (; inbound.shown != inbound.added; inbound.shown++) {
    const at = 3 * (inbound.shown & inbound.mask);
    if (inbound.entries.get(at) > edge) return;
    const vc = <i32>inbound.entries.get(at + 1);
    inbound.hidden.set(vc, inbound.hidden.get(vc) - <i32>inbound.entries.get(at + 2));
  }
}

export function flitsIn(port: CorePort, channel: Channel): i32 {
  const crossing = port.inward;
  return channel.buffered - (crossing ? crossing.flits.hidden.get(channel.vc) : 0);
}

export function creditsOf(port: CorePort, channel: Channel): i32 {
  const crossing = port.outward;
  return channel.credits - (crossing ? crossing.credits.hidden.get(channel.vc) : 0);
}

/** What a switch sends to a core lands in the cycle in which it reaches the FIFO, in the order of its lanes. */
export function noticeFlits(channel: Channel, flits: i32): void {
  const port = portOf(channel.port.sink);
  const inward = port ? port.inward : null;
  if (!inward) return;
  const earliestEdge = farEdge(inward, schedule().now, port!.period, inward.farStages);
  while (flits > 0) {
    const taken = takeTurn(inward, earliestEdge, flits);
    hide(inward.flits, channel.vc, taken, inward.lastEdge);
    flits -= taken;
  }
}

/** Once in each cycle. */
export function noticeCredits(port: CorePort): void {
  const now = schedule().now;
  const outward = port.outward;
  if (!outward || outward.receiver) return;
  const link = port.core.injection;
  for (let vc = 0; vc < <i32>link.vcCount; vc++) {
    const landed = link.channel(vc).credits - outward.knownCredits.get(vc);
    outward.knownCredits.set(vc, link.channel(vc).credits);
    outward.spent -= landed;
    if (landed > 0) hide(outward.credits, vc, landed, farEdge(outward, now, port.period, outward.nearStages));
  }
}

/** Their landing wakes no one, so the port must stay awake to see when they come. */
export function awaitsCredits(port: CorePort): bool {
  const outward = port.outward;
  return outward != null && outward.spent > 0;
}

export function sendOver(port: CorePort, channel: Channel, flits: i32): void {
  const crossing = port.outward;
  if (!crossing) {
    transmit(channel, flits);
    return;
  }
  const receiver = crossing.receiver;
  const time = (port.edge + 1 + crossing.nearStages) * port.period;
  const earliestEdge = farEdge(crossing, time, receiver ? receiver.period : 1, crossing.farStages);
  crossing.knownCredits.set(channel.vc, crossing.knownCredits.get(channel.vc) - flits);
  while (flits > 0) {
    const taken = takeTurn(crossing, earliestEdge, flits);
    passOn(crossing, channel, taken);
    flits -= taken;
  }
}

function passOn(crossing: Crossing, channel: Channel, flits: i32): void {
  const receiver = crossing.receiver;
  const edge = crossing.lastEdge;
  if (!receiver) {
    crossing.spent += flits;
    channel.flitDelay = <u16>(edge - schedule().now);
    transmit(channel, flits);
    return;
  }
  spendCredits(channel, flits);
  receive(channel, flits);
  hide(crossing.flits, channel.vc, flits, edge);
  wakePort(receiver);
}

/** Of flits that a listener has taken at this edge. */
export function creditOver(port: CorePort, channel: Channel, flits: i32): void {
  const crossing = port.inward;
  if (!crossing) {
    port.freed.set(channel.vc, port.freed.get(channel.vc) + flits);
    port.freedVcs |= channel.bit;
    return;
  }
  const sender = crossing.sender;
  const time = (port.edge + 1 + crossing.farStages) * port.period;
  const edge = farEdge(crossing, time, sender ? sender.period : 1, crossing.nearStages);
  if (sender) {
    channel.credits += flits;
    hide(crossing.credits, channel.vc, flits, edge);
    return;
  }
  const landing = landingIn(<i32>(edge - schedule().now));
  landing.creditsEnd = landing.creditsEnd.with(channel, flits);
}

/** Once in a cycle of the network, however many of its own that has had. */
export function returnCredits(port: CorePort): void {
  for (; port.freedVcs; port.freedVcs &= port.freedVcs - 1) {
    const vc = <i32>ctz(port.freedVcs);
    tellSender(port.core.ejection.channel(vc), port.freed.get(vc));
    port.freed.set(vc, 0);
  }
}

/** Returns whether the port's link takes a word at this edge. Its divider counts the port's own edges. */
export function takeLink(port: CorePort): bool {
  const link = port.core.injection;
  const now = schedule().now;
  if (port.period == 1) {
    if (link.isDivided) link.followClock(now);
    return !link.isDivided || link.nextEdge <= now;
  }
  const divider = (link.clockDivider / port.period) * (1 - 1e-12);
  if (divider > 1 && floor(port.edge / divider) == floor((port.edge - 1) / divider)) return false;
  // Where the link is not followed edge by edge, it has one word in a cycle.
  if (!port.outward && port.sentIn == now) return false;
  port.sentIn = now;
  return true;
}

// The FIFO and the flow control of one VC: what routers, sources and sinks share.

import { isDetailed, MAY_BE_WIDE, usesWait } from './options';
import { sendCredits, sendFlits } from './schedule';
import { Channel, NO_RANK, Packet, Port } from './state';
import { recordArrival, recordDeparture } from './statistics';

/** Under VALID/WAIT, `credits` is this while WAIT is low and 0 while it is high. */
export const GO: i32 = 1 << 30;

/** Joins the packet to the channel's FIFO ahead of its flits, and charges it for the port. */
export function enqueue(channel: Channel, packet: Packet): void {
  const front = changetype<usize>(channel.front);
  const ahead = select<Packet>(channel.last, channel.anchor, front);
  channel.remaining = select<i32>(channel.remaining, packet.flits, front);
  ahead.next = packet;
  channel.last = packet;
  const port = channel.port;
  packet.hops++;
  packet.pipelineCycles += port.hopCycles;
  packet.energyPjPerFlit += port.energyPjPerFlit;
  if (!MAY_BE_WIDE) return;
  const narrowest = packet.narrowest;
  packet.narrowest = select<Port>(port, narrowest, port.flitsPerCycle < narrowest.flitsPerCycle);
}

/** In place of `waitAbove`, for a link that has credits though the others have VALID/WAIT. */
export const HAS_CREDITS = -1;

export function transmit(channel: Channel, flits: i32): void {
  spendCredits(channel, flits);
  sendFlits(channel, flits);
}

export function signalsWait(channel: Channel): bool {
  return usesWait() && channel.buffer.waitAbove != HAS_CREDITS;
}

export function spendCredits(channel: Channel, flits: i32): void {
  if (!signalsWait(channel)) channel.credits -= flits;
}

export function receive(channel: Channel, flits: i32): void {
  channel.buffered += flits;
  if (isDetailed()) recordArrival(channel, flits);
  if (signalsWait(channel)) sendCredits(channel, waitSignal(channel));
}

/** Takes flits of the front packet out of the buffer, and tells the sender. */
export function release(channel: Channel, flits: i32): void {
  takeOut(channel, flits);
  tellSender(channel, flits);
}

export function tellSender(channel: Channel, flits: i32): void {
  sendCredits(channel, signalsWait(channel) ? waitSignal(channel) : flits);
}

export function takeOut(channel: Channel, flits: i32): void {
  if (isDetailed()) recordDeparture(channel, flits);
  channel.buffered -= flits;
  channel.remaining -= flits;
}

/** Drops the front packet, whose tail has left. */
export function dequeue(channel: Channel): void {
  const packet = channel.front!;
  const next = packet.next;
  countFlits(channel, packet.flits);
  packet.next = null;
  channel.front = next;
  const hasNext = changetype<usize>(next);
  channel.remaining = select<i32>(select<Packet>(next!, packet, hasNext).flits, 0, hasNext);
}

function countFlits(channel: Channel, flits: i32): void {
  const recent = <i32>channel.recentFlits + flits;
  channel.recentFlits = <u16>recent;
  if (recent > <i32>u16.MAX_VALUE) channel.buffer.earlierFlits += recent - <i32>channel.recentFlits;
}

/** The lowest `bidRank` among some of a port's VCs. */
export function bestRanked(port: Port, vcs: u32): i32 {
  let best = NO_RANK;
  for (; vcs; vcs &= vcs - 1) best = min<i32>(best, port.channel(ctz(vcs)).bidRank);
  return best;
}

/** Of several signals in one cycle the last counts, so the sender sees the occupancy at the cycle's end. */
function waitSignal(channel: Channel): i32 {
  return channel.buffered > channel.buffer.waitAbove ? 0 : GO;
}

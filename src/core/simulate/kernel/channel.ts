// The FIFO and the flow control of one VC: what routers, sources and sinks share.

import { options } from './options';
import { sendCredits, sendFlits } from './schedule';
import { Channel, Packet } from './state';
import { recordArrival, recordDeparture } from './statistics';

/** Under VALID/WAIT, `credits` is this while WAIT is low and 0 while it is high. */
export const GO: i32 = 1 << 30;

/** Joins the packet to the channel's FIFO ahead of its flits, and charges it for the port. */
export function enqueue(channel: Channel, packet: Packet): void {
  if (channel.front) {
    channel.last.next = packet;
  } else {
    channel.front = packet;
    channel.remaining = packet.flits;
  }
  channel.last = packet;
  const port = channel.port;
  packet.hops++;
  packet.pipelineCycles += port.hopCycles;
  packet.energyPjPerFlit += port.energyPjPerFlit;
  if (port.flitsPerCycle < packet.narrowest.flitsPerCycle) packet.narrowest = port;
}

export function transmit(channel: Channel, flits: i32): void {
  if (!options().usesWait) channel.credits -= flits;
  sendFlits(channel, flits);
}

export function receive(channel: Channel, flits: i32): void {
  channel.buffered += flits;
  channel.arrivedFlits += flits;
  if (options().isDetailed) recordArrival(channel, flits);
  if (options().usesWait) sendCredits(channel, waitSignal(channel));
}

/** Takes flits of the front packet out of the buffer. */
export function release(channel: Channel, flits: i32): void {
  if (options().isDetailed) recordDeparture(channel, flits);
  channel.buffered -= flits;
  channel.remaining -= flits;
  sendCredits(channel, options().usesWait ? waitSignal(channel) : flits);
}

/** Drops the front packet, whose tail has left. */
export function dequeue(channel: Channel): void {
  const packet = channel.front!;
  const next = packet.next;
  packet.next = null;
  channel.front = next;
  if (next) channel.remaining = next.flits;
}

/** Of several signals in one cycle the last counts, so the sender sees the occupancy at the cycle's end. */
function waitSignal(channel: Channel): i32 {
  return channel.buffered > channel.waitAbove ? 0 : GO;
}

// A port's receiving side: `mw_listener`.

import { INDEX_MASK, thenBy } from '../arbiter';
import { dequeue, takeOut } from '../channel';
import { expectsReply, isReply } from '../replies';
import { noteArrival } from '../sink';
import { Channel, NO_RANK, Packet } from '../state';
import { notePart } from '../transactions/deliver';
import { partOf, stripeOf } from '../transactions/state';
import { creditOver, flitsIn } from './crossing';
import { endOfBeat, flitsInBeat, payloadFlits } from './shape';
import { CorePort, Listener, slotsOf } from './state';

function listenerOf(port: CorePort, packet: Packet): Listener {
  return isReply(packet) ? port.responses : expectsReply(packet) ? port.requests : port.streams;
}

/** Returns whether its buffers had any flit, or one is on its way to them. */
export function listen(port: CorePort): bool {
  const link = port.core.ejection;
  if (!changetype<usize>(link)) return false;
  let filled: u32 = 0;
  let flits = 0;
  for (let vc = 0; vc < <i32>link.vcCount; vc++) {
    flits |= link.channel(vc).buffered;
    filled |= u32(flitsIn(port, link.channel(vc)) > 0) << vc;
  }
  if (!filled) return flits != 0;
  // A VC that one listener has had in this cycle is not there for the next.
  let open = filled & ~(heldBy(port.requests) | heldBy(port.responses) | heldBy(port.streams));
  open &= ~step(port, port.requests, open);
  open &= ~step(port, port.responses, open);
  step(port, port.streams, open);
  return true;
}

function heldBy(listener: Listener): u32 {
  const channel = listener.channel;
  return channel ? channel.bit : 0;
}

/** Returns the VC that it has had. */
function step(port: CorePort, listener: Listener, open: u32): u32 {
  if (listener.beatOf) return 0;
  if (!listener.channel && open) choose(port, listener, open);
  const channel = listener.channel;
  if (!channel) return 0;
  if (flitsIn(port, channel) > 0) take(port, listener, channel);
  return channel.bit;
}

function choose(port: CorePort, listener: Listener, open: u32): void {
  const link = port.core.ejection;
  const needsSlot = listener == port.requests;
  let best = NO_RANK;
  for (; open; open &= open - 1) {
    const channel = link.channel(ctz(open));
    if (listenerOf(port, channel.front!) != listener) continue;
    if (needsSlot && port.freeSlots.get(slotsOf(port, channel.level)) == 0) continue;
    best = min(best, thenBy(thenBy(channel.level, listener.arbiter.turnOf(channel.level, channel.vc)), channel.vc));
  }
  if (best == NO_RANK) return;
  const channel = link.channel(best & INDEX_MASK);
  const packet = channel.front!;
  const part = partOf(packet);
  const hasData = stripeOf(packet).source.isWrite != isReply(packet);
  const pool = slotsOf(port, channel.level);
  if (needsSlot) port.freeSlots.set(pool, port.freeSlots.get(pool) - 1);
  listener.arbiter.movePast(channel.level, channel.vc);
  listener.channel = channel;
  listener.headerFlits = packet.flits - (hasData ? payloadFlits(part) : 0);
  listener.at = part.start;
  listener.size = isReply(packet) ? part.size : part.farSize;
}

function take(port: CorePort, listener: Listener, channel: Channel): void {
  const packet = channel.front!;
  const part = partOf(packet);
  const isHeader = listener.headerFlits > 0;
  const wanted = isHeader ? listener.headerFlits : flitsInBeat(part, listener.at, listener.size);
  const flits = min(wanted, min(flitsIn(port, channel), <i32>channel.port.lanes));
  takeOut(channel, flits);
  creditOver(port, channel, flits);
  if (isHeader) {
    listener.headerFlits -= flits;
    if (listener.headerFlits == 0) listener.arrived = part;
  } else {
    const end = endOfBeat(part, listener.at, listener.size);
    listener.at += flits << part.grain;
    if (listener.at == end) listener.beatOf = part;
    listener.isLastBeat = channel.remaining == 0;
  }
  if (channel.remaining > 0) return;
  dequeue(channel);
  listener.channel = null;
  noteArrival(packet);
  notePart(port.core, packet);
}

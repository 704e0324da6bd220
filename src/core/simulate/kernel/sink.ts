// A core's receiving side. It takes a word from each VC in a cycle, except that a request needs a free slot.

import { INDEX_MASK, thenBy } from './arbiter';
import { bestRanked, dequeue, release } from './channel';
import { recordDelivery } from './deliveries';
import { packetArrived } from './host';
import { hasTransactions, MAY_BE_SLOW, MAY_BE_WIDE, options } from './options';
import { recordOrder } from './order';
import { returnPacket } from './packets';
import { wakePort } from './ports/clock';
import { portOf } from './ports/state';
import { expectsReply, isReply, turnIntoReply } from './replies';
import { schedule, wakeCore } from './schedule';
import { returnPermit } from './source';
import { Channel, Core, Packet } from './state';
import { deliverPart } from './transactions/deliver';

/** Flits that come short of a tail change nothing, and go at once, unless they are a head that may need a slot. */
export function reachSink(channel: Channel): void {
  const flits = channel.buffered;
  if (hasTransactions() && channel.port.sink.port) wakePort(portOf(channel.port.sink)!);
  else if (flits < select<i32>(channel.remaining, 0, channel.isFlowing)) release(channel, flits);
  else reachCore(channel.port.sink, channel);
}

function reachCore(core: Core, channel: Channel): void {
  if (core.replyQueues) {
    core.waitingVcs |= channel.bit;
    wakeCore(core);
    return;
  }
  do take(core, channel, channel.buffered);
  while (channel.buffered > 0);
}

/** Serves the VCs of a core that answers requests, by service level and round robin, as far as its slots allow. */
export function takeRequests(core: Core): void {
  const port = core.ejection;
  if (MAY_BE_SLOW && port.pacesSink && !port.canLandIn(schedule().now)) return;
  let vcs = core.waitingVcs;
  if (vcs & (vcs - 1)) rankRequests(core);
  do {
    const channel = port.channel(vcs & (vcs - 1) ? bestRanked(port, vcs) & INDEX_MASK : ctz(vcs));
    vcs &= ~channel.bit;
    let lanes = <i32>port.lanes;
    while (lanes > 0 && channel.buffered > 0 && admit(core, channel))
      lanes -= take(core, channel, min(lanes, channel.buffered));
    if (channel.buffered == 0) core.waitingVcs &= ~channel.bit;
  } while (vcs);
}

function rankRequests(core: Core): void {
  for (let vcs = core.waitingVcs; vcs; vcs &= vcs - 1) {
    const channel = core.ejection.channel(ctz(vcs));
    const turn = core.requestArbiter.turnOf(channel.level, channel.vc);
    channel.bidRank = <u16>thenBy(thenBy(channel.level, turn), channel.vc);
  }
}

export function needsSlot(core: Core, channel: Channel): bool {
  return expectsReply(channel.front!) && (core.admittedVcs & channel.bit) == 0;
}

function admit(core: Core, channel: Channel): bool {
  if (!needsSlot(core, channel)) return true;
  const queue = core.replyQueues!.get(channel.level);
  if (queue.freeSlots == 0) return false;
  queue.freeSlots--;
  core.admittedVcs |= channel.bit;
  core.requestArbiter.movePast(channel.level, channel.vc);
  return true;
}

/** Returns how many flits of the front packet it took. */
function take(core: Core, channel: Channel, most: i32): i32 {
  const flits = min(most, channel.remaining);
  release(channel, flits);
  channel.isFlowing = channel.remaining > 0 || !core.replyQueues;
  if (channel.remaining > 0) return flits;
  const packet = channel.front!;
  dequeue(channel);
  core.admittedVcs &= ~channel.bit;
  noteArrival(packet);
  if (hasTransactions()) deliverPart(core, packet);
  else deliver(core, packet);
  return flits;
}

export function noteArrival(packet: Packet): void {
  const narrowest = packet.narrowest;
  const words = (packet.flits - 1) / (MAY_BE_WIDE ? <i32>narrowest.lanes : 1);
  packet.serialisationCycles += MAY_BE_SLOW ? <i32>(<f64>words * narrowest.clockDivider) : words;
  // The cores' own ports are no hops, be they two or one.
  packet.hops = max(0, packet.hops - 2);
}

export function deliver(core: Core, packet: Packet): void {
  const flow = packet.flow!;
  const endsLatency = isReply(packet) == flow.timesReply;
  recordDelivery(packet, endsLatency);
  if (endsLatency && options().recordsOrder) recordOrder(core, packet);
  if (options().reportsArrivals)
    packetArrived(flow.id, packet.createdAt, schedule().now, isReply(packet), packet.number);
  if (expectsReply(packet)) {
    turnIntoReply(core, packet, flow.replyFlits, core.serviceCycles);
    return;
  }
  if (flow.queue.needsPermit) returnPermit(core);
  returnPacket(packet);
}

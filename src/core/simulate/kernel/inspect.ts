// What the driver can ask about a network between two stretches of a run.

import { vcsFor } from './allocate-vcs';
import {
  CHANNEL_BUFFERED,
  CHANNEL_CREDITS,
  CHANNEL_CREDITS_UNDER_WAY,
  CHANNEL_FIELDS,
  CHANNEL_FLIT_CYCLES,
  CHANNEL_FLITS,
  CHANNEL_FLITS_UNDER_WAY,
  CHANNEL_NEEDS,
  CHANNEL_NEEDS_GRANT,
  CHANNEL_OWNER_PORT,
  CHANNEL_OWNER_VC,
  CHANNEL_PEAK,
  LONGEST_BACKLOG,
  MOST_NEEDS,
  OLDEST_PENDING,
} from './layout';
import { Slots } from './memory';
import { isRouted } from './options';
import { newestPacket } from './packets';
import { possibleHop } from './routing/claim';
import { landingIn, schedule, Signal } from './schedule';
import { needsSlot } from './sink';
import { nextDue } from './source';
import { Channel, Flow, Port, Queue, WAKES_HEAD } from './state';

const REPORT = memory.data(CHANNEL_FIELDS * sizeof<f64>(), 8);

/** Adding up the signals under way takes time in proportion to all of them, so it is done only on request. */
export function inspectChannel(port: Port, vc: i32, countsSignals: bool): Slots<f64> {
  const channel = port.channel(vc);
  const report = changetype<Slots<f64>>(REPORT);
  report.set(CHANNEL_FLITS, <f64>channel.arrivedFlits);
  report.set(CHANNEL_FLIT_CYCLES, <f64>(channel.buffer.flitCycles + <i64>channel.buffered * schedule().cycle));
  report.set(CHANNEL_PEAK, channel.buffer.peakFlits);
  report.set(CHANNEL_BUFFERED, channel.buffered);
  report.set(CHANNEL_CREDITS, channel.credits);
  const owner = channel.owner;
  report.set(CHANNEL_OWNER_PORT, owner ? owner.port.id : -1);
  report.set(CHANNEL_OWNER_VC, owner ? <i32>owner.vc : -1);
  reportNeeds(channel, report);
  let flits = 0;
  let credits = 0;
  for (let delay = 0; countsSignals && delay <= schedule().wheelMask; delay++) {
    const landing = landingIn(delay);
    flits += amountFor(channel, landing.flitsStart, landing.flitsEnd);
    credits += amountFor(channel, landing.creditsStart, landing.creditsEnd);
  }
  report.set(CHANNEL_FLITS_UNDER_WAY, flits);
  report.set(CHANNEL_CREDITS_UNDER_WAY, credits);
  return report;
}

function amountFor(channel: Channel, start: Signal, end: Signal): i32 {
  let amount = 0;
  for (let signal = start; signal != end; signal = signal.next) {
    if (signal.channel == channel) amount += signal.amount;
  }
  return amount;
}

function reportNeeds(channel: Channel, report: Slots<f64>): void {
  for (let need = 0; need < MOST_NEEDS; need++) report.set(CHANNEL_NEEDS + 2 * need, -1);
  if (channel.buffered == 0) return;
  const output = channel.output;
  if (output) {
    setNeeds(report, output.port, output.bit, false);
  } else if (channel.port.router) {
    // A head that has only just come to the front has no route yet, and is not waiting.
    if (channel.wakes == WAKES_HEAD) return;
    if (isRouted()) reportChoices(channel, report);
    else setNeeds(report, channel.wanted, vcsFor(channel.front!, channel.wanted), true);
  } else if (!channel.port.sink.port && needsSlot(channel.port.sink, channel)) {
    const core = channel.port.sink;
    const queue = core.replyQueues!.get(channel.level);
    if (queue.freeSlots > 0) return;
    if (queue.packet) setNeeds(report, core.injection, queue.channel.bit, false);
    else if (queue.front) setNeeds(report, core.injection, vcsFor(queue.front!, core.injection), false);
  }
}

function reportChoices(channel: Channel, report: Slots<f64>): void {
  for (let side = 0; side < MOST_NEEDS; side++) {
    const hop = possibleHop(channel, side);
    if (hop.vcs) setNeeds(report, hop.port, hop.vcs, true);
  }
}

function setNeeds(report: Slots<f64>, port: Port, vcs: u32, needsGrant: bool): void {
  let at = CHANNEL_NEEDS;
  while (report.get(at) >= 0) at += 2;
  report.set(at, port.id);
  report.set(at + 1, vcs);
  report.set(CHANNEL_NEEDS_GRANT, needsGrant ? 1 : 0);
}

/** Brings the records of the queue's flows up to date on its backlog. The driver resets the fields first. */
export function surveyBacklog(queue: Queue): void {
  const flows = queue.flows!;
  const longest = max(queue.longestBacklog, schedule().now - min(queue.backloggedSince, nextDue(queue)));
  for (let at = 0; at < flows.size; at++) {
    const flow = changetype<Flow>(flows.items.get(at));
    flow.record.set(LONGEST_BACKLOG, max(flow.record.get(LONGEST_BACKLOG), longest));
    notePending(flow, floor(flow.nextAt) + queue.slipCycles);
  }
}

/** Does the same for the packets that have left their sources. */
export function surveyPackets(): void {
  let packet = newestPacket();
  while (packet) {
    const flow = packet.flow;
    if (flow) notePending(flow, packet.createdAt);
    packet = packet.older;
  }
}

/** The packets that have been created and have not arrived. */
export function livePackets(): i32 {
  let count = 0;
  let packet = newestPacket();
  while (packet) {
    count += i32(packet.flow != null);
    packet = packet.older;
  }
  return count;
}

function notePending(flow: Flow, createdAt: f64): void {
  flow.record.set(OLDEST_PENDING, min(flow.record.get(OLDEST_PENDING), createdAt));
}

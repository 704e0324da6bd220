// A core's sending side: its queues share the injection port by service level, then round robin.

import { firstFrom, INDEX_MASK, thenBy } from './arbiter';
import { countVolume } from './additions/volumes';
import { drawFlits, drawIndex, planNextPacket } from './arrivals';
import { enqueue, transmit } from './channel';
import { replaceFirst } from './heap';
import { ALL_VCS } from './layout';
import { hasAdditions, hasTransactions, isRouted, MAY_BE_SLOW, MAY_BE_WIDE, options } from './options';
import { numberPacket } from './order';
import { takePacket } from './packets';
import { launch } from './routing/launch';
import { readyQueueAt, schedule } from './schedule';
import { Channel, Core, Flow, Hop, NO_RANK, Packet, Queue } from './state';
import { noteSent } from './transactions/retire';

export function inject(core: Core): void {
  const port = core.injection;
  if (MAY_BE_SLOW && port.isDivided) {
    port.followClock(schedule().now);
    if (port.nextEdge > schedule().now) return;
  }
  let queues = core.readyQueues;
  let lanes = <i32>core.lanes;
  let first: Queue | null = null;
  let queue: Queue;
  do {
    queue = core.queues.get(queues & (queues - 1) ? bestQueue(core, queues) : ctz(queues));
    queues &= ~queue.bit;
    lanes -= serve(queue, lanes);
    if (!first && lanes < <i32>core.lanes) first = queue;
  } while (lanes > 0 && queues);
  if (first) core.queueArbiter.movePast(first.trafficClass >> 1, ctz(first.bit));
  if (MAY_BE_SLOW && first && port.handshakes) port.openLanes = 0;
  const isAlone = core.readyQueues == queue.bit && !core.waitingVcs;
  if (!isAlone || (MAY_BE_SLOW && port.isDivided)) return;
  if (queue.packet && first == queue) startStream(core, queue);
  else if (queue.packet) awaitCredit(core, queue.channel);
  else awaitOnlyVc(core, queue);
}

/** The core's arbiter has just moved past the queue, so further flits of its packet change nothing but counts. */
function startStream(core: Core, queue: Queue): void {
  core.isStreaming = true;
  core.channel = queue.channel;
  core.unsent = queue.remaining;
  core.streamed = queue;
}

/** Waiting is a stream of one flit, which the first credit ends. */
function awaitCredit(core: Core, channel: Channel): void {
  core.isStreaming = true;
  core.channel = channel;
  core.unsent = 1;
}

function awaitOnlyVc(core: Core, queue: Queue): void {
  if ((queue.isListed && !queue.front) || (queue.needsPermit && core.permits == 0)) return;
  const vcs = freeVcsFor(queue);
  if (popcnt(vcs) == 1) awaitCredit(core, core.injection.channel(ctz(vcs)));
}

/** The usual case, kept short: sends what a stream has credits for, unless that ends it. Returns whether it goes on. */
export function streamBody(core: Core): bool {
  if (!core.isStreaming) return false;
  const channel = core.channel;
  const flits = min<i32>(channel.credits, MAY_BE_WIDE ? core.lanes : 1);
  const unsent = core.unsent - flits;
  if (unsent <= 0) return false;
  core.unsent = unsent;
  transmit(channel, flits);
  return true;
}

export function endStream(core: Core): void {
  const queue = core.streamed;
  if (queue) queue.remaining = core.unsent;
  core.streamed = null;
  core.isStreaming = false;
}

function bestQueue(core: Core, queues: u32): i32 {
  let best = NO_RANK;
  for (; queues; queues &= queues - 1) {
    const index = <i32>ctz(queues);
    const level = core.queues.get(index).trafficClass >> 1;
    best = min(best, thenBy(thenBy(level, core.queueArbiter.turnOf(level, index)), index));
  }
  return best & INDEX_MASK;
}

/** Sends up to `lanes` flits, one packet after another, and returns how many. */
function serve(queue: Queue, lanes: i32): i32 {
  let sent = 0;
  while (sent < lanes && (queue.packet || startPacket(queue))) {
    const channel = queue.channel;
    const flits = min(min(queue.remaining, channel.credits), lanes - sent);
    if (flits == 0) break;
    transmit(channel, flits);
    sent += flits;
    queue.remaining -= flits;
    if (queue.remaining > 0 || !finishPacket(queue)) break;
  }
  return sent;
}

/** If so, the queue sleeps until a read returns. */
export function lacksPermit(queue: Queue): bool {
  const core = queue.core;
  if (!queue.needsPermit || core.permits > 0) return false;
  core.readyQueues &= ~queue.bit;
  core.gatedQueues |= queue.bit;
  return true;
}

export function nextPacket(queue: Queue): Packet {
  if (queue.needsPermit) queue.core.permits--;
  const packet = queue.isListed ? takeListed(queue) : createPacket(queue);
  queue.backloggedSince = min(queue.backloggedSince, packet.readyAt);
  return packet;
}

export function endWait(packet: Packet): void {
  packet.sourceWaitCycles += schedule().now - packet.readyAt;
  packet.readyAt = schedule().now;
}

function startPacket(queue: Queue): bool {
  const core = queue.core;
  if (lacksPermit(queue) || (queue.isListed && !queue.front)) return false;
  const channel = chooseChannel(queue);
  if (!channel) return false;
  const packet = nextPacket(queue);
  endWait(packet);
  if (hasAdditions()) countVolume(core, packet);
  packet.narrowest = channel.port;
  if (isRouted()) launch(packet, core);
  channel.port.freeVcs &= ~channel.bit;
  enqueue(channel, packet);
  queue.packet = packet;
  queue.channel = channel;
  queue.remaining = packet.flits;
  return true;
}

/** The first free VC with a credit, from one past the last that the queue used. */
function chooseChannel(queue: Queue): Channel | null {
  const port = queue.core.injection;
  let vcs = freeVcsFor(queue);
  while (vcs) {
    const vc = firstFrom(vcs, queue.vcPointer);
    const channel = port.channel(vc);
    if (channel.credits > 0) {
      queue.vcPointer = vc + 1;
      return channel;
    }
    vcs &= ~channel.bit;
  }
  return null;
}

/** Those that the queue's next packet may take. */
function freeVcsFor(queue: Queue): u32 {
  const port = queue.core.injection;
  const vcs = queue.isListed ? queue.front!.vcs : firstVcs(changetype<Flow>(queue.flows!.items.get(0)).route);
  return vcs & port.freeVcs & port.vcMasks.get(queue.trafficClass);
}

function firstVcs(route: Hop | null): u32 {
  return route ? route.vcs : ALL_VCS;
}

export function setRoute(packet: Packet, route: Hop | null): void {
  packet.vcs = firstVcs(route);
  packet.route = route ? route.next : null;
}

export function packetOf(flow: Flow, createdAt: f64): Packet {
  const packet = takePacket();
  packet.flow = flow;
  packet.origin = flow.queue.core;
  packet.trafficClass = flow.queue.trafficClass;
  setRoute(packet, flow.route);
  packet.createdAt = packet.readyAt = createdAt;
  packet.hops = packet.pipelineCycles = packet.serialisationCycles = 0;
  packet.energyPjPerFlit = 0;
  packet.sourceWaitCycles = 0;
  return packet;
}

export function createPacket(queue: Queue): Packet {
  const flows = queue.flows!;
  const flow = changetype<Flow>(flows.items.get(0));
  const packet = packetOf(flow, floor(flow.nextAt) + queue.slipCycles);
  const only = flow.onlyDestination;
  const choice = only ? 0 : drawIndex(flow, flow.destinations);
  packet.destination = only ? only : changetype<Core>(flow.destinations.values.get(choice));
  if (options().recordsOrder) numberPacket(packet, choice);
  packet.flits = drawFlits(flow);
  planNextPacket(flow);
  replaceFirst(flows, flow.nextAt, changetype<usize>(flow));
  return packet;
}

function takeListed(queue: Queue): Packet {
  const packet = queue.front!;
  queue.front = packet.next;
  packet.next = null;
  if (hasAdditions()) queue.admittedFlits -= packet.flits;
  return packet;
}

export function addToList(queue: Queue, packet: Packet): void {
  if (queue.front) {
    queue.last.next = packet;
  } else {
    queue.front = packet;
    if (!queue.packet) readyQueueAt(queue, packet.readyAt);
  }
  queue.last = packet;
}

/** Returns whether another packet is due. If none is, the queue sleeps until one is. */
function finishPacket(queue: Queue): bool {
  queue.channel.port.freeVcs |= queue.channel.bit;
  if (hasTransactions() && queue.flows) noteSent(queue.packet!);
  return moveOn(queue);
}

/** The packet under way has left. Returns as `finishPacket` does. */
export function moveOn(queue: Queue): bool {
  const now = schedule().now;
  queue.packet = null;
  if (!queue.flows) queue.freeSlots++;
  const dueAt = nextDue(queue);
  if (dueAt <= now) return true;
  endBacklog(queue);
  queue.core.readyQueues &= ~queue.bit;
  readyQueueAt(queue, dueAt);
  return false;
}

export function nextDue(queue: Queue): f64 {
  const listed = queue.front;
  return listed ? listed.readyAt : queue.flows ? nextCreation(queue) : Infinity;
}

export function nextCreation(queue: Queue): f64 {
  return floor(queue.flows!.times.get(0)) + queue.slipCycles;
}

export function endBacklog(queue: Queue): void {
  queue.longestBacklog = max(queue.longestBacklog, schedule().now - queue.backloggedSince);
  queue.backloggedSince = Infinity;
}

/** One of the core's reads has come back. */
export function returnPermit(core: Core): void {
  const now = schedule().now;
  core.permits++;
  for (let queues = core.gatedQueues; queues; queues &= queues - 1) {
    const queue = core.queues.get(ctz(queues));
    const flows = queue.flows!;
    // A closed-loop master has not been creating packets while it stood at its cap.
    while (flows.times.get(0) < now && changetype<Flow>(flows.items.get(0)).isElastic) {
      const flow = changetype<Flow>(flows.items.get(0));
      flow.nextAt = now;
      replaceFirst(flows, now, changetype<usize>(flow));
      endBacklog(queue);
    }
    readyQueueAt(queue, now);
  }
  core.gatedQueues = 0;
}

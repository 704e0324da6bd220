// A source issues each transaction once it has been created and nothing holds it back, as one packet for each part.

import { CLOSED_LOOP } from '../layout';
import { options } from '../options';
import { numberPacket } from '../order';
import { present } from '../ports/request';
import { shapePart, sizeOf } from '../ports/shape';
import { portOf } from '../ports/state';
import { schedule } from '../schedule';
import { addToList, packetOf } from '../source';
import { callAt } from './agenda';
import { planTransaction, think } from './creation';
import { lackOf } from './fifo';
import { awaitPermit, hasPermit, passOnPermits } from './permits';
import { takePart, takeTransaction } from './pools';
import { Core } from '../state';
import { Part, Source, stripeOf, Transaction } from './state';

let flitBits = 0;
let shownCount: f64 = 0;

export function setFlitBits(bits: i32): void {
  flitBits = bits;
}

export function dataFlits(bytes: i32): i32 {
  return 1 + (8 * bytes + flitBits - 1) / flitBits;
}

export function issue(source: Source): void {
  const now = schedule().now;
  const isClosed = source.timing == CLOSED_LOOP;
  // A closed loop stands still at its limit, and thinks only once it is free again.
  if (isClosed && source.wasCapped && hasPermit(source)) {
    source.wasCapped = false;
    think(source);
  }
  while (source.nextAt < now + 1) {
    if (!isClosed) source.backloggedSince = min(source.backloggedSince, floor(source.nextAt));
    if (!hasPermit(source)) {
      awaitPermit(source);
      return;
    }
    if (source.isPresenting || mustStall(source)) break;
    const conformsAt = source.fullAt - max(0, source.bucketBytes - source.bytes) * source.cyclesPerByte;
    if (conformsAt > now) {
      callAt(source, conformsAt);
      break;
    }
    start(source);
    source.made++;
    planTransaction(source);
    if (isClosed && source.gapCycles > 0 && !hasPermit(source)) source.nextAt = now;
  }
  passOnPermits(source.master);
  if (source.nextAt < now + 1) return;
  source.longestBacklog = max(source.longestBacklog, now - source.backloggedSince);
  source.backloggedSince = Infinity;
  callAt(source, floor(source.nextAt));
}

function memberAt(source: Source, address: u64): i32 {
  if (source.interleaveBytes == 0) return 0;
  return <i32>(((address - source.rangeStart) / source.interleaveBytes) % <u64>source.stripeCount);
}

function coreOf(source: Source): Core {
  return source.stripes.get(0).flow.queue.core;
}

/** A port sees to that itself. */
function mustStall(source: Source): bool {
  if (coreOf(source).port) return false;
  const thread = source.threads.get(source.nextThread);
  return source.stalls && thread.first != null && thread.last.member != memberAt(source, source.address);
}

function start(source: Source): void {
  const now = schedule().now;
  const transaction = takeTransaction();
  const thread = source.threads.get(source.nextThread);
  transaction.id = source.nextThread;
  source.nextThread = (source.nextThread + 1) % source.threadCount;
  source.permits--;
  source.master.permits--;
  source.fullAt = max(source.fullAt, now) + source.bytes * source.cyclesPerByte;
  transaction.source = source;
  transaction.thread = thread;
  transaction.member = memberAt(source, source.address);
  transaction.bytes = source.bytes;
  transaction.wasCapped = source.wasCapped;
  transaction.issuedAt = transaction.shownAt = transaction.doneAt = now;
  transaction.number = shownCount++;
  transaction.address = source.address;
  transaction.ungrantedParts = transaction.unsentParts = transaction.openParts = 0;
  source.isPresenting = source.timing == CLOSED_LOOP && coreOf(source).port != 0;
  // A port says when a closed loop's transaction is let go, and its latency starts only then.
  transaction.createdAt = source.isPresenting ? Infinity : source.timing == CLOSED_LOOP ? now : floor(source.nextAt);
  source.wasCapped = false;
  if (thread.first) thread.last.next = transaction;
  else thread.first = transaction;
  thread.last = transaction;

  const priority = source.urgentBytes > 0 && lackOf(source) > source.urgentBytes ? 0 : source.priority;
  for (let address = source.address, end = address + <u64>source.bytes; address < end;) {
    const burstEnd = cutOf(address, end, source.burstSplitBytes);
    sendBurst(transaction, address, burstEnd, priority);
    address = burstEnd;
  }
}

function cutOf(address: u64, end: u64, split: u64): u64 {
  return split == 0 ? end : min(end, address + split - (address % split));
}

function sendBurst(transaction: Transaction, address: u64, end: u64, priority: i32): void {
  const source = transaction.source;
  const core = coreOf(source);
  const port = portOf(core);
  const size = sizeOf(core, address, <i32>(end - address));
  while (address < end) {
    const partEnd = cutOf(address, end, source.splitBytes);
    const part = makePart(transaction, address, <i32>(partEnd - address), priority);
    part.endsBurst = partEnd == end;
    if (stripeOf(part.packet).lines) shapePart(part, address, size, address >> size == (end - 1) >> size);
    if (port) present(port, part);
    else addToList(part.packet.flow!.queue, part.packet);
    address = partEnd;
  }
}

function makePart(transaction: Transaction, address: u64, bytes: i32, priority: i32): Part {
  const source = transaction.source;
  const stripe = source.stripes.get(memberAt(source, address));
  const flow = stripe.flow;
  const offset = address - source.rangeStart;
  const interleave = source.interleaveBytes;
  const part = takePart();
  part.transaction = transaction;
  part.address =
    interleave == 0 ? offset : (offset / interleave / <u64>source.stripeCount) * interleave + (offset % interleave);
  part.end = part.address + <u64>bytes;
  part.bytes = bytes;
  part.priority = priority;
  part.memoryCycles = 0;
  const packet = packetOf(flow, transaction.createdAt);
  packet.readyAt = transaction.issuedAt;
  packet.destination = flow.onlyDestination!;
  packet.flits = source.isWrite ? dataFlits(bytes) : 1;
  packet.part = changetype<usize>(part);
  part.packet = packet;
  if (options().recordsOrder && !stripe.memory) numberPacket(packet, 0);
  transaction.ungrantedParts++;
  transaction.unsentParts++;
  transaction.openParts++;
  return part;
}

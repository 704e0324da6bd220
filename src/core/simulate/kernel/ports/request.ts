// A manager's requests on their way to a talker: `mw_cutter`, `mw_gate` and `mw_threads`, or `mw_stream_source`.

import { CLOSED_LOOP } from '../layout';
import { schedule } from '../schedule';
import { callAt } from '../transactions/agenda';
import { append, Part, shift, Source, stripeOf, Thread } from '../transactions/state';
import { wakePort } from './clock';
import { beatsOf } from './shape';
import { CorePort, READS, Requester, Ring, Stage, STREAMS, WRITES } from './state';
import { giveTalker } from './talk';

function kindOf(source: Source): i32 {
  return !source.isWrite ? READS : source.awaitsResponse ? WRITES : STREAMS;
}

/** The manager shows its requests in the order in which it issues them, from this cycle on. */
export function present(port: CorePort, part: Part): void {
  append(port.requesters.get(kindOf(part.transaction.source)).waiting, part);
  wakePort(port);
}

/** Returns whether it has a request. */
export function stepRequester(port: CorePort, kind: i32): bool {
  const requester = port.requesters.get(kind);
  const talker = requester.talker;
  if (requester.stage == Stage.Sends && (kind == STREAMS ? talker.sentPacket : talker.sentHeader))
    requester.stage = Stage.Empty;

  if (requester.stage == Stage.Empty) {
    if (!requester.waiting.first) return false;
    requester.part = shift(requester.waiting);
    requester.stage = kind == STREAMS ? Stage.Waits : Stage.Plans;
  } else if (requester.stage == Stage.Plans) {
    requester.stage = Stage.Waits;
  } else if (requester.stage == Stage.Waits && mayGo(port, requester.part)) {
    grant(port, requester, kind);
  }
  // The next write is granted while the beats of the last are still being sent.
  if (requester.stage == Stage.Sends && !talker.part)
    giveTalker(talker, requester.part, kind != READS, requester.part.size);
  return true;
}

function threadOf(port: CorePort, part: Part): Thread {
  return port.isWordOnly ? port.onlyThread : part.transaction.thread;
}

function keyOf(part: Part): usize {
  const source = part.transaction.source;
  return isBuffered(source) ? changetype<usize>(source) : changetype<usize>(stripeOf(part.packet));
}

export function isBuffered(source: Source): bool {
  return !source.isWrite && source.stripeCount > 1 && !source.stalls;
}

function chargeOf(part: Part): f64 {
  const source = part.transaction.source;
  return <f64>((source.awaitsResponse ? beatsOf(part, part.size) : source.streamBeats) << part.size);
}

function debtAt(source: Source, edge: f64): f64 {
  return max(0, source.debt - (edge - source.debtAt) * source.gateRate);
}

function mayGo(port: CorePort, part: Part): bool {
  const source = part.transaction.source;
  if (source.gatePermits == 0) {
    part.transaction.wasCapped = true;
    return false;
  }
  const debt = debtAt(source, port.edge);
  if (debt > 0 && debt + chargeOf(part) > source.gateBytes) return false;
  const thread = threadOf(port, part);
  return source.isWrite || thread.openParts == 0 || thread.key == keyOf(part);
}

function grant(port: CorePort, requester: Requester, kind: i32): void {
  const part = requester.part;
  const transaction = part.transaction;
  const source = transaction.source;
  const now = schedule().now;
  requester.stage = Stage.Sends;
  if (source.gateRate > 0) {
    source.debt = debtAt(source, port.edge + 1) + chargeOf(part);
    source.debtAt = port.edge + 1;
  }
  if (part.endsBurst && kind != STREAMS) source.gatePermits--;
  if (kind == READS) {
    threadOf(port, part).openParts++;
    threadOf(port, part).key = keyOf(part);
  }
  if (kind == WRITES || isBuffered(source))
    reserve(requester.ring, part, kind == WRITES ? 1 : beatsOf(part, part.size));
  part.packet.readyAt = now + 1;

  // Until its first part is granted, a transaction has not been issued, and a closed loop has not created it.
  if (transaction.ungrantedParts == transaction.openParts) {
    transaction.issuedAt = max(transaction.issuedAt, now - ceil((kind == STREAMS ? 1 : 2) * port.period));
    if (source.timing == CLOSED_LOOP) transaction.createdAt = transaction.issuedAt;
  }
  part.packet.createdAt = transaction.createdAt;
  if (--transaction.ungrantedParts > 0 || source.timing != CLOSED_LOOP) return;
  source.isPresenting = false;
  callAt(source, 0);
}

function reserve(ring: Ring, part: Part, beats: i32): void {
  part.ringBeats = beats;
  part.filledBeats = 0;
  part.nextInRing = null;
  if (ring.first) ring.last.nextInRing = part;
  else ring.first = part;
  ring.last = part;
}

/** The manager has taken the last of its response. */
export function closePart(port: CorePort, part: Part): void {
  const source = part.transaction.source;
  if (part.endsBurst) source.gatePermits++;
  if (!source.isWrite) threadOf(port, part).openParts--;
}

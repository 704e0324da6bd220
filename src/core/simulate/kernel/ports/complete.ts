// Responses on their way from a listener to the manager, and a stream's beats to its sink: `mw_reader` and `mw_writer`.

import { schedule } from '../schedule';
import { endPart } from '../transactions/deliver';
import { Part } from '../transactions/state';
import { closePart, isBuffered } from './request';
import { CorePort, READS, Ring, WRITES } from './state';

/** Returns whether a ring still has something to give out. */
export function complete(port: CorePort): bool {
  const responses = port.responses;
  const beatOf = responses.beatOf;
  const isDirect = beatOf != null && !isBuffered(beatOf.transaction.source);
  const reads = port.requesters.get(READS).ring;
  const writes = port.requesters.get(WRITES).ring;
  drain(port, reads, !isDirect);
  drain(port, writes, true);

  const arrived = responses.arrived;
  if (arrived && arrived.transaction.source.isWrite) fill(arrived);
  if (beatOf && !isDirect) fill(beatOf);
  if (beatOf && isDirect && responses.isLastBeat) {
    beatOf.doneAt = schedule().now;
    close(port, beatOf);
  }
  responses.arrived = responses.beatOf = null;

  const streamed = port.streams.beatOf;
  if (streamed && port.streams.isLastBeat) {
    streamed.doneAt = schedule().now;
    endPart(streamed);
  }
  port.streams.arrived = port.streams.beatOf = null;
  return hasWork(reads) || hasWork(writes);
}

function fill(part: Part): void {
  part.filledBeats++;
  part.doneAt = schedule().now;
}

function hasWork(ring: Ring): bool {
  const first = ring.first;
  return ring.outOf != null || (first != null && first.filledBeats > ring.readBeats);
}

function drain(port: CorePort, ring: Ring, mayShow: bool): void {
  const shown = ring.outOf;
  if (shown && !mayShow) return;
  if (shown && ring.isLastOut) close(port, shown);
  ring.outOf = null;
  if (!hasWork(ring)) return;
  const first = ring.first!;
  ring.outOf = first;
  ring.isLastOut = ++ring.readBeats == first.ringBeats;
  if (!ring.isLastOut) return;
  ring.first = first.nextInRing;
  ring.readBeats = 0;
}

function close(port: CorePort, part: Part): void {
  closePart(port, part);
  endPart(part);
}

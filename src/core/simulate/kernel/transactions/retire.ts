// The end of a transaction. Those with one ID end in the order of their issue.

import {
  BATCHES,
  CAPPED_COUNT,
  HOP_SUM,
  PIPELINE_SUM,
  SERIALISATION_SUM,
  SOURCE_WAIT_SUM,
  ISSUE_WAIT_SUM,
  MEMORY_SUM,
  ORDER_SUM,
  SERVED_BYTES,
} from '../layout';
import { transactionEnded } from '../host';
import { options } from '../options';
import { add, addToHistogram, addToSums, bucketOf } from '../record';
import { schedule } from '../schedule';
import { Packet } from '../state';
import { batchOf, isInWindow } from '../statistics';
import { moveBurst } from './fifo';
import { returnPermit } from './permits';
import { returnPart, returnTransaction } from './pools';
import { Part, partOf, stripeOf, Transaction } from './state';

/** Its tail has left the initiator. */
export function noteSent(packet: Packet): void {
  const transaction = partOf(packet).transaction;
  const source = transaction.source;
  if (--transaction.unsentParts == 0 && !source.awaitsResponse) release(transaction);
}

/** Its initiator is done with it. */
function release(transaction: Transaction): void {
  const source = transaction.source;
  if (source.fifoBytes > 0) moveBurst(source, transaction.bytes);
  returnPermit(source);
}

export function finishPart(part: Part): void {
  const transaction = part.transaction;
  const source = transaction.source;
  const packet = part.packet;
  add(source.counters, SERVED_BYTES + stripeOf(packet).member, part.bytes);
  transaction.doneAt = max(transaction.doneAt, part.doneAt);
  transaction.memoryCycles = part.memoryCycles;
  transaction.sourceWaitCycles = packet.sourceWaitCycles;
  transaction.pipelineCycles = packet.pipelineCycles + stripeOf(packet).portCycles;
  transaction.serialisationCycles = packet.serialisationCycles;
  transaction.hops = packet.hops;
  returnPart(part);
  if (--transaction.openParts > 0) return;
  const thread = transaction.thread;
  for (let first = thread.first; first && first.openParts == 0; first = thread.first) {
    thread.first = first.next;
    retire(first);
  }
}

function retire(transaction: Transaction): void {
  if (transaction.source.awaitsResponse) release(transaction);
  if (isInWindow(transaction.createdAt)) record(transaction);
  if (options().reportsArrivals) report(transaction);
  returnTransaction(transaction);
}

function report(transaction: Transaction): void {
  transactionEnded(
    transaction.source.stripes.get(0).flow.id,
    transaction.number,
    transaction.id,
    <f64>transaction.address,
    transaction.bytes,
    transaction.createdAt,
    transaction.shownAt,
    schedule().now,
  );
}

function record(transaction: Transaction): void {
  const source = transaction.source;
  const latencies = source.record;
  const cycles = schedule().now - transaction.createdAt;
  const batch = BATCHES + 2 * batchOf(transaction.createdAt);
  add(latencies, batch, 1);
  add(latencies, batch + 1, cycles);
  addToSums(latencies, cycles);
  addToHistogram(latencies, bucketOf(cycles));
  const issueWait = transaction.issuedAt - transaction.createdAt;
  add(latencies, SOURCE_WAIT_SUM, issueWait + transaction.sourceWaitCycles);
  add(latencies, PIPELINE_SUM, transaction.pipelineCycles);
  add(latencies, SERIALISATION_SUM, transaction.serialisationCycles);
  add(latencies, HOP_SUM, transaction.hops);
  add(source.counters, ISSUE_WAIT_SUM, issueWait);
  add(source.counters, MEMORY_SUM, transaction.memoryCycles);
  add(source.counters, ORDER_SUM, schedule().now - transaction.doneAt);
  add(source.counters, CAPPED_COUNT, f64(transaction.wasCapped));
}

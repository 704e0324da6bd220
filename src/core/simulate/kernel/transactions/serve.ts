// A target's side. A request has one of the core's slots from its arrival until its response has left.

import { accept, advance, hasRoom, nextEvent, takeDone } from '../dram/channel';
import { offerReply } from '../ports/offer';
import { replyFlitsOf } from '../ports/shape';
import { portOf } from '../ports/state';
import { schedule } from '../schedule';
import { turnIntoReply } from '../replies';
import { callAt } from './agenda';
import { dataFlits } from './issue';
import { append, Memory, Part, PartList, shift, stripeOf } from './state';

/** The tag of a write's access. Its response does not wait for the array. */
const POSTED: usize = 1;

export function takeRequest(part: Part): void {
  const memory = stripeOf(part.packet).memory;
  part.arrivedAt = schedule().now;
  const lines = stripeOf(part.packet).lines;
  if (lines) joinLine(lines.get(part.transaction.id), part);
  if (!memory) respond(part);
  else if (memory.dram) queueForDram(memory, part);
  else callAt(part, bookBanks(memory, part));
}

function joinLine(line: PartList, part: Part): void {
  part.isServed = false;
  part.nextInLine = null;
  if (line.first) line.last.nextInLine = part;
  else line.first = part;
  line.last = part;
}

/** Its memory is done with it, or it has none. */
export function respond(part: Part): void {
  const stripe = stripeOf(part.packet);
  const lines = stripe.lines;
  if (!lines) {
    answer(part, stripe.source.isWrite ? 1 : dataFlits(part.bytes));
    return;
  }
  part.isServed = true;
  const line = lines.get(part.transaction.id);
  for (let first = line.first; first && first.isServed; first = line.first) {
    line.first = first.nextInLine;
    answer(first, replyFlitsOf(first));
  }
}

function answer(part: Part, flits: i32): void {
  const packet = part.packet;
  const serviceCycles = stripeOf(packet).serviceCycles;
  const port = portOf(packet.destination);
  part.memoryCycles = schedule().now - part.arrivedAt + serviceCycles;
  if (!port) {
    turnIntoReply(packet.destination, packet, flits, serviceCycles);
    return;
  }
  packet.pipelineCycles += serviceCycles;
  offerReply(port, part);
}

/** Each bank of an SRAM takes its lines in the order of their arrival. Returns when the last is done. */
function bookBanks(memory: Memory, part: Part): f64 {
  const now = schedule().now;
  const line = memory.accessBytes;
  let doneAt = now;
  for (let address = part.address; address < part.end;) {
    const bytes = min(part.end - address, line - (address % line));
    const bank = <i32>((address / line) % <u64>memory.bankCount);
    const startsAt = max(now, memory.freeAt.get(bank));
    memory.freeAt.set(bank, startsAt + <f64>bytes * memory.bankCyclesPerByte);
    doneAt = max(doneAt, memory.freeAt.get(bank));
    memory.fullCycles += max(0, startsAt - max(now, memory.countedUntil));
    memory.countedUntil = max(memory.countedUntil, startsAt);
    address += bytes;
  }
  return doneAt;
}

function queueForDram(memory: Memory, part: Part): void {
  const index = 2 * part.priority + i32(part.transaction.source.isWrite);
  countFullTime(memory);
  part.openAccesses = 0;
  append(memory.lists.get(index), part);
  memory.waitingLists |= 1 << index;
  callAt(memory, 0);
}

export function countFullTime(memory: Memory): void {
  if (memory.waitingLists || memory.heldReads >= memory.manyReads)
    memory.fullCycles += schedule().now - memory.countedUntil;
  memory.countedUntil = schedule().now;
}

/** Brings a DRAM up to the present cycle, answers what it has done, and gives it what it has room for. */
export function serve(memory: Memory): void {
  const dram = memory.dram!;
  countFullTime(memory);
  advance(dram, <i64>(schedule().now * memory.clocksPerCycle));
  for (let tag = takeDone(dram); tag; tag = takeDone(dram)) {
    const part = changetype<Part>(tag);
    if (tag == POSTED) continue;
    memory.heldReads--;
    if (--part.openAccesses == 0 && part.address >= part.end) respond(part);
  }
  for (let lists = memory.waitingLists; lists; lists &= lists - 1) feed(memory, <i32>ctz(lists));
  const next = nextEvent(dram);
  if (next != i64.MAX_VALUE) callAt(memory, <f64>next / memory.clocksPerCycle);
}

function feed(memory: Memory, index: i32): void {
  const dram = memory.dram!;
  const list = memory.lists.get(index);
  const isWrite = (index & 1) == 1;
  for (let part = list.first; part; part = list.first) {
    for (; part.address < part.end; part.address += memory.accessBytes - (part.address % memory.accessBytes)) {
      if (!hasRoom(dram, isWrite, part.priority)) return;
      accept(dram, part.address, isWrite, part.priority, isWrite ? POSTED : changetype<usize>(part));
      part.openAccesses++;
      memory.heldReads += i32(!isWrite);
    }
    shift(list);
    if (isWrite) respond(part);
  }
  memory.waitingLists &= ~(1 << index);
}

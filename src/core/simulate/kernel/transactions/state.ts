// The records of transactions.
//
//     Master ◀─ Source ─▶ Stripe ─▶ Memory          A source is one flow, with a stripe for each of its targets.
//                 ▲          ▲
//            Transaction ◀─ Part ◀─▶ Packet         A part is a request, and then its response.

import { Dram } from '../dram/state';
import { Slots } from '../memory';
import { Flow, Packet } from '../state';

/** What the agenda holds. It is the first field of a source, of a memory and of a part. */
export const enum Duty {
  Issue,
  Serve,
  Respond,
}

@unmanaged
export class Dutiful {
  duty: Duty;
  /** Its earliest entry in the agenda. Later ones are out of date. */
  dueAt: f64;
}

/** A core's reads, or its writes, which share one limit. */
@unmanaged
export class Master {
  permits: i32;
  /** The sources that wait for a permit, the longest first. */
  firstWaiting: Source | null;
  lastWaiting: Source;
}

/** The transactions under way with one ID, the oldest first. */
@unmanaged
export class Thread {
  first: Transaction | null;
  last: Transaction;
  /** At a port: the parts of reads under way, which all go the one way that `key` names. */
  openParts: i32;
  key: usize;
}

@unmanaged
export class Source extends Dutiful {
  master: Master;
  nextWaiting: Source | null;
  isWaiting: bool;
  isWrite: bool;
  awaitsResponse: bool;
  stalls: bool;
  /** Its next transaction has had to wait under an outstanding limit. */
  wasCapped: bool;
  isRandom: bool;
  permits: i32;
  priority: i32;
  stripes: Slots<Stripe>;
  stripeCount: i32;
  threads: Slots<Thread>;
  threadCount: i32;
  nextThread: i32;
  record: Slots<f64>;
  counters: Slots<f64>;

  timing: i32;
  /** They have its random numbers: for its times, and for its addresses. */
  clock: Flow;
  dice: Flow;
  /** Of the next transaction: when it is created, and what it is. */
  nextAt: f64;
  address: u64;
  bytes: i32;
  /** The transactions before it. */
  made: f64;
  gapCycles: f64;
  /** It is active for the first part of each frame. At cycle 0 it is `shiftCycles` into one, and `leadCycles` into a gap. */
  frameCycles: f64;
  activeCycles: f64;
  shiftCycles: f64;
  leadCycles: f64;
  trace: Slots<f64>;
  traceLength: i32;
  backloggedSince: f64;
  longestBacklog: f64;

  firstAddress: u64;
  stepBytes: u64;
  steps: u64;
  step: u64;
  stepsInRun: i32;
  burstBytes: i32;
  rangeStart: u64;
  splitBytes: u64;
  interleaveBytes: u64;

  /** The regulator, as the cycle in which its bucket would be full again. Without one, a byte takes no time. */
  fullAt: f64;
  cyclesPerByte: f64;
  bucketBytes: f64;
  /** 0 if it has none. */
  fifoBytes: f64;
  urgentBytes: f64;
  /** What has come into a FIFO that drains, or has left one that fills. */
  movedBytes: f64;

  /** 0 unless it has a port at either end. */
  burstSplitBytes: u64;
  /** At a port: a closed loop has shown a transaction that is not granted yet. */
  isPresenting: bool;
  /** The port's own limit and regulator. The bucket lacked `debt` bytes at the edge `debtAt`. */
  gatePermits: i32;
  gateRate: f64;
  gateBytes: f64;
  debt: f64;
  debtAt: f64;
  streamBeats: i32;
}

@unmanaged
export class Stripe {
  source: Source;
  flow: Flow;
  member: i32;
  serviceCycles: i32;
  memory: Memory | null;
  /** What its ports add to the latency. */
  portCycles: i32;
  /** With a port at either end, by ID: the parts at its target, which answers them in order. Otherwise null. */
  lines: Slots<PartList> | null;
}

@unmanaged
export class Transaction {
  next: Transaction | null;
  source: Source;
  thread: Thread;
  id: i32;
  /** That of its first part. */
  member: i32;
  bytes: i32;
  ungrantedParts: i32;
  unsentParts: i32;
  openParts: i32;
  wasCapped: bool;
  /** Among those of all sources, in the order in which their initiators have shown them. */
  number: f64;
  address: u64;
  createdAt: f64;
  shownAt: f64;
  /** Later than that, if a port has held it back. */
  issuedAt: f64;
  /** The rest are of the part that ended last. */
  doneAt: f64;
  memoryCycles: f64;
  sourceWaitCycles: f64;
  pipelineCycles: i32;
  serialisationCycles: i32;
  hops: i32;
}

@unmanaged
export class Part extends Dutiful {
  next: Part | null;
  transaction: Transaction;
  packet: Packet;
  /** Within its target, of the next byte that a DRAM has yet to be asked for, and of the end. */
  address: u64;
  end: u64;
  bytes: i32;
  priority: i32;
  openAccesses: i32;
  arrivedAt: f64;
  memoryCycles: f64;
  /** When the last of it reached its initiator, or the end of a stream. */
  doneAt: f64;

  // With a port at either end. Sizes are those of its beats at the two ends, and of what a flit holds.
  start: i32;
  stop: i32;
  size: i32;
  farSize: i32;
  grain: i32;
  endsBurst: bool;
  isServed: bool;
  nextInLine: Part | null;
  readyEdge: f64;
  nextInRing: Part | null;
  ringBeats: i32;
  filledBeats: i32;
}

@unmanaged
export class PartList {
  first: Part | null;
  last: Part;
}

@unmanaged
export class Memory extends Dutiful {
  /** Null in an SRAM. */
  dram: Dram | null;
  clocksPerCycle: f64;
  /** Of one column burst, or of one line of an SRAM. */
  accessBytes: u64;
  /** The parts that wait for room in the controller: for each priority, reads and then writes. */
  lists: Slots<PartList>;
  waitingLists: u32;
  /** The column bursts that it is reading, and how many make it count as full. */
  heldReads: i32;
  manyReads: i32;
  /** Of an SRAM, by bank. */
  freeAt: Slots<f64>;
  bankCount: i32;
  bankCyclesPerByte: f64;
  /** The time for which it has been full, or some request has had to wait, counted up to `countedUntil`. */
  fullCycles: f64;
  countedUntil: f64;
}

export function append(list: PartList, part: Part): void {
  if (list.first) list.last.next = part;
  else list.first = part;
  list.last = part;
}

export function shift(list: PartList): Part {
  const part = list.first!;
  list.first = part.next;
  part.next = null;
  return part;
}

export function stripeOf(packet: Packet): Stripe {
  return changetype<Stripe>(packet.flow!.stripe);
}

export function partOf(packet: Packet): Part {
  return changetype<Part>(packet.part);
}

// The calls by which the driver adds memories and sources to a network that has its flows, and asks about them.

import { planFirstPacket, uniform } from '../arrivals';
import { Dram } from '../dram/state';
import { CLOSED_LOOP, LONGEST_BACKLOG, OLDEST_PENDING, PACED, SERVED_BYTES } from '../layout';
import { create, createSlots, Slots } from '../memory';
import { options } from '../options';
import { schedule } from '../schedule';
import { Flow } from '../state';
import { createAgenda, enter } from './agenda';
import { planTransaction } from './creation';
import { noteLack } from './fifo';
import { setFlitBits } from './issue';
import { countFullTime } from './serve';
import { Duty, Master, Memory, PartList, Source, Stripe, Thread } from './state';

const PART_LISTS = 8;

/** The first call. */
export function useTransactions(flitBits: i32): void {
  options().hasTransactions = true;
  setFlitBits(flitBits);
  createAgenda();
}

function addMemory(accessBytes: i32): Memory {
  const memory = create<Memory>();
  memory.duty = Duty.Serve;
  memory.dueAt = Infinity;
  memory.accessBytes = <u64>accessBytes;
  return memory;
}

export function addDramPort(dram: Dram, accessBytes: i32, clocksPerCycle: f64, manyReads: i32): Memory {
  const memory = addMemory(accessBytes);
  memory.dram = dram;
  memory.manyReads = manyReads;
  memory.clocksPerCycle = clocksPerCycle;
  memory.lists = createSlots<PartList>(PART_LISTS);
  for (let at = 0; at < PART_LISTS; at++) memory.lists.set(at, create<PartList>());
  return memory;
}

export function addSram(banks: i32, lineBytes: i32, bytesPerCycle: f64): Memory {
  const memory = addMemory(lineBytes);
  memory.freeAt = createSlots<f64>(banks);
  memory.bankCount = banks;
  memory.bankCyclesPerByte = banks / bytesPerCycle;
  return memory;
}

export function fullCyclesOf(memory: Memory): f64 {
  if (memory.dram) countFullTime(memory);
  return memory.fullCycles - max(0, memory.countedUntil - schedule().now);
}

export function addMaster(permits: i32): Master {
  const master = create<Master>();
  master.permits = permits;
  return master;
}

export function addSource(master: Master, stripes: i32, ids: i32, isWrite: bool, awaitsResponse: bool): Source {
  const source = create<Source>();
  source.duty = Duty.Issue;
  source.master = master;
  source.isWrite = isWrite;
  source.awaitsResponse = awaitsResponse;
  source.stripes = createSlots<Stripe>(stripes);
  source.counters = createSlots<f64>(SERVED_BYTES + stripes);
  source.threads = createSlots<Thread>(ids);
  for (; source.threadCount < ids; source.threadCount++) source.threads.set(source.threadCount, create<Thread>());
  source.clock = create<Flow>();
  source.dice = create<Flow>();
  source.backloggedSince = Infinity;
  return source;
}

export function countersOf(source: Source): Slots<f64> {
  return source.counters;
}

/** The flow whose periods and process give a random source its times. */
export function clockOf(source: Source): Flow {
  return source.clock;
}

/** In the order of the members. All write to the first one's record. */
export function addStripe(
  source: Source,
  flow: Flow,
  serviceCycles: i32,
  memory: Memory | null,
  portCycles: i32,
): void {
  const stripe = create<Stripe>();
  stripe.source = source;
  stripe.flow = flow;
  stripe.member = source.stripeCount;
  stripe.serviceCycles = serviceCycles;
  stripe.memory = memory;
  stripe.portCycles = portCycles;
  if (flow.queue.core.port || flow.onlyDestination!.port) {
    stripe.lines = createSlots<PartList>(source.threadCount);
    for (let id = 0; id < source.threadCount; id++) stripe.lines!.set(id, create<PartList>());
  }
  if (source.stripeCount == 0) source.record = flow.record;
  source.stripes.set(source.stripeCount++, stripe);
  flow.stripe = changetype<usize>(stripe);
  flow.record = source.record;
}

export function setSteps(
  source: Source,
  first: f64,
  stepBytes: f64,
  steps: f64,
  isRandom: bool,
  burstBytes: i32,
): void {
  source.firstAddress = <u64>first;
  source.stepBytes = <u64>stepBytes;
  source.steps = <u64>steps;
  source.isRandom = isRandom;
  source.burstBytes = burstBytes;
}

export function setRange(source: Source, start: f64, splitBytes: f64, interleaveBytes: f64): void {
  source.rangeStart = <u64>start;
  source.splitBytes = <u64>splitBytes;
  source.interleaveBytes = <u64>interleaveBytes;
}

/** After its stripes. */
export function setQos(source: Source, outstanding: i32, stalls: bool, priority: i32, weight: i32): void {
  source.permits = outstanding;
  source.stalls = stalls;
  source.priority = priority;
  for (let at = 0; at < source.stripeCount; at++) source.stripes.get(at).flow.weight = weight;
  if (weight > 1) options().hasWeights = true;
}

export function setRegulator(source: Source, bytesPerCycle: f64, bucketBytes: f64): void {
  source.cyclesPerByte = 1 / bytesPerCycle;
  source.bucketBytes = bucketBytes;
}

export function setFifo(source: Source, bytes: f64, urgentBytes: f64): void {
  source.fifoBytes = bytes;
  source.urgentBytes = urgentBytes;
}

export function setFrame(source: Source, cycles: f64, activeCycles: f64): void {
  source.frameCycles = cycles;
  source.activeCycles = activeCycles;
}

export function setReplay(source: Source, trace: Slots<f64>, length: i32): void {
  source.trace = trace;
  source.traceLength = length;
}

/** The last call for a source. `process` is that of a random one, and a paced one draws its phase if `firstAt` is negative. */
export function startSource(
  source: Source,
  timing: i32,
  process: i32,
  gap: f64,
  firstAt: f64,
  high: u32,
  low: u32,
): void {
  const clock = source.clock;
  source.timing = timing;
  source.gapCycles = clock.gap = gap;
  clock.process = <u8>process;
  clock.random = ((<u64>high) << 32) | low;
  source.dice.random = ((<u64>low) << 32) | high;
  planFirstPacket(clock, 0);
  if (timing == PACED) {
    source.leadCycles = firstAt < 0 ? uniform(clock) * gap : gap - firstAt;
    source.shiftCycles = firstAt < 0 ? uniform(clock) * source.frameCycles : 0;
  }
  planTransaction(source);
  if (timing == CLOSED_LOOP && firstAt >= 0) source.nextAt = firstAt;
  enter(source, floor(source.nextAt));
}

/** Brings its record up to date on its backlog, and its counters on its FIFO. The driver resets the record's fields first. */
export function surveySource(source: Source): void {
  const record = source.record;
  const longest = max(source.longestBacklog, schedule().now - source.backloggedSince);
  record.set(LONGEST_BACKLOG, longest);
  record.set(OLDEST_PENDING, source.timing == CLOSED_LOOP ? schedule().now : floor(source.nextAt));
  for (let at = 0; at < source.threadCount; at++) {
    const first = source.threads.get(at).first;
    if (first) record.set(OLDEST_PENDING, min(record.get(OLDEST_PENDING), first.createdAt));
  }
  if (source.fifoBytes > 0) noteLack(source);
}

// What is due when. Only channels and cores with work are visited, and time jumps over cycles in which there is none.
//
// Whether a flit wins, or is a tail, is as good as random to a processor's branch predictor. So the steps of a cycle
// are flat passes over lists, and a list is appended to without a branch: write past its end, then count or do not.

import { createHeap, push } from './heap';
import { createSlots, reserve, Slots } from './memory';
import { Channel, Core, Heap, Queue } from './state';

/** Flits on their way to a channel's buffer, or credits on their way back to its sender. */
@unmanaged
export class Signal {
  channel: Channel;
  amount: i32;
}

/** The signals that land in one cycle, as two runs of memory. */
@unmanaged
export class Landing {
  flitsStart: usize;
  flitsEnd: usize;
  creditsStart: usize;
  creditsEnd: usize;
}

const MAX_DELAY_CYCLES = 2048;
export const SIGNAL_BYTES: usize = offsetof<Signal>();

/** One record at a fixed address, so that reaching a field takes a single load. */
@unmanaged
class Schedule {
  cycle: i64;
  /** The same, for comparing with creation times. */
  now: f64;
  wheelMask: i32;
  /** Input VCs that hold an output VC and have a flit for it. */
  bidders: Slots<Channel>;
  bidderCount: i32;
  /** Heads that have just reached the front of their FIFO, and those that ask for an output VC. */
  newHeads: Slots<Channel>;
  newHeadCount: i32;
  heads: Slots<Channel>;
  headCount: i32;
  /** Lists that live within one step. */
  claimants: Slots<Channel>;
  contenders: Slots<Channel>;
  contenderCount: i32;
  offers: Slots<Channel>;
  winners: Slots<Channel>;
  finished: Slots<Channel>;
  activeCores: Slots<Core>;
  activeCoreCount: i32;
  /** Queues by the cycle of their next packet. */
  alarms: Heap;
}

const SCHEDULE = memory.data(offsetof<Schedule>(), 64);
const WHEEL = memory.data(MAX_DELAY_CYCLES * offsetof<Landing>(), 64);

export function schedule(): Schedule {
  return changetype<Schedule>(SCHEDULE);
}

export function createSchedule(channels: i32, cores: i32, queues: i32, longestDelay: i32, signalsPerCycle: i32): void {
  const plan = schedule();
  plan.bidders = createSlots<Channel>(channels + 1);
  plan.newHeads = createSlots<Channel>(channels + 1);
  plan.heads = createSlots<Channel>(channels + 1);
  plan.claimants = createSlots<Channel>(channels + 1);
  plan.contenders = createSlots<Channel>(channels + 1);
  plan.offers = createSlots<Channel>(channels + 1);
  plan.winners = createSlots<Channel>(channels + 1);
  plan.finished = createSlots<Channel>(channels + 1);
  plan.activeCores = createSlots<Core>(cores + 1);
  plan.alarms = createHeap(queues);
  plan.wheelMask = (1 << (32 - clz(longestDelay))) - 1;
  for (let delay = 0; delay <= plan.wheelMask; delay++) {
    const landing = landingIn(delay);
    landing.flitsStart = landing.flitsEnd = reserve(<usize>(signalsPerCycle + 1) * SIGNAL_BYTES);
    landing.creditsStart = landing.creditsEnd = reserve(<usize>(signalsPerCycle + 1) * SIGNAL_BYTES);
  }
}

export function landingIn(delay: i32): Landing {
  const plan = schedule();
  return changetype<Landing>(WHEEL + <usize>((<i32>plan.cycle + delay) & plan.wheelMask) * offsetof<Landing>());
}

/** Sending no flits sends nothing. */
export function sendFlits(channel: Channel, flits: i32): void {
  const landing = landingIn(channel.flitDelay);
  const end = landing.flitsEnd;
  landing.flitsEnd = select<usize>(write(end, channel, flits), end, flits);
}

export function sendCredits(channel: Channel, amount: i32): void {
  const landing = landingIn(channel.creditDelay);
  landing.creditsEnd = write(landing.creditsEnd, channel, amount);
}

function write(at: usize, channel: Channel, amount: i32): usize {
  const signal = changetype<Signal>(at);
  signal.channel = channel;
  signal.amount = amount;
  return at + SIGNAL_BYTES;
}

export function wakeCore(core: Core): void {
  const plan = schedule();
  plan.activeCores.set(plan.activeCoreCount, core);
  plan.activeCoreCount += 1 - core.isActive;
  core.isActive = 1;
  core.streaming = null;
}

/** Makes the queue ready in cycle `at`, or now if that has come. */
export function readyQueueAt(queue: Queue, at: f64): void {
  if (at > schedule().now) {
    if (at != Infinity) push(schedule().alarms, at, changetype<usize>(queue));
    return;
  }
  queue.core.readyQueues |= queue.bit;
  wakeCore(queue.core);
}

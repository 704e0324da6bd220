// What is due when. Only routers and cores with work are visited, and time jumps over cycles in which there is none.

import { createHeap, push } from './heap';
import { createSlots, reserve, Slots } from './memory';
import { Channel, Core, Heap, Queue, Router } from './state';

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

const MAX_DELAY_CYCLES = 128;
export const SIGNAL_BYTES: usize = offsetof<Signal>();

/** One record at a fixed address, so that reaching a field takes a single load. */
@unmanaged
class Schedule {
  cycle: i64;
  /** The same, for comparing with creation times. */
  now: f64;
  wheelMask: i32;
  activeRouters: Slots<Router>;
  activeRouterCount: i32;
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

export function createSchedule(routers: i32, cores: i32, queues: i32, longestDelay: i32, signalsPerCycle: i32): void {
  const plan = schedule();
  plan.activeRouters = createSlots<Router>(routers + 1);
  plan.activeCores = createSlots<Core>(cores + 1);
  plan.alarms = createHeap(queues);
  plan.wheelMask = (1 << (32 - clz(longestDelay))) - 1;
  for (let delay = 0; delay <= plan.wheelMask; delay++) {
    const landing = landingIn(delay);
    landing.flitsStart = landing.flitsEnd = reserve(<usize>signalsPerCycle * SIGNAL_BYTES);
    landing.creditsStart = landing.creditsEnd = reserve(<usize>signalsPerCycle * SIGNAL_BYTES);
  }
}

export function landingIn(delay: i32): Landing {
  const plan = schedule();
  return changetype<Landing>(WHEEL + <usize>((<i32>plan.cycle + delay) & plan.wheelMask) * offsetof<Landing>());
}

export function sendFlits(channel: Channel, flits: i32): void {
  const landing = landingIn(channel.port.flitDelay);
  landing.flitsEnd = write(landing.flitsEnd, channel, flits);
}

export function sendCredits(channel: Channel, amount: i32): void {
  const landing = landingIn(channel.port.creditDelay);
  landing.creditsEnd = write(landing.creditsEnd, channel, amount);
}

function write(at: usize, channel: Channel, amount: i32): usize {
  const signal = changetype<Signal>(at);
  signal.channel = channel;
  signal.amount = amount;
  return at + SIGNAL_BYTES;
}

/** Writes past the end of the list and counts only a newcomer, which spares a branch that no processor predicts. */
export function wakeRouter(router: Router): void {
  const plan = schedule();
  plan.activeRouters.set(plan.activeRouterCount, router);
  plan.activeRouterCount += 1 - router.isActive;
  router.isActive = 1;
}

export function wakeCore(core: Core): void {
  const plan = schedule();
  plan.activeCores.set(plan.activeCoreCount, core);
  plan.activeCoreCount += 1 - core.isActive;
  core.isActive = 1;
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

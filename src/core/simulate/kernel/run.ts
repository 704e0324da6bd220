// One cycle: take in the flits and credits that are due, let the cores receive and send, then let the routers allocate.
// Whatever a step sends lands in a later cycle, so the order of channels and cores within a step does not matter.

import { noteLandings } from './additions/predictor';
import { stepWithAdditions } from './additions/step';
import { nextTimer } from './additions/timers';
import { claimVcs, routeNewHeads } from './allocate-vcs';
import { receive } from './channel';
import { removeFirst } from './heap';
import { options } from './options';
import { stepDecidingRouters } from './routing/step';
import { Landing, landingIn, readyQueueAt, schedule, Signal, SIGNAL_BYTES } from './schedule';
import { reachSink } from './sink';
import { moveFlits, stepCore } from './steps';
import { Channel, Queue, WAKES_BID, WAKES_HEAD, WAKES_SINK } from './state';

/** An engine switches to its optimised code only between calls, so one call must not run for long. */
const STEPS_PER_CALL = 64;

/** Cycles in a row in which nothing landed and nothing was awake. A whole turn of the wheel means an empty network. */
let quietCycles = 0;

export function currentCycle(): f64 {
  return schedule().now;
}

/** Returns whether `end` was reached. */
export function runTowards(end: f64): bool {
  const plan = schedule();
  for (let step = 0; step < STEPS_PER_CALL && plan.now < end; step++) {
    quietCycles = runCycle() ? 0 : quietCycles + 1;
    if (quietCycles > plan.wheelMask) {
      plan.now = max(plan.now + 1, min(end, min(plan.alarms.times.get(0), nextTimer())));
      plan.cycle = <i64>plan.now;
    } else {
      plan.now++;
      plan.cycle++;
    }
  }
  return plan.now >= end;
}

/** Returns whether anything happened. */
function runCycle(): bool {
  const plan = schedule();
  const landing = landingIn(0);
  const hasSignals = landing.flitsEnd != landing.flitsStart || landing.creditsEnd != landing.creditsStart;
  if (options().hasAdditions) noteLandings(landing);
  landFlits(landing);
  landCredits(landing);
  ringAlarms();
  const isBusy = hasSignals || (plan.activeCoreCount | plan.bidderCount | plan.newHeadCount | plan.headCount) != 0;
  if (options().hasAdditions) return stepWithAdditions() || isBusy;
  stepCores();
  if (options().isRouted) return stepDecidingRouters() || isBusy;
  stepRouters();
  return isBusy;
}

function landFlits(landing: Landing): void {
  const plan = schedule();
  const bidders = plan.bidders;
  const newHeads = plan.newHeads;
  const sinks = plan.finished;
  let bidderCount = plan.bidderCount;
  let newHeadCount = plan.newHeadCount;
  let sinkCount = 0;
  for (let at = landing.flitsStart, end = landing.flitsEnd; at < end; at += SIGNAL_BYTES) {
    const channel = changetype<Signal>(at).channel;
    const wakes = (<i32>channel.wakes) & -i32(channel.buffered == 0);
    receive(channel, changetype<Signal>(at).amount);
    bidders.set(bidderCount, channel);
    bidderCount += wakes & WAKES_BID;
    newHeads.set(newHeadCount, channel);
    newHeadCount += <u32>(wakes & WAKES_HEAD) / WAKES_HEAD;
    sinks.set(sinkCount, channel);
    sinkCount += <u32>wakes / WAKES_SINK;
  }
  landing.flitsEnd = landing.flitsStart;
  plan.bidderCount = bidderCount;
  plan.newHeadCount = newHeadCount;
  for (let at = 0; at < sinkCount; at++) reachSink(sinks.get(at));
}

function landCredits(landing: Landing): void {
  const plan = schedule();
  const bidders = plan.bidders;
  const kept = options().usesWait ? 0 : -1;
  let bidderCount = plan.bidderCount;
  for (let at = landing.creditsStart, end = landing.creditsEnd; at < end; at += SIGNAL_BYTES) {
    const channel = changetype<Signal>(at).channel;
    channel.credits = (channel.credits & kept) + changetype<Signal>(at).amount;
    const starved = changetype<usize>(channel.starved);
    channel.starved = null;
    bidders.set(bidderCount, changetype<Channel>(starved));
    bidderCount += i32(starved != 0);
  }
  landing.creditsEnd = landing.creditsStart;
  plan.bidderCount = bidderCount;
}

function ringAlarms(): void {
  const plan = schedule();
  const alarms = plan.alarms;
  while (alarms.times.get(0) <= plan.now) {
    const queue = changetype<Queue>(alarms.items.get(0));
    removeFirst(alarms);
    readyQueueAt(queue, plan.now);
  }
}

function stepCores(): void {
  const plan = schedule();
  const cores = plan.activeCores;
  const count = plan.activeCoreCount;
  let kept = 0;
  for (let at = 0; at < count; at++) {
    const core = cores.get(at);
    cores.set(kept, core);
    kept += stepCore(core, false);
  }
  plan.activeCoreCount = kept;
}

function stepRouters(): void {
  const plan = schedule();
  if (plan.newHeadCount > 0) routeNewHeads();
  moveFlits(plan.headCount > 0 ? claimVcs() : 0);
}

// One cycle: take in the flits and credits that are due, let the cores receive and send, then let the routers allocate.
// Whatever a step sends lands in a later cycle, so the order of channels and cores within a step moves no flit.
// It does decide which head gets which random number, and in which order the arrivals of one cycle are told.

import { noteLandings } from './additions/predictor';
import { stepWithAdditions } from './additions/step';
import { nextTimer } from './additions/timers';
import { claimVcs, routeNewHeads } from './allocate-vcs';
import { receive, signalsWait } from './channel';
import { updateRecords } from './deliveries';
import { removeFirst } from './heap';
import { bidders, finished, heads, newHeads } from './lists';
import { hasAdditions, hasTransactions, isRouted } from './options';
import { noticeFlits } from './ports/crossing';
import { LEAST_PREFETCHED, prefetchPacket } from './prefetch';
import { stepDecidingRouters } from './routing/step';
import { Landing, landingIn, readyQueueAt, schedule } from './schedule';
import { reachSink } from './sink';
import { Queue, WAKES_BID, WAKES_HEAD, WAKES_SINK } from './state';
import { moveFlits, stepCore } from './steps';
import { nextDuty } from './transactions/agenda';
import { stepTransactions } from './transactions/step';

/** An engine switches to its optimised code only between calls, so one call must not run for long. */
const STEPS_PER_CALL = 64;

/** Cycles in a row in which nothing landed and nothing was awake. A whole turn of the wheel means an empty network. */
let quietCycles = 0;

export function currentCycle(): f64 {
  return schedule().now;
}

/** Returns whether `end` was reached. The records are up to date afterwards. */
export function runTowards(end: f64): bool {
  const plan = schedule();
  for (let step = 0; step < STEPS_PER_CALL && plan.now < end; step++) {
    quietCycles = runCycle() ? 0 : quietCycles + 1;
    if (quietCycles > plan.wheelMask) {
      const timer = hasTransactions() ? nextDuty() : nextTimer();
      plan.now = max(plan.now + 1, min(end, min(plan.alarms.times.get(0), timer)));
      plan.cycle = <i64>plan.now;
    } else {
      plan.now++;
      plan.cycle++;
    }
  }
  updateRecords();
  return plan.now >= end;
}

/** Returns whether anything happened. */
function runCycle(): bool {
  const plan = schedule();
  const landing = landingIn(0);
  const hasSignals = landing.flitsEnd != landing.flitsStart || landing.creditsEnd != landing.creditsStart;
  if (hasAdditions()) noteLandings(landing);
  landFlits(landing);
  landCredits(landing);
  const hasPortWork = hasTransactions() && stepTransactions();
  ringAlarms();
  const isBusy =
    hasSignals || hasPortWork || plan.activeCoreCount > 0 || !bidders.isEmpty || !newHeads.isEmpty || !heads.isEmpty;
  if (hasAdditions()) return stepWithAdditions() || isBusy;
  stepCores();
  if (isRouted()) return stepDecidingRouters() || isBusy;
  stepRouters();
  return isBusy;
}

function landFlits(landing: Landing): void {
  let bidding = bidders.end;
  let fronting = newHeads.end;
  let sinking = finished.start;
  for (let signal = landing.flitsStart, end = landing.flitsEnd; signal != end; signal = signal.next) {
    const channel = signal.channel;
    const wakes = select<u32>(0, channel.wakes, channel.buffered);
    receive(channel, signal.amount);
    if (hasTransactions() && !channel.port.router) noticeFlits(channel, signal.amount);
    bidding = bidding.with(channel, wakes & WAKES_BID);
    fronting = fronting.with(channel, (wakes & WAKES_HEAD) / WAKES_HEAD);
    sinking = sinking.with(channel, wakes / WAKES_SINK);
  }
  landing.flitsEnd = landing.flitsStart;
  bidders.end = bidding;
  newHeads.end = fronting;
  for (let at = finished.start; at != sinking; at = at.next) reachSink(at.channel);
}

function landCredits(landing: Landing): void {
  let bidding = bidders.end;
  for (let signal = landing.creditsStart, end = landing.creditsEnd; signal != end; signal = signal.next) {
    const channel = signal.channel;
    channel.credits = (signalsWait(channel) ? 0 : channel.credits) + signal.amount;
    bidding = bidding.with(channel.owner!, channel.isStarved);
    channel.isStarved = 0;
  }
  landing.creditsEnd = landing.creditsStart;
  bidders.end = bidding;
}

function ringAlarms(): void {
  const plan = schedule();
  const alarms = plan.alarms;
  const due = plan.dueQueues;
  let count = 0;
  while (alarms.times.get(0) <= plan.now) {
    due.set(count++, changetype<Queue>(alarms.items.get(0)));
    removeFirst(alarms);
  }
  if (count >= LEAST_PREFETCHED) for (let at = 0; at < count; at++) prefetchPacket(due.get(at));
  for (let at = 0; at < count; at++) readyQueueAt(due.get(at), plan.now);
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
  routeNewHeads();
  claimVcs();
  moveFlits();
}

// One cycle: take in the flits and credits that are due, let the cores receive and send, then let the routers allocate.
// Whatever a step sends lands in a later cycle, so the order of cores and routers within a step does not matter.

import { allocateSwitch } from './allocate-switch';
import { claimVcs, grantVcs } from './allocate-vcs';
import { awaitVc, bid, withdrawBid } from './bids';
import { receive } from './channel';
import { removeFirst } from './heap';
import { options } from './options';
import { Landing, landingIn, readyQueueAt, schedule, Signal, SIGNAL_BYTES, wakeRouter } from './schedule';
import { reachSink, takeRequests } from './sink';
import { inject } from './source';
import { Queue } from './state';

/** Cycles in a row in which nothing landed and nothing was awake. A whole turn of the wheel means an empty network. */
let quietCycles = 0;

export function currentCycle(): f64 {
  return schedule().now;
}

export function runUntil(end: f64): void {
  const plan = schedule();
  while (plan.now < end) {
    quietCycles = runCycle() ? 0 : quietCycles + 1;
    if (quietCycles > plan.wheelMask) {
      plan.now = max(plan.now + 1, min(end, plan.alarms.times.get(0)));
      plan.cycle = <i64>plan.now;
    } else {
      plan.now++;
      plan.cycle++;
    }
  }
}

/** Returns whether anything happened. */
function runCycle(): bool {
  const plan = schedule();
  const landing = landingIn(0);
  const hasSignals = landing.flitsEnd != landing.flitsStart || landing.creditsEnd != landing.creditsStart;
  landFlits(landing);
  landCredits(landing);
  ringAlarms();
  const isBusy = hasSignals || (plan.activeCoreCount | plan.activeRouterCount) != 0;
  stepCores();
  stepRouters();
  return isBusy;
}

function landFlits(landing: Landing): void {
  const end = landing.flitsEnd;
  for (let at = landing.flitsStart; at < end; at += SIGNAL_BYTES) {
    const channel = changetype<Signal>(at).channel;
    const wasEmpty = channel.buffered == 0;
    receive(channel, changetype<Signal>(at).amount);
    const router = channel.port.router;
    if (!router) {
      reachSink(channel);
    } else if (wasEmpty) {
      const output = channel.output;
      if (!output) awaitVc(router, channel);
      else if (output.credits > 0) bid(router, channel);
      wakeRouter(router);
    }
  }
  landing.flitsEnd = landing.flitsStart;
}

function landCredits(landing: Landing): void {
  const end = landing.creditsEnd;
  const usesWait = options().usesWait;
  for (let at = landing.creditsStart; at < end; at += SIGNAL_BYTES) {
    const channel = changetype<Signal>(at).channel;
    const amount = changetype<Signal>(at).amount;
    const before = channel.credits;
    channel.credits = usesWait ? amount : before + amount;
    if (before > 0 && amount > 0) continue;
    const owner = channel.owner;
    if (!owner || owner.buffered == 0) continue;
    const router = owner.port.router!;
    if (amount == 0) {
      withdrawBid(router, owner);
    } else {
      bid(router, owner);
      wakeRouter(router);
    }
  }
  landing.creditsEnd = landing.creditsStart;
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
    if (core.replyQueues) takeRequests(core);
    if (core.readyQueues) inject(core);
    const isActive = i32(core.readyQueues != 0 || (core.replyQueues != null && core.ejection.biddingVcs != 0));
    core.isActive = isActive;
    cores.set(kept, core);
    kept += isActive;
  }
  plan.activeCoreCount = kept;
}

function stepRouters(): void {
  const plan = schedule();
  const routers = plan.activeRouters;
  const count = plan.activeRouterCount;
  const allocatesAtOnce = options().allocatesAtOnce;
  let kept = 0;
  for (let at = 0; at < count; at++) {
    const router = routers.get(at);
    // Both allocators decide from the same state, so the VCs are claimed before the switch moves and granted after.
    let claims = claimVcs(router);
    if (allocatesAtOnce) {
      grantVcs(router, claims);
      claims = 0;
    }
    if (router.biddingInputs) allocateSwitch(router);
    grantVcs(router, claims);
    const isActive = i32((router.waitingInputs | router.biddingInputs) != 0);
    router.isActive = isActive;
    routers.set(kept, router);
    kept += isActive;
  }
  plan.activeRouterCount = kept;
}

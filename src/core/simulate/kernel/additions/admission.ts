// Injection control. A packet enters its core's interface only while that has room, and its router predicts some too.
// Replies are never held back: they are what frees the network. Nor are reads that have a cap of their own.

import { schedule } from '../schedule';
import { addToList, createPacket, endBacklog, nextCreation } from '../source';
import { Core, Queue } from '../state';
import { isMeasured } from '../statistics';
import { availabilityOf, idleAvailabilityOf } from './predictor';

let interfaceFlits = 0;
let leastAvailability = 0;
let pausesSources: bool = false;
let measuredPackets: f64 = 0;
let pauseSum: f64 = 0;

/** For each queue of flows. */
export function controlInjection(queue: Queue, memoryFlits: i32, least: i32, pauses: bool): void {
  queue.isListed = !queue.needsPermit;
  interfaceFlits = memoryFlits;
  leastAvailability = least;
  pausesSources = pauses;
}

export function admittedPackets(): f64 {
  return measuredPackets;
}

export function pausedCycles(): f64 {
  return pauseSum;
}

export function forgetPauses(): void {
  measuredPackets = pauseSum = 0;
}

export function admit(core: Core): void {
  if (interfaceFlits == 0 || core.readyQueues == 0) return;
  for (let queues = core.readyQueues; queues; queues &= queues - 1) {
    const queue = core.queues.get(ctz(queues));
    if (!queue.flows || !queue.isListed) continue;
    while (nextCreation(queue) <= schedule().now && hasRoom(queue)) admitPacket(queue);
  }
}

/** Flits that wait in the interface have taken their share of the availability already. */
function hasRoom(queue: Queue): bool {
  if (queue.admittedFlits >= interfaceFlits) return false;
  const port = queue.core.injection;
  // Asking for more than an idle network shows would hold a source back for ever.
  const least = min(leastAvailability, idleAvailabilityOf(port));
  return least == 0 || availabilityOf(port) - queue.admittedFlits >= least;
}

function admitPacket(queue: Queue): void {
  const packet = createPacket(queue);
  const pause = schedule().now - packet.createdAt;
  if (isMeasured(packet)) {
    measuredPackets++;
    pauseSum += pause;
  }
  if (pausesSources) {
    queue.slipCycles += pause;
    if (queue.backloggedSince != Infinity) endBacklog(queue);
  }
  queue.admittedFlits += packet.flits;
  addToList(queue, packet);
}

// Packets that are under way on a bus, or that the driver has posted for later.

import { createHeap, push, removeFirst } from '../heap';
import { options } from '../options';
import { schedule } from '../schedule';
import { Heap, Packet } from '../state';

let timers: Heap | null = null;
let capacity = 0;

/** The first call for any addition. */
export function createTimers(mostPackets: i32): void {
  timers = createHeap(mostPackets);
  capacity = mostPackets;
  options().hasAdditions = true;
}

export function setTimer(packet: Packet, at: f64): void {
  if (timers!.size == capacity) unreachable();
  push(timers!, at, changetype<usize>(packet));
}

export function nextTimer(): f64 {
  return timers ? timers!.times.get(0) : Infinity;
}

export function takeDuePacket(): Packet | null {
  const heap = timers!;
  if (heap.times.get(0) > schedule().now) return null;
  const packet = changetype<Packet>(heap.items.get(0));
  removeFirst(heap);
  return packet;
}

// The pool of packets. It grows only to the most that are in the network at once, which the buffers bound.

import { create, reserve } from './memory';
import { Packet } from './state';

let unused: Packet | null = null;
let poolStart: usize = 0;
let poolSize = 0;

/** The pool is the last thing in memory, so that it is one run however it grows. */
export function openPool(): void {
  poolStart = reserve(0);
}

export function takePacket(): Packet {
  const packet = unused;
  if (packet) {
    unused = packet.next;
    packet.next = null;
    return packet;
  }
  poolSize++;
  return create<Packet>();
}

export function returnPacket(packet: Packet): void {
  packet.flow = null;
  packet.next = unused;
  unused = packet;
}

export function pooledPacketCount(): i32 {
  return poolSize;
}

export function pooledPacket(index: i32): Packet {
  return changetype<Packet>(poolStart + <usize>index * offsetof<Packet>());
}

// A request that has arrived becomes its own reply.

import { schedule } from './schedule';
import { addToList, setRoute } from './source';
import { Core, Packet } from './state';

export function isReply(packet: Packet): bool {
  return (packet.trafficClass & 1) == 1;
}

export function expectsReply(packet: Packet): bool {
  return !isReply(packet) && packet.flow!.replyFlits > 0;
}

export function turnIntoReply(core: Core, packet: Packet, flits: i32, serviceCycles: i32): void {
  makeReply(packet, flits, serviceCycles);
  addToList(core.replyQueues!.get(packet.trafficClass >> 1), packet);
}

export function makeReply(packet: Packet, flits: i32, serviceCycles: i32): void {
  const flow = packet.flow!;
  packet.trafficClass |= 1;
  packet.flits = flits;
  setRoute(packet, flow.replyRoute);
  packet.destination = packet.origin;
  packet.readyAt = schedule().now + serviceCycles;
  packet.pipelineCycles += serviceCycles;
  packet.energyPjPerFlit = 0;
}

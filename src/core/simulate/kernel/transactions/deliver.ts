import { recordDelivery } from '../deliveries';
import { packetArrived } from '../host';
import { options } from '../options';
import { recordOrder } from '../order';
import { returnPacket } from '../packets';
import { schedule } from '../schedule';
import { expectsReply, isReply, turnIntoReply } from '../replies';
import { Core, Packet } from '../state';
import { finishPart } from './retire';
import { takeRequest } from './serve';
import { Part, partOf, stripeOf } from './state';

/** A tail has left the network. */
export function notePart(core: Core, packet: Packet): void {
  const stripe = stripeOf(packet);
  recordDelivery(packet, false);
  if (options().reportsArrivals) packetArrived(packet.flow!.id, packet.createdAt, schedule().now, isReply(packet), 0);
  if (isReply(packet) == stripe.source.awaitsResponse && options().recordsOrder && !stripe.memory)
    recordOrder(core, packet);
}

/** A port has passed on the last of it. */
export function endPart(part: Part): void {
  const packet = part.packet;
  finishPart(part);
  returnPacket(packet);
}

/** A tail has been taken by a core that has no port. */
export function deliverPart(core: Core, packet: Packet): void {
  const flow = packet.flow!;
  const stripe = stripeOf(packet);
  const awaitsResponse = stripe.source.awaitsResponse;
  notePart(core, packet);
  if (isReply(packet) == awaitsResponse) {
    partOf(packet).doneAt = schedule().now;
    finishPart(partOf(packet));
  }
  if (!expectsReply(packet)) returnPacket(packet);
  else if (awaitsResponse) takeRequest(partOf(packet));
  else turnIntoReply(core, packet, flow.replyFlits, stripe.serviceCycles);
}

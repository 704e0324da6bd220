import type { CoreMemory } from '../memory/core-memory.ts';
import type { MessageClass } from '../model/network.ts';
import type { Core, Flow, ServiceLevel } from '../model/requirements.ts';
import type { HeaderFlits } from '../model/scenario.ts';
import { MAX_LANES, type Settings } from '../model/settings.ts';
import type { Stripe } from './address-walk.ts';
import type { Initiation } from './initiations.ts';
import { hasPort } from './ports.ts';
import type { Pace } from './timing.ts';

/** One packet of a transfer. */
export interface Message {
  source: string;
  destination: string;
  flits: number;
  messageClass: MessageClass;
  /** Present if it goes by bus, and takes no link of the mesh. The payload, without the address. */
  busBytes?: number;
}

export interface TransferStripe extends Stripe {
  /** The same object for all stripes of a flow. */
  initiation: Initiation;
  member: number;
  memory: CoreMemory | undefined;
  /** Present if there is a port at either end. */
  ports?: StripePorts;
}

export interface StripePorts {
  headers: HeaderFlits;
  /** What a flit holds: less than it could if a port is narrower. */
  grainBytes: number;
  /** What the ports' registers add to the latency. */
  cycles: number;
}

/** What a flow puts on the network for each burst, or for each part of one that is split. */
export interface Transfer {
  flow: Flow;
  perCycle: number;
  serviceLevel: ServiceLevel;
  first: Message;
  /** A read's data, or a write's acknowledgement. */
  reply?: Message;
  /** Between the arrival of `first` and the creation of `reply`, or the acknowledgement on a tree bus. At the least. */
  serviceCycles: number;
  /** What a memory is estimated to add to that, on average. */
  memoryWaitCycles?: number;
  /** Only where flows are transactions. */
  stripe?: TransferStripe;
}

export function isOnBus({ busBytes }: Message): boolean {
  return busBytes !== undefined;
}

export function meshMessagesOf(transfer: Transfer): Message[] {
  return messagesOf(transfer).filter((message) => !isOnBus(message));
}

export function messagesOf({ first, reply }: Transfer): Message[] {
  return reply ? [first, reply] : [first];
}

/** It counts its reply, and the target's time to make it. A write that is no AXI transaction is done when its data has arrived. */
export function isRoundTrip({ flow, stripe }: Pick<Transfer, 'flow' | 'stripe'>): boolean {
  return flow.kind === 'read' || stripe?.initiation.awaitsResponse === true;
}

/** Of a list with an item for each message: those whose latencies add up to the flow's. */
export function timedPart<Item>(transfer: Transfer, byMessage: Item[]): Item[] {
  return isRoundTrip(transfer) ? byMessage : byMessage.slice(0, 1);
}

export function timedMessagesOf(transfer: Transfer): Message[] {
  return timedPart(transfer, messagesOf(transfer));
}

/** All of its latency that is spent outside the network, at the least. */
export function timedServiceCycles(transfer: Transfer): number {
  return (isRoundTrip(transfer) ? transfer.serviceCycles : 0) + (transfer.stripe?.ports?.cycles ?? 0);
}

/** With the estimate of a memory's wait. */
export function meanServiceCycles(transfer: Transfer): number {
  return timedServiceCycles(transfer) + (isRoundTrip(transfer) ? (transfer.memoryWaitCycles ?? 0) : 0);
}

/** Lanes and clock divider that give exactly the bandwidth of the core's own interface, if it has one. A beat takes a whole flit. */
export function interfacePace(core: Core, { clockMHz, flitBits }: Settings): Pace | undefined {
  if (!core.interface) return undefined;
  const widthFlits = Math.max(core.interface.widthBits / flitBits, Number(hasPort(core, { flitBits })));
  const flitsPerCycle = (widthFlits * core.interface.clockMHz) / clockMHz;
  const lanes = Math.min(MAX_LANES, Math.ceil(Math.max(widthFlits, flitsPerCycle)));
  return { lanes, clockDivider: Math.max(1, lanes / flitsPerCycle) };
}

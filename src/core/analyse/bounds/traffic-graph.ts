// The parts of one mode's traffic, as a graph of FIFOs.

import type { CoreMemory } from '../../memory/core-memory.ts';
import type { Link } from '../../model/network.ts';
import type { Initiation } from '../../protocol/initiations.ts';
import type { Parts, Talker } from './talkers.ts';

/** A link that is in use. */
export interface Wire {
  index: number;
  link: Link;
  fifos: Fifo[];
  /** A port sends on it, and gives a whole word to one packet however few flits that has. */
  isFromPort?: boolean;
}

/** The buffer of one VC or, without a wire, a core's queue. */
export interface Fifo {
  wire: Wire | undefined;
  /** 0 goes first. */
  level: number;
  bufferFlits: number;
  entries: Turn[];
  exits: Turn[];
  ways: Way[];
  /** Present if requests that need a slot leave the network here. */
  target?: Target;
}

export interface Turn {
  from: Fifo;
  to: Fifo;
  wire: Wire;
  ways: Way[];
}

/** The packets of one leg to or from one member. */
export interface Way {
  leg: Leg;
  flits: number;
  queue: Fifo;
  turns: Turn[];
  extras?: WayExtras;
}

/** What the ports at its ends add: for each flit, for each packet, and once. */
export type WayExtras = Record<'flitCycles' | 'packetCycles' | 'pipelineCycles', number>;

/** A flow's requests, or its responses. Times are from the issue of a transaction. */
export interface Leg {
  sender: Sender;
  ways: Way[];
  /** When a packet can be ready in its queue, and by when it has arrived. */
  earliest: number;
  latest: number;
  done: number;
  /** The longest from the one to the other. */
  longest: number;
}

export interface Sender extends Talker {
  parts: Parts;
  legs: Leg[];
  targets: Target[];
  /** The least that a transaction spends on links, there and back. It has no slot in that time. */
  travelCycles: number;
  /** At a port: the flows whose responses leave in one order with its own, and the longest that giving them out takes. */
  ring?: { mates: Sender[]; drainCycles: number };
  /** Ends the sentence "No bound is worked out for". */
  notCovered?: string;
}

/** One service level of a core that answers, or all of them at a port. */
export interface Target {
  core: string;
  /** For each of its levels. */
  slots: number;
  levels: Set<number>;
  memory: CoreMemory | undefined;
  /** `bankCycles` is the longest that one takes any bank of an SRAM. */
  requests: { way: Way; bankCycles: number }[];
  replies: Fifo;
  /** The longest of them. Replies leave in order, so each can wait this long. */
  serviceCycles: number;
  /** The longest that a request is in the memory. */
  memoryCycles: number;
  /** A request may find no slot free. */
  isShort: boolean;
}

export interface Traffic {
  senders: Map<Initiation, Sender>;
  wires: Wire[];
  targets: Target[];
}

// What the traffic graph is made of.

import type { Port } from '../model/network.ts';
import type { Path } from '../model/paths.ts';

/** A VC group of a port, in one mode. */
export interface Station {
  id: number;
  port: Port;
  group: number;
  hops: Hop[];
  /** Those that its packets come from, and go on to. */
  before: Station[];
  after: Station[];
  channels: Channel[];
  /** The VCs that the channels were dealt for. */
  dealtVcs: number;
  /** In flits a cycle: its own, and what goes before it or shares the port with it. */
  ownFlits: number;
  urgentFlits: number;
  peerFlits: number;
  packets: number;
  /** On a slave's ejection port: where its replies start, and how many it can hold. */
  replies?: { station: Station; slots: number };
  /** On its injection port: the stations whose requests it answers. */
  requests: Station[];
  /** Packets wait only on stations of lower rank. */
  rank: number;
}

/** One message on one station. The hops of a journey have consecutive ids. */
export interface Hop {
  id: number;
  journey: Journey;
  at: number;
  station: Station;
  channel: Channel;
  turn: Turn;
}

/** One message of one flow. */
export interface Journey {
  id: number;
  flow: number;
  path: Path;
  perCycle: number;
  flits: number;
  hops: Hop[];
}

/** Where order is kept, one VC of a station. Otherwise all of them, as a pool. Its id is that of its first hop. */
export interface Channel {
  id: number;
  station: Station;
  isPool: boolean;
  hops: Hop[];
  turns: Turn[];
  /** In a cycle. */
  flits: number;
  packets: number;
}

/** The traffic that enters a channel from one other, or from a core. Its id is that of its first hop. */
export interface Turn {
  id: number;
  from?: Channel;
  hops: Hop[];
  flits: number;
  /** On the station's other channels: from other ports, and from other channels of this turn's port. */
  crossFlits: number;
  siblingFlits: number;
}

export function vcsOf({ station: { port, group }, isPool }: Channel): number {
  return isPool ? port.groups[group].vcs : 1;
}

export function depthOf({ port, group }: Station): number {
  return port.groups[group].bufferFlits;
}

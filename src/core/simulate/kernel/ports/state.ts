// The records of a core's AXI, APB or stream port. Each stands for the Verilog module that its comment names, register
// for register, under a manager and a subordinate that never hesitate.
//
//     manager ─▶ Requester ─▶ Talker ─▶ network ─▶ Listener ─▶ subordinate
//        ▲                                                          │
//        └─ Ring ◀─ Listener ◀─ network ◀─ Talker ◀─ mw_target ◀────┘

import { Arbiter } from '../arbiter';
import { Slots } from '../memory';
import { Channel, Core } from '../state';
import { Part, PartList, Thread } from '../transactions/state';

export const enum Stage {
  Empty,
  Plans,
  Waits,
  Sends,
}

/** `mw_talker`. It has a part from the cycle in which its header is valid. */
@unmanaged
export class Talker {
  part: Part | null;
  channel: Channel | null;
  headerFlits: i32;
  /** The next byte, the end of the data, and the size of the beats that hold it. */
  at: i32;
  end: i32;
  size: i32;
  /** The beat in hand. Only a subordinate without bursts ever leaves it without one. */
  hasBeat: bool;
  /** In this cycle. */
  sentHeader: bool;
  sentBeat: bool;
  sentPacket: bool;
}

/** `mw_listener`. */
@unmanaged
export class Listener {
  channel: Channel | null;
  headerFlits: i32;
  at: i32;
  size: i32;
  /** The part whose header came in the last cycle, and the one whose beat is on show. */
  arrived: Part | null;
  beatOf: Part | null;
  isLastBeat: bool;
  pointers: u32;

  @inline get arbiter(): Arbiter {
    return changetype<Arbiter>(changetype<usize>(this) + offsetof<Listener>('pointers'));
  }
}

/** `mw_reorder`. It never runs out of room, since it is built for all that the flows may have under way. */
@unmanaged
export class Ring {
  first: Part | null;
  last: Part;
  /** The beats of `first` that have been read. */
  readBeats: i32;
  outOf: Part | null;
  isLastOut: bool;
}

/** `mw_requests` or `mw_stream_source`, and the requests that the manager has ready for it. */
@unmanaged
export class Requester {
  waiting: PartList;
  stage: Stage;
  part: Part;
  talker: Talker;
  ring: Ring;
}

/** Flits or credits on their way to a port. */
@unmanaged
export class Inbound {
  /** A ring of edge, VC and amount, with `mask` + 1 places. */
  entries: Slots<f64>;
  mask: i32;
  added: i32;
  shown: i32;
  /** By VC: what its channel counts that the port cannot see yet. */
  hidden: Slots<i32>;
}

/** `mw_crossing`, or the wire between two ports of one domain. An end with no port acts in each of the network's cycles. */
@unmanaged
export class Crossing {
  sender: CorePort | null;
  receiver: CorePort | null;
  crosses: bool;
  /** The wire's registers on the sender's clock, and on the receiver's. */
  nearStages: i32;
  farStages: i32;
  flits: Inbound;
  credits: Inbound;
  /** The last edge at which the FIFO gives out a flit, and how many more it could give then. */
  lastEdge: f64;
  lanesLeft: i32;
  lanes: i32;
  /** By VC: the credits from a switch that have been noticed. */
  knownCredits: Slots<i32>;
  /** The credits that a switch has yet to return. */
  spent: i32;
}

export const READS = 0;
export const WRITES = 1;
export const STREAMS = 2;
/** Among the talkers, after those of the requesters. */
export const REPLIES = 3;
export const TALKERS = 4;

@unmanaged
export class CorePort {
  core: Core;
  log: i32;
  /** Its clock's period in network cycles, and the number of its next edge. */
  period: f64;
  edge: f64;
  isAwake: bool;
  nextAwake: CorePort | null;

  requesters: Slots<Requester>;
  talkers: Slots<Talker>;
  pointers: u32;
  /** Null on one clock, and where the link's delays are those of the worst phase, as for a core with no port. */
  outward: Crossing | null;
  inward: Crossing | null;
  /** The cycle of its last word. */
  sentIn: f64;
  /** Of a manager with no IDs. */
  onlyThread: Thread;

  requests: Listener;
  responses: Listener;
  streams: Listener;
  /** By VC: the flits taken in this cycle of the network. */
  freed: Slots<i32>;
  freedVcs: u32;

  // `mw_target`, and the subordinate's own queues.
  isWordOnly: bool;
  subordinateCycles: i32;
  /** By level, or all in the first. */
  freeSlots: Slots<i32>;
  sharesSlots: bool;
  readData: PartList;
  writeResponses: PartList;
  isTurnOfWrite: bool;
  hasReadInHand: bool;
  slotsInHand: i32;
  /** Of `mw_word_bridge`. Infinite between transfers. */
  wordDoneAt: f64;

  @inline get arbiter(): Arbiter {
    return changetype<Arbiter>(changetype<usize>(this) + offsetof<CorePort>('pointers'));
  }
}

export function portOf(core: Core): CorePort | null {
  return changetype<CorePort | null>(core.port);
}

export function slotsOf(port: CorePort, level: i32): i32 {
  return port.sharesSlots ? 0 : level;
}

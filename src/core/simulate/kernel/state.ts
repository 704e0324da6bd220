// The records of a running network.
//
//      Core ──injection──▶ Router ────link────▶ Router ──ejection──▶ Core
//       │        Port                  Port                 Port
//     Queue ◀─ Flow
//
// A port and its VCs are one run of memory. What a passing packet touches fills one cache line for the port, and one
// for each VC:
//
//     … │ Buffer 1 │ Buffer 0 │ Port, seldom read ║ Port ║ Channel 0 ║ Channel 1 ║ …        ║ starts a line
//
// A core, a queue and a flow each start a line too, which holds what every packet touches. A blank line ends it below.
//
// A Channel is one VC of one Port, seen from both ends: the sender's credits and the receiver's FIFO. Flits are not
// stored. A wormhole FIFO holds whole runs of packets in order, so a count of flits and a list of packets describe it.

import { Arbiter, PairArbiter } from './arbiter';
import { HEADINGS } from './layout';
import { LINE_BYTES, Slots } from './memory';

@unmanaged
export class Packet {
  /** The packet behind this one in the FIFO that holds its tail. Only one FIFO can, so one link is enough. */
  next: Packet | null;
  flits: i32;
  /** Service level × 2, plus 1 for a response. */
  trafficClass: i32;
  /** The first of the hops still to take, or null where the routing relation decides. */
  route: Hop | null;
  /** On a fixed route: the VCs that it may take on the port that it asks for, if they are of its class. */
  vcs: u32;
  destination: Core;
  hops: i32;
  pipelineCycles: i32;
  energyPjPerFlit: f32;
  narrowest: Port;
  /** Null while the packet lies in the pool. */
  flow: Flow | null;
  origin: Core;
  serialisationCycles: i32;
  createdAt: f64;
  /** When it could first leave its source. Once under way: when its head was last sent. */
  readyAt: f64;
  sourceWaitCycles: f64;
  /** Its place among the packets of its flow and destination, if order is recorded. */
  sequence: Sequence | null;
  number: i32;
  // Only where the routers decide.
  state: u8;
  detours: u8;
  isAnt: bool;
  trailHops: u8;
  waypoint: Router | null;
  /** Its place in the relation's table, and the cycle from which it has been routed at the front of its FIFO. */
  situation: i32;
  waitsSince: f64;
  /** GCA: the cost beyond this router's link along the row, and along the column, once worked out. */
  costAlong: i16;
  costAcross: i16;
  /** Where a head chooses only once: the side that it has chosen, as a mask. 0 until then. */
  keptSide: u8;
  /** The sides by which it has left its last routers, two bits each, and three bits that each has noted. Newest lowest. */
  trail: u64;
  notes: u64;
  /** Only with an addition to the mesh: its next trip on a bus, and the port of the mesh that it would take next. */
  trip: Trip | null;
  meshPort: Port;
  /** Only where flows are transactions. */
  part: usize;
  /** The one that the pool made before it. */
  older: Packet | null;
}

/** The packets of one flow to one destination. */
@unmanaged
export class Sequence {
  sent: i32;
  awaited: i32;
  /** Stand-ins for those that came early, by number. */
  firstEarly: Packet | null;
  lastEarly: Packet;
}

/** What a flit that lands in an empty channel sets off, as bits so that they can be counted without a branch. */
export const WAKES_BID = 1;
export const WAKES_HEAD = 2;
export const WAKES_SINK = 4;

export const LONG_DELAY = 0xff;

@unmanaged
export class Channel {
  port: Port;
  /** The output VC that the front packet holds. */
  output: Channel | null;
  /** Where the front packet must go. */
  wanted: Port;
  buffered: i32;
  /** Flits of the front packet that have not left yet. 0 if there is none. */
  remaining: i32;
  front: Packet | null;
  last: Packet;
  nextParked: Channel | null;
  /** The sender's side: its credits, and the input VC whose packet holds this one. Null if none, or a source, does. */
  credits: i32;
  owner: Channel | null;
  /** These two, in this order, are the channel's `bid`. */
  vc: u8;
  wantedIndex: u8;
  // Within one cycle's allocation. The lowest rank wins.
  bidRank: u16;
  offerRank: u16;
  /** The best rank among the heads that have chosen this one. */
  bestClaim: u16;
  /** The arbiters of VC allocation: over output VCs as an input, and over input VCs as an output. Port × 32 + VC. */
  choicePointer: u16;
  grantPointer: u16;
  /** Of the packets that have left, since the buffer's `earlierFlits` last took them over. */
  recentFlits: u16;
  flitDelay: u16;
  /** `LONG_DELAY` where it is no less, and only the port has room for it. */
  creditDelay: u8;
  level: u8;
  inputIndex: u8;
  /** The lanes of the narrower of `port` and `wanted`. */
  pathLanes: u8;
  offeredFlits: u8;
  wakes: u8;
  /** 1 while the owner has stopped bidding for want of a credit. */
  isStarved: u8;
  /** On an ejection port: the core takes whatever comes short of a tail at once. */
  isFlowing: bool;

  @inline get bit(): u32 {
    return (<u32>1) << this.vc;
  }

  /** Stands in for a packet ahead of the FIFO: its `next` is `front`, and it has no other field. */
  @inline get anchor(): Packet {
    return changetype<Packet>(changetype<usize>(this) + offsetof<Channel>('front') - offsetof<Packet>('next'));
  }

  /** What it asks of its input's arbiter. */
  @inline get bid(): i32 {
    return <i32>load<u16>(changetype<usize>(this), offsetof<Channel>('vc'));
  }

  @inline get buffer(): Buffer {
    return changetype<Buffer>(changetype<usize>(this.port) - (<usize>this.vc + 1) * offsetof<Buffer>());
  }

  /** From cycle 0. It is worked out when asked for, so that a flit has nothing to count. */
  @inline get arrivedFlits(): i64 {
    const front = this.front;
    return (
      this.buffer.earlierFlits + <i32>this.recentFlits + (front ? front.flits - this.remaining : 0) + this.buffered
    );
  }
}

/** What is seldom asked of a channel. */
@unmanaged
export class Buffer {
  /** VALID/WAIT: the occupancy above which WAIT is raised. */
  waitAbove: i32;
  peakFlits: i32;
  /** Σ departure cycles − Σ arrival cycles: with what is still buffered, the integral of occupancy. */
  flitCycles: i64;
  earlierFlits: i64;
  /** Under weighted arbitration: the turns that it has had in a row, at the switch and for a VC. */
  switchTurns: i32;
  vcTurns: i32;
}

/** A rank that never wins. */
export const NO_RANK = 0xffff;

@unmanaged
export class Port {
  clockDivider: f64;
  nextEdge: f64;
  flitDelay: i32;
  creditDelay: i32;
  /** The time that heads take from being sent on this port to leaving its buffer, if that is recorded. */
  crossings: Slots<f64> | null;
  id: i32;
  /** Null on a core's own port, and wherever routes are fixed. */
  link: Link | null;
  /** It leads to a core on a slower clock, which empties its buffer no faster than the port fills it. */
  pacesSink: bool;
  /** It has no clock of its own: it takes a word in any cycle, and then rests. */
  handshakes: bool;

  /** The first field of its cache line. */
  flitsPerCycle: f64;
  // As an input. Each arbiter of the switch has its pointers for each service level.
  bidPointers: u64;
  /** On a wide input: bidders that are not its first choice. */
  pendingVcs: u32;
  /** Null on an ejection port. */
  router: Router | null;
  sink: Core;
  bestBid: u16;
  /** Packets that hold an output VC. */
  leavingPackets: u8;
  // As an output.
  /** Packets that hold one of its VCs, and one more if it has its own clock, so that none seems to be alone on it. */
  enteringPackets: u8;
  inputPointers: u32;
  freeVcs: u32;
  /** Heads that have found none of their VCs free. */
  parked: Channel | null;
  /** The VCs that each traffic class may use. Ports that are alike share one table. */
  vcMasks: Slots<u32>;
  energyPjPerFlit: f32;
  hopCycles: u16;
  bestOffer: u16;
  lanes: u8;
  /** What it can take in this cycle: its lanes, less what it has gathered for its next clock edge if it has its own. */
  openLanes: u8;
  lanesLeft: u8;
  outputIndex: u8;
  vcCount: u8;
  isDivided: bool;
  isInjection: bool;
  isShortcut: bool;

  @inline channel(vc: i32): Channel {
    return changetype<Channel>(changetype<usize>(this) + <usize>vc * LINE_BYTES + offsetof<Port>());
  }

  /** Moves `nextEdge` on to the first edge of the port's own clock from `now`. Edge k is in cycle ⌈k × divider⌉. */
  @inline followClock(now: f64): void {
    if (now <= this.nextEdge) return;
    if (!this.handshakes) this.nextEdge = this.edgeFrom(now);
    else this.nextEdge = this.openLanes < this.lanes ? max(now, this.nextEdge + this.clockDivider) : now;
    this.openLanes = this.lanes;
  }

  @inline edgeFrom(cycle: f64): f64 {
    // A shade less, so that rounding never puts off an edge that falls exactly on a cycle.
    const divider = this.clockDivider * (1 - 4e-15);
    return max(cycle, ceil((floor((cycle - 1) / divider) + 1) * divider));
  }

  /** Whether a word that was sent on one of its edges would land in this cycle. */
  @inline canLandIn(cycle: f64): bool {
    const sentAt = cycle - this.flitDelay;
    return this.edgeFrom(sentAt) == sentAt;
  }

  @inline get bidArbiter(): PairArbiter {
    return changetype<PairArbiter>(changetype<usize>(this) + offsetof<Port>('bidPointers'));
  }

  @inline get inputArbiter(): Arbiter {
    return changetype<Arbiter>(changetype<usize>(this) + offsetof<Port>('inputPointers'));
  }
}

@unmanaged
export class Router {
  row: i32;
  col: i32;
  /** In place of `outputsByHeading`, off the mesh: a byte for each destination router, and the hop that each such entry stands for. */
  table: usize;
  hopsByEntry: usize;
  index: i32;
  /** By side. Null at the rim, and where the network has no link. */
  links: Slots<Link | null>;
  linkedSides: i32;
  /** Four bits for each state: the sides on which some class has a VC to grant. */
  openSides: i32;
  /** What its selection function has learnt. */
  memory: usize;
  /** The routers at the far ends of its bypass path or its long links, and their ports. Null where there is none. */
  shortcuts: Slots<Port | null>;
  predictor: usize;

  /** The routing relation's answers, for packets without a planned route. They lie just before the router. */
  @inline get outputsByHeading(): Slots<Port> {
    return changetype<Slots<Port>>(changetype<usize>(this) - HEADINGS * sizeof<Port>());
  }
}

/** What the routers at its ends know of a port between them. */
@unmanaged
export class Link {
  port: Port;
  from: Router;
  side: i32;
  /** By state: the VCs that a packet may take, and those of them that must be empty first. */
  stateVcs: Slots<u32>;
  emptiedVcs: u32;
  /** VCs that are held, or whose credits have not all come back. */
  busyVcs: u32;
  /** VCs that have no buffer at present. */
  lackingVcs: u32;
  /** VCs that can be granted in this cycle. */
  openVcs: u32;
  allotments: Allotment | null;
  depths: Slots<i32>;
  /** By VC: the flits that had left its buffer at the last look. */
  departures: Slots<i32>;
  isWatched: bool;
  /** Some FIFO is past the threshold, in this cycle and in the last. */
  isFull: bool;
  wasFull: bool;
  /** The run's one metric, in each of the last cycles up to `sampledAt`. */
  history: Slots<u8>;
  sampledAt: i64;
  counter: i32;
  /** All that had arrived when the central unit last read it. */
  meteredFlits: i64;
}

/** The adaptive VCs of one class of a link, whose buffers come from a pool. */
@unmanaged
export class Allotment {
  vcs: u32;
  /** The count of free buffers, which a router's inputs share. */
  pool: Slots<i32>;
  cyclesAsked: i32;
  next: Allotment | null;
}

/** One step of a route or of a planned way. The next follows it in memory. */
@unmanaged
export class Hop {
  port: Port;
  vcs: u32;

  @inline get next(): Hop {
    return changetype<Hop>(changetype<usize>(this) + offsetof<Hop>());
  }
}

@unmanaged
export class Core {
  injection: Port;
  ejection: Port;
  row: i32;
  col: i32;
  /** Those of its injection port. */
  lanes: u8;
  isActive: u8;
  /** It has nothing to do but to send as many of `unsent` flits on `channel` as it has credits for. */
  isStreaming: bool;
  channel: Channel;
  unsent: i32;
  /** The queue that they belong to, whose `remaining` is out of date until the stream ends. Null if it only waits. */
  streamed: Queue | null;
  /** Queues with a packet that is due or under way. */
  readyQueues: u32;
  queues: Slots<Queue>;
  queuePointers: u32;
  /** By service level. Null on a core that answers nothing, whose sink never refuses. */
  replyQueues: Slots<Queue> | null;
  /** Ejection VCs that hold flits, those whose front request has been given a slot, and the arbiter over them. */
  waitingVcs: u32;
  admittedVcs: u32;
  requestPointers: u32;
  serviceCycles: i32;

  /** How many more reads may be under way. */
  permits: i32;
  /** Queues that wait for one of the core's reads to return. */
  gatedQueues: u32;
  queueCount: i32;
  router: Router;
  index: i32;
  /** By destination core: the planned ways, each a run of hops. */
  ways: Slots<Choice> | null;
  /** The flits that a reorder buffer would hold now. */
  earlyFlits: i32;
  /** The queues that send by bus, and its place on that. */
  busQueues: u32;
  station: Station | null;
  /** Its `CorePort`, which then does all its sending and receiving. */
  port: usize;

  @inline get queueArbiter(): Arbiter {
    return changetype<Arbiter>(changetype<usize>(this) + offsetof<Core>('queuePointers'));
  }

  @inline get requestArbiter(): Arbiter {
    return changetype<Arbiter>(changetype<usize>(this) + offsetof<Core>('requestPointers'));
  }
}

/** An unbounded source queue that takes no memory: its flows create each packet only when it is its turn, backdated. */
@unmanaged
export class Queue {
  core: Core;
  bit: u32;
  trafficClass: i32;
  needsPermit: bool;
  /** It sends only packets that have been put on its list, as a queue of replies does. */
  isListed: bool;
  /** Null on a queue of replies. */
  flows: Heap | null;
  front: Packet | null;
  last: Packet;
  freeSlots: i32;
  // The packet under way.
  packet: Packet | null;
  channel: Channel;
  remaining: i32;
  vcPointer: i32;
  /** The creation of the packet that began the present backlog. Infinite when there is none. */
  backloggedSince: f64;
  longestBacklog: f64;

  /** How far its flows have been put off by standing still. */
  slipCycles: f64;
  /** Under injection control: the flits on its list. */
  admittedFlits: i32;
}

/** A weighted set of whole numbers or pointers. */
@unmanaged
export class Choice {
  count: i32;
  values: Slots<usize>;
  /** Null where all are equally likely. */
  cumulative: Slots<f64> | null;
  /** If not 0, the values take turns for this long each. */
  phaseCycles: f64;
}

@unmanaged
export class Flow {
  random: u64;
  nextAt: f64;
  /** The mean gap in cycles, while the source is on. For Bernoulli, 1 / ln(1 − p). */
  gap: f64;
  process: u8;
  /** Closed loop: no packet is created while the master is at its cap. */
  isElastic: bool;
  /** The latency runs until the reply has arrived. */
  timesReply: bool;
  queue: Queue;
  /** Where there is only one of each, and otherwise null and 0. They spare a look at the choices. */
  onlyDestination: Core | null;
  onlyFlits: i32;
  /** Each begins with its sender's own port. */
  route: Hop | null;
  replyRoute: Hop | null;
  /** 0 where there is no reply. */
  replyFlits: i32;
  record: Slots<f64>;
  /** One for each destination, if order is recorded. */
  sequences: usize;
  id: i32;

  onCycles: f64;
  offCycles: f64;
  paretoShape: f64;
  onUntil: f64;
  /** Pairs of creation time and flits, ended by an infinite time. */
  trace: Slots<f64>;
  destinations: Choice;
  lengths: Choice;
  trip: Trip | null;
  replyTrip: Trip | null;
  /** The next flow that the same packets serve, on a bus that multicasts. */
  follower: Flow | null;
  /** Only where flows are transactions. */
  stripe: usize;
  weight: i32;
}

/** A packet's turn on one segment of a bus. */
@unmanaged
export class Trip {
  /** In the bus's cycles, from the grant: until the next grant, and until the last word has arrived. */
  holdCycles: f64;
  travelCycles: f64;
  energyPjPerFlit: f32;
  /** The bridge that takes it on, and its trip from there. Null at its destination. */
  bridge: Queue | null;
  next: Trip | null;
}

/** An arbiter of a bus, or at the leaves a core or one end of a bridge. */
@unmanaged
export class Station {
  parent: Station | null;
  children: Slots<Station>;
  childCount: i32;
  /** By service level: the child that is asked first. */
  pointers: Slots<i32>;
  /** The queues at or below it that ask for the bus. */
  asking: i32;
  core: Core | null;
  askingQueues: u32;
}

/** A binary min-heap of pointers by time. */
@unmanaged
export class Heap {
  size: i32;
  times: Slots<f64>;
  items: Slots<usize>;
}

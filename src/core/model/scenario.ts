// What the simulator is given: a fabric, and the streams of packets that run over it. Plain data throughout.

import type { EscapeUse } from './experiment.ts';
import type { InterconnectChoice } from './interconnect.ts';
import type { MemoryDevice } from './memory-device.ts';
import type { Mesh } from './mesh.ts';
import type { Link, RouteBranch, SwitchId } from './network.ts';
import type { ServiceLevel } from './requirements.ts';
import type { RoutingChoice } from './routing-settings.ts';
import type { Settings } from './settings.ts';
import type { Topology } from './topology.ts';

export interface FabricCore {
  name: string;
  /** Absent if its links go straight to other cores, or it has none. */
  switchId?: SwitchId;
  serviceCycles: number;
  requestSlots: number;
  outstandingReads?: number;
  /** Both count only for transactions. */
  outstandingWrites?: number;
  memory?: FabricMemory;
  /** Absent if it sends and takes packets itself. */
  port?: FabricPort;
}

export interface FabricPort {
  /** Of the bytes of a beat. */
  log: number;
  periodCycles: number;
  /** In its own cycles: from a request to its response, or if it `isWordOnly`, those of each transfer. */
  subordinateCycles: number;
  isWordOnly: boolean;
}

/** Of the packets to and from ports: a request, a read's data, a write's response, and a stream. */
export type HeaderFlits = Record<'request' | 'data' | 'response' | 'stream', number>;

export type FabricMemory = { device: MemoryDevice; clocksPerCycle: number } | { banks: number; bytesPerCycle: number };

export interface Fabric extends Pick<Settings, 'routerCycles' | 'flowControl'>, RoutingChoice, InterconnectChoice {
  topology: Topology;
  /** The switches as rows and columns, for the routing methods and additions that are a mesh's own. */
  mesh: Mesh;
  cores: FabricCore[];
  links: Link[];
  /** By link: what one flit costs on its wire and in the router that receives it. */
  flitEnergiesPj?: number[];
  /** What a flit costs on a shortcut: at its end, and for each tile that it spans. */
  shortcutEnergyPj?: { perFlit: number; perHop: number };
  pausesSources?: boolean;
  speculates?: boolean;
  routingCycles?: number;
  escapeVc?: EscapeUse;
  instantMap?: boolean;
  bus?: FabricBus;
}

/** A core, by index, or an arbiter among several of these. */
export type Arbitration = number | Arbitration[];

/** Segments in a row, with a bridge between each two. */
export interface FabricBus {
  clockDivider: number;
  segments: Arbitration[][];
  bridgeSlots: number;
}

/** A packet's turn on one segment. In the bus's cycles from its grant: until the next, and until it has arrived. */
export interface BusTrip {
  segment: number;
  holdCycles: number;
  travelCycles: number;
  energyPjPerFlit?: number;
}

/** All values are equally likely if there are no weights. */
export interface Weighted {
  values: number[];
  weights?: number[];
  /** Instead of being drawn, the values take turns for this long each. */
  phaseCycles?: number;
}

/** Bursts: on for a `duty` share of the time, in periods of `onCycles` on average. */
export interface Burstiness {
  duty: number;
  onCycles: number;
  /** Of a self-similar source: between 0.5 and 1. */
  hurst: number;
}

export const DEFAULT_BURSTINESS: Burstiness = { duty: 0.25, onCycles: 200, hurst: 0.8 };

export interface TracedPacket {
  /** A fraction only orders the packets of one cycle. */
  cycle: number;
  flits: number;
}

export type Arrivals =
  | { process: 'poisson' | 'bernoulli' | 'periodic'; packetsPerCycle: number }
  | { process: 'on-off' | 'self-similar'; packetsPerCycle: number; burstiness: Burstiness }
  | { process: 'trace'; packets: TracedPacket[] }
  /** Whoever drives the simulator posts each packet. The rate is only a note. */
  | { process: 'posted'; packetsPerCycle: number };

export interface Reply {
  flits: number;
  /** A read counts against its master's cap, and its latency runs until the reply has arrived. */
  isRead: boolean;
  route?: number[];
  vcs?: number[];
  trips?: BusTrip[];
  /** The master creates no requests while it stands at its cap. Otherwise they queue. */
  isClosedLoop?: boolean;
}

export interface Stream {
  /** Cores go by their index in the fabric. */
  source: number;
  destinations: Weighted;
  flits: Weighted;
  serviceLevel: ServiceLevel;
  arrivals: Arrivals;
  /** The links after the source's own, by index. If absent, or if the routes are not fixed, the routers decide. */
  route?: number[];
  /** The VC that it keeps to on the source's link and on each of the route's, numbered within the link. If absent, any of its class. */
  vcs?: number[];
  reply?: Reply;
  /** Present if it goes by bus. */
  trips?: BusTrip[];
  /** The first stream of its multicast, whose packets are created in the same cycles. On a bus with no trips, it rides in them. */
  leader?: number;
}

/** A flow's bursts start at one of `steps` addresses. A burst is cut at each multiple of `splitBytes`, unless that is 0. */
export interface AddressWalk {
  firstAddress: number;
  stepBytes: number;
  steps: number;
  isRandom: boolean;
  burstBytes: number;
  /** Of its target or group. From there on the members take turns for `interleaveBytes` each, unless that is 0. */
  rangeStart: number;
  splitBytes: number;
  interleaveBytes: number;
  /** In the place of the steps. Only the ratios of its times count. */
  trace?: { time: number; address: number; bytes: number }[];
}

/** When a source creates its transactions. */
export type Timing =
  | { kind: 'random'; arrivals: Arrivals }
  /** One for each `gapCycles` of the time in which it is active. `firstAt` sets its phase, which is otherwise drawn. */
  | { kind: 'paced'; gapCycles: number; frame?: { cycles: number; activeCycles: number }; firstAt?: number }
  /** Whenever it may, after a random time of this mean. `firstAt` is when it starts, if not at once. */
  | { kind: 'closed'; thinkCycles: number; firstAt?: number }
  | { kind: 'replayed'; gapCycles: number };

/** What issues the transactions of one flow. Its streams are `posted`, and the first of them keeps its record. */
export interface Source {
  /** By member. */
  streams: number[];
  /** By member: what the target takes apart from its memory. */
  serviceCycles: number[];
  /** By member: what the ports at its ends add. */
  portCycles?: number[];
  timing: Timing;
  /** Its transactions in a cycle while it is active, or the least that a closed loop must get. */
  perCycle: number;
  walk: AddressWalk;
  kind: 'stream' | 'write' | 'read';
  awaitsResponse: boolean;
  ids: number;
  outstanding: number;
  stalls: boolean;
  regulator?: { bytesPerCycle: number; burstBytes: number };
  /** It is urgent while it lacks more than `urgentBytes`. */
  fifo?: { bytes: number; urgentBytes?: number };
  memoryPriority: number;
  weight: number;
  /** With a port at either end: its transactions become bursts that cross no multiple of this. */
  burstSplitBytes?: number;
  /** What its initiator's port holds it to, apart from the initiator's own limits above. The rate is in the port's cycles. */
  gate?: { outstanding?: number; regulator?: { bytesPerCycle: number; burstBytes: number }; streamBeats?: number };
}

export interface Scenario {
  /** If there are any, they issue the packets of all the streams. */
  transactions?: { sources: Source[]; flitBits: number; headers?: HeaderFlits };
  fabric: Fabric;
  streams: Stream[];
  /** Of a method that plans its routes. If absent, it plans for these streams. */
  plan?: PlannedPair[];
  /** The most packets that can have been posted for later at once. */
  mostPosted?: number;
}

export function isFollower({ trips }: Stream): boolean {
  return trips?.length === 0;
}

/** All the packets from one core to another, and the ways that a routing method has planned for them. */
export interface PlannedPair {
  source: string;
  destination: string;
  /** A mask of `classBitOf`. */
  classes: number;
  /** In the mode in which the pair is busiest. */
  flitsPerCycle: number;
  ways: RouteBranch[];
}

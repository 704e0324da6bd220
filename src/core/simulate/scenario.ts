// What the simulator is given: a fabric, and the streams of packets that run over it. Plain data throughout.

import type { Mesh, Tile } from '../model/mesh.ts';
import type { Port } from '../model/network.ts';
import type { ServiceLevel } from '../model/requirements.ts';
import type { RoutingChoice } from '../model/routing-settings.ts';
import type { Settings } from '../model/settings.ts';
import type { PlannedPair } from '../route/planned-pairs.ts';

export interface FabricCore {
  name: string;
  tile: Tile;
  serviceCycles: number;
  requestSlots: number;
  outstandingReads?: number;
}

export interface Fabric extends Pick<Settings, 'routerCycles' | 'flowControl'>, RoutingChoice {
  mesh: Mesh;
  cores: FabricCore[];
  ports: Port[];
  /** By port: what one flit costs on its wire and in the router that receives it. */
  flitEnergiesPj?: number[];
}

/** All values are equally likely if there are no weights. */
export interface Weighted {
  values: number[];
  weights?: number[];
}

export function cumulativeShares(weights: number[]): number[] {
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  let sum = 0;
  return weights.map((weight) => (sum += weight) / total);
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
  | { process: 'trace'; packets: TracedPacket[] };

export interface Reply {
  flits: number;
  /** A read counts against its master's cap, and its latency runs until the reply has arrived. */
  isRead: boolean;
  route?: number[];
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
  /** The ports after the source's own, by index. If absent, or if the routes are not fixed, the routers decide. */
  route?: number[];
  reply?: Reply;
}

export interface Scenario {
  fabric: Fabric;
  streams: Stream[];
  /** Of a method that plans its routes. If absent, it plans for these streams. */
  plan?: PlannedPair[];
}

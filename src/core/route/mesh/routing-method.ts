import type { Mesh, Tile } from '../../model/mesh.ts';
import type { RouteBranch } from '../../model/network.ts';
import type { RoutingParameters } from '../../model/routing-settings.ts';
import { WORK_LIMITS } from '../../model/work-limits.ts';
import type { Relation } from './relation.ts';

/** What a method adds to a plain router. Logic is not counted. */
export interface ExtraHardware {
  routerBits: number;
  /** Beside each one-way link. */
  linkWires: number;
  centralBits?: number;
}

/** `vcs` is the mean over the input ports, of all classes together. */
export type HardwareOf = (mesh: Mesh, vcs: number, parameters: RoutingParameters) => ExtraHardware;

/** The traffic from one core to another. */
export interface PairDemand {
  from: Tile;
  to: Tile;
  flitsPerCycle: number;
}

/** What each link offers a planner. */
export interface LinkBudget {
  flitsPerCycle: number;
  /** Of one class, like the next. */
  bufferFlits: number;
  mostVcs: number;
}

export interface RoutingMethod {
  name: string;
  description: string;
  relation: (mesh: Mesh) => Relation;
  /**
   * `fixed`: one route for each pair, on any VC. `oblivious`: the route does not depend on the traffic. `planned`: it is
   * worked out from the traffic ahead of time. `adaptive`: it depends on the state of the network.
   */
  kind: 'fixed' | 'oblivious' | 'planned' | 'adaptive';
  /** The kernel's name for the method's own way to choose among outputs, or `user` if `--selection` does. */
  chooser?: 'user' | 'free-bandwidth' | 'first-free';
  alarm?: 'congestion' | 'timer';
  /** Where the source learns its packet's state, if not by chance. */
  startsBy?: 'table' | 'central-unit';
  /** Its adaptive VCs draw their buffers from a pool of the router's. */
  poolsBuffers?: boolean;
  /** By pair. */
  plan?: (demands: PairDemand[], mesh: Mesh, budget: LinkBudget, parameters: RoutingParameters) => RouteBranch[][];
  /** Its tables grow with the square of the mesh. */
  mostTiles?: number;
  parameters?: (keyof RoutingParameters)[];
  hardware?: HardwareOf;
}

export const RANDOM_SOURCE_BITS = 16;
export const MOST_TABLED_TILES = WORK_LIMITS.tabledTiles.most;

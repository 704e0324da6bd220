// The routing method as the routers know it: a table of its relation, and its parameters.

import { uniform } from '../arrivals';
import { Slots } from '../memory';
import { Flow, Link, Router } from '../state';

export const EAST = 0;
export const WEST = 1;
export const SOUTH = 2;
export const NORTH = 3;
export const SIDES = 4;
export const SIDE_MASK = (1 << SIDES) - 1;
export const NO_TRAVEL = 4;

/** One record at a fixed address. */
@unmanaged
class Rules {
  rows: i32;
  cols: i32;
  routers: Slots<Router>;
  table: Slots<i32>;
  /** How many states a packet can set out in. */
  starts: i32;
  waypoint: i32;
  chooser: i32;
  alarm: i32;
  /** What every head waits at the front of its FIFO, and what one that chooses waits more. */
  routingCycles: i32;
  selectionCycles: i32;
  choosesOnce: bool;
  /** RCA and DBAR: the links beyond the last that they see count as congested, and not as idle. */
  isUnseenBusy: bool;
  /** GCA and LGCA read the links themselves in place of their notes, which no hardware can. */
  hasInstantMap: bool;
  congestionThreshold: f64;
  /** By service level. */
  timerCycles: Slots<i32>;
  antPeriod: i32;
  /** By source block × blocks + destination block: the state in bit 0, and above it how often it has toggled. */
  toggles: Slots<u8> | null;
  blockSide: i32;
  /** The links that are busy, or were so lately. */
  watched: Slots<Link>;
  watchedCount: i32;
  /** Only its random stream is used, so that routing does not change the traffic. */
  dice: Flow;
}

const RULES = memory.data(offsetof<Rules>(), 16);

export function rules(): Rules {
  return changetype<Rules>(RULES);
}

export function randomBelow(bound: i32): i32 {
  return <i32>(uniform(rules().dice) * bound);
}

export function routerAt(row: i32, col: i32): Router {
  return rules().routers.get(row * rules().cols + col);
}

/** The place in the table, without the alarm. */
export function situationOf(router: Router, target: Router, state: i32, travel: i32): i32 {
  const down = max(-1, min(1, target.row - router.row));
  const right = max(-2, min(2, target.col - router.col));
  return ((((state * 5 + travel) * 3 + down + 1) * 5 + right + 2) * 2 + (router.col & 1)) * 2;
}

export function nearerSides(router: Router, target: Router): i32 {
  return (
    (i32(target.col > router.col) << EAST) |
    (i32(target.col < router.col) << WEST) |
    (i32(target.row > router.row) << SOUTH) |
    (i32(target.row < router.row) << NORTH)
  );
}

export function distanceAlong(side: i32, router: Router, target: Router): i32 {
  return abs(side < SOUTH ? target.col - router.col : target.row - router.row);
}

/** The router on that side, whether or not a link leads there. */
export function neighbourOf(router: Router, side: i32): Router {
  const step = side < SOUTH ? 1 : rules().cols;
  return rules().routers.get(router.index + (side & 1 ? -step : step));
}

export function blocksAlong(routers: i32): i32 {
  return (routers + rules().blockSide - 1) / rules().blockSide;
}

export function blockOf(router: Router): i32 {
  const side = rules().blockSide;
  return (router.row / side) * blocksAlong(rules().cols) + router.col / side;
}

export function blockCount(): i32 {
  return blocksAlong(rules().rows) * blocksAlong(rules().cols);
}

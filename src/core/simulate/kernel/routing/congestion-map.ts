// GCA and LGCA: Ramakrishna, "GCA: global congestion awareness for load balance in networks-on-chip", 2012.
// At each router a head notes the link that leads back the way it came, and later routers copy the notes to their maps.

import { LGCA } from '../layout';
import { createSlots, Slots } from '../memory';
import { schedule } from '../schedule';
import { Link, Packet, Router } from '../state';
import { EAST, neighbourOf, NORTH, routerAt, rules, SIDES, SOUTH, WEST } from './rules';
import { metricOf } from './watch';

const VALUE_BITS = 3;
const BLACK = (1 << VALUE_BITS) - 1;
const GREY = 4;
const NOTED_HOPS = 16;
const FADING_CYCLES = 100;
/** Each hop of distance takes a quarter off a value's difference from grey, down to a quarter. */
const QUARTERS = 4;
const WINDOW = 4;
export const UNKNOWN_COST = i16.MIN_VALUE;

let costs: Slots<i32> | null = null;

/** By link in view: its value, and above that the fading period of the note, from 1. */
export function createMap(): usize {
  if (!costs) costs = createSlots<i32>(rules().cols);
  return changetype<usize>(createSlots<i32>(SIDES * spanOf(rules().rows) * spanOf(rules().cols)));
}

function spanOf(routers: i32): i32 {
  return rules().chooser == LGCA ? min(WINDOW, routers) : routers;
}

/** The first row, or column, of a router's map. */
function windowStart(place: i32, routers: i32): i32 {
  return max(0, min(routers - spanOf(routers), place - 1 - i32(2 * place >= routers)));
}

function period(): i32 {
  return ((<i32>(schedule().cycle / FADING_CYCLES)) & 0x7ffffff) + 1;
}

function valueOf(link: Link | null): i32 {
  return link ? (metricOf(link, 0) * BLACK + (link.port.vcCount >> 1)) / link.port.vcCount : GREY;
}

export function readNotes(packet: Packet, router: Router, travel: i32): void {
  const own = rules();
  const map = changetype<Slots<i32>>(router.memory);
  const top = windowStart(router.row, own.rows);
  const left = windowStart(router.col, own.cols);
  const width = spanOf(own.cols);
  const stamp = period() << VALUE_BITS;
  let noter = neighbourOf(router, travel ^ 1);
  for (let hop = 1; hop < min(<i32>packet.trailHops, NOTED_HOPS + 1); hop++) {
    if (<u32>(noter.row - top) >= <u32>spanOf(own.rows) || <u32>(noter.col - left) >= <u32>width) break;
    const back = ((<i32>(packet.trail >> (2 * hop))) & (SIDES - 1)) ^ 1;
    const value = (<i32>(packet.notes >> (VALUE_BITS * (hop - 1)))) & BLACK;
    map.set(SIDES * ((noter.row - top) * width + noter.col - left) + back, stamp | value);
    noter = neighbourOf(noter, back);
  }
  packet.notes = (packet.notes << VALUE_BITS) | (<u64>valueOf(router.links.get(travel ^ 1)));
}

/** A note fades one step towards grey in each whole period without news. */
function weightOf(entry: i32, now: i32, distance: i32): i32 {
  const offset = (entry & BLACK) - GREY;
  const left = entry == 0 ? 0 : max(0, abs(offset) - max(0, now - (entry >> VALUE_BITS) - 1));
  return (offset < 0 ? -left : left) * max(1, QUARTERS - distance);
}

/** Less that of a grey path, in quarters. A head reads the map once at each router, and its own links in every cycle. */
export function congestionBy(first: Link, packet: Packet): i32 {
  const target = packet.destination.router;
  const isAlong = first.side < SOUTH;
  if (isAlong && packet.costAlong == UNKNOWN_COST) packet.costAlong = <i16>cheapestPathBeyond(first, target);
  if (!isAlong && packet.costAcross == UNKNOWN_COST) packet.costAcross = <i16>cheapestPathBeyond(first, target);
  return QUARTERS * (valueOf(first) - GREY) + <i32>(isAlong ? packet.costAlong : packet.costAcross);
}

function noteOf(link: Link | null): i32 {
  return (period() << VALUE_BITS) | valueOf(link);
}

/** For a target beyond the map, the path ends on the nearest router within it. */
function cheapestPathBeyond(first: Link, target: Router): i32 {
  const own = rules();
  const router = first.from;
  const start = first.port.router!;
  const map = changetype<Slots<i32>>(router.memory);
  const best = costs!;
  const top = windowStart(router.row, own.rows);
  const left = windowStart(router.col, own.cols);
  const width = spanOf(own.cols);
  const rows = abs(max(top, min(top + spanOf(own.rows) - 1, target.row)) - start.row);
  const cols = abs(max(left, min(left + width - 1, target.col)) - start.col);
  const along = target.col > router.col ? EAST : WEST;
  const across = target.row > router.row ? SOUTH : NORTH;
  const colStep = along == EAST ? SIDES : -SIDES;
  const rowStep = across == SOUTH ? SIDES * width : -SIDES * width;
  const origin = SIDES * ((start.row - top) * width + start.col - left);
  const now = period();
  for (let row = 0; row <= rows; row++) {
    for (let col = 0; col <= cols; col++) {
      const at = origin + row * rowStep + col * colStep;
      if (own.hasInstantMap) {
        const here = routerAt(start.row + (across == SOUTH ? row : -row), start.col + (along == EAST ? col : -col));
        map.set(at + along, noteOf(here.links.get(along)));
        map.set(at + across, noteOf(here.links.get(across)));
      }
      let cost = row + col == 0 ? 0 : i32.MAX_VALUE;
      if (row > 0) cost = best.get(col) + weightOf(map.get(at - rowStep + across), now, row + col);
      if (col > 0) cost = min(cost, best.get(col - 1) + weightOf(map.get(at - colStep + along), now, row + col));
      best.set(col, cost);
    }
  }
  return best.get(cols);
}

// The selection functions, each as a score for a side. Nothing here reads a link of another router but through
// `metricOf`, with the delay of the wires between them.

import {
  ACO,
  BOFAR,
  BUFFER_LEVEL,
  DBAR,
  FIRST_FREE,
  FON,
  FREE_BANDWIDTH,
  FREE_VC,
  GCA,
  LGCA,
  NOP,
  RCA,
  STATE_SHIFT,
  STATES,
  TRACKER,
} from '../layout';
import { schedule } from '../schedule';
import { Link, Packet, Router } from '../state';
import { createPheromones, pheromoneScore } from './ants';
import { congestionBy, createMap } from './congestion-map';
import { distanceAlong, nearerSides, randomBelow, rules, SIDE_MASK, situationOf } from './rules';
import { counterIn, HISTORY_CYCLES, METER_INTERVAL, metricOf } from './watch';

/** A link's value takes two cycles for each hop, and after this many hops it is lost in eight bits. */
const RCA_HOPS = 8;
const RCA_MOST = 255;

export function createMemory(): usize {
  const chooser = rules().chooser;
  if (chooser == GCA || chooser == LGCA) return createMap();
  return chooser == ACO ? createPheromones() : 0;
}

/** One of several `sides`. Those in `openSides` have a VC for the packet now. */
export function chooseSide(router: Router, packet: Packet, sides: i32, openSides: i32): i32 {
  const chooser = rules().chooser;
  if (chooser == FIRST_FREE) {
    const nearer = openSides & nearerSides(router, packet.destination.router);
    return ctz(nearer ? nearer : openSides);
  }
  if (chooser == FREE_BANDWIDTH) return heaviestSide(router, packet, sides);
  let best = 0;
  let bestScore = i32.MIN_VALUE;
  for (; sides; sides &= sides - 1) {
    const side = ctz(sides);
    const score = scoreOf(router.links.get(side)!, packet);
    if (score > bestScore || (score == bestScore && randomBelow(2) == 0)) {
      best = side;
      bestScore = score;
    }
  }
  return best;
}

function scoreOf(link: Link, packet: Packet): i32 {
  const chooser = rules().chooser;
  const classVcs = link.port.vcMasks.get(packet.trafficClass);
  if (chooser == BUFFER_LEVEL) return creditsOn(link, classVcs);
  if (chooser == FREE_VC) return popcnt(classVcs & ~link.busyVcs);
  if (chooser == NOP || chooser == FON || chooser == BOFAR || chooser == TRACKER) return scoreBeyond(link, packet);
  if (chooser == RCA) return -regionalCongestion(link);
  if (chooser == DBAR) return freeBitsToward(link, packet.destination.router);
  if (chooser == GCA || chooser == LGCA) return -congestionBy(link, packet);
  return chooser == ACO ? pheromoneScore(link, packet) : 0;
}

function creditsOn(link: Link, vcs: u32): i32 {
  let credits = 0;
  for (; vcs; vcs &= vcs - 1) credits += link.port.channel(ctz(vcs)).credits;
  return credits;
}

/** Over the links that the packet could take from the neighbour: the sum of good VCs, or less the mean of a count. */
function scoreBeyond(link: Link, packet: Packet): i32 {
  const own = rules();
  const neighbour = link.port.router!;
  const state = (own.table.get(packet.situation + 1) >> STATE_SHIFT) & (STATES - 1);
  let sum = 0;
  let vcs = 0;
  let count = 0;
  const onward = own.table.get(situationOf(neighbour, packet.destination.router, state, link.side) + 1);
  for (let sides = onward & SIDE_MASK; sides; sides &= sides - 1) {
    const beyond = neighbour.links.get(ctz(sides));
    if (!beyond) continue;
    // Fluidity is seen at a link's far end, which is one hop further away.
    sum += metricOf(beyond, own.chooser == FON ? 2 : 1);
    vcs += beyond.port.vcCount;
    count++;
  }
  return own.chooser == NOP || own.chooser == FON ? vcs - sum : (-2 * sum) / max(1, count);
}

/** RCA-1D (Gratz, Grot and Keckler, 2008): each router passes on the mean of its own value and the next router's. */
function regionalCongestion(first: Link): i32 {
  let sum = 0;
  let link: Link | null = first;
  let hop = 0;
  for (; link && hop < RCA_HOPS; hop++) {
    sum += ((metricOf(link, 2 * hop) * RCA_MOST) / <i32>link.port.vcCount) << (RCA_HOPS - 1 - hop);
    link = link.port.router!.links.get(first.side);
  }
  if (rules().isUnseenBusy) sum += RCA_MOST * ((1 << (RCA_HOPS - hop)) - 1);
  return sum >> RCA_HOPS;
}

/** DBAR: a bit for each link as far as the target's row or column, the nearest highest, set if over half its VCs are free. */
function freeBitsToward(first: Link, target: Router): i32 {
  const hops = min(distanceAlong(first.side, first.from, target), HISTORY_CYCLES - 2);
  let bits = 0;
  let link: Link | null = first;
  for (let hop = 1; link && hop <= hops; hop++) {
    bits |= i32(2 * metricOf(link, hop) < <i32>link.port.vcCount) << (HISTORY_CYCLES - 2 - hop);
    link = link.port.router!.links.get(first.side);
  }
  return rules().isUnseenBusy ? bits : bits | ((1 << (HISTORY_CYCLES - 2 - hops)) - 1);
}

/**
 * Weighted XY, in flits over the meter's span. A nearer side outweighs any detour unless it has too little bandwidth
 * left. If no side has enough, the packet waits for the first nearer one.
 */
function heaviestSide(router: Router, packet: Packet, sides: i32): i32 {
  const now = schedule().cycle;
  const span = (1 << METER_INTERVAL) + ((<i32>now) & ((1 << METER_INTERVAL) - 1));
  const target = packet.destination.router;
  const nearer = sides & nearerSides(router, target);
  let best = ctz(nearer);
  let bestWeight = 0;
  for (let round = 0; round < 2 && bestWeight == 0; round++) {
    for (let rest = round == 0 ? nearer : sides ^ nearer; rest; rest &= rest - 1) {
      const link = router.links.get(ctz(rest))!;
      const capacity = <i32>link.port.lanes * span;
      const free = capacity - counterIn(link, now);
      const weight = round == 0 ? free * distanceAlong(link.side, router, target) + capacity : free;
      if (free < min(packet.flits, capacity >> 1) || weight <= bestWeight) continue;
      best = link.side;
      bestWeight = weight;
    }
  }
  return best;
}

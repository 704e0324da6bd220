// VC allocation where a head has a choice. It chooses anew in each cycle in which it waits, or only once.

import { aim, claimVc, park } from '../allocate-vcs';
import {
  ALL_VCS,
  BOFAR,
  CONGESTION,
  ESCAPE_SIDE_SHIFT,
  ESCAPE_STATE_SHIFT,
  GCA,
  HAS_ESCAPE,
  LGCA,
  NO_CHOICE,
  STATE_SHIFT,
  STATES,
  TIMER,
} from '../layout';
import { claimants, heads, newHeads } from '../lists';
import { schedule } from '../schedule';
import { Channel, Hop, Link, Packet, Router, WAKES_BID } from '../state';
import { sendAntBack } from './ants';
import { chooseSide } from './choose';
import { readNotes, UNKNOWN_COST } from './congestion-map';
import { nearerSides, NO_TRAVEL, rules, SIDES, situationOf } from './rules';
import { addWait, watch } from './watch';

/** Two bits of the header count them, so that no packet wanders for ever. */
const MOST_DETOURS = 2;
const LONGEST_TRAIL = 32;
/** In place of a situation: the packet has one port to go to. */
const NO_SITUATION = -1;

export function situateNewHeads(): void {
  for (let at = newHeads.start, end = newHeads.end; at != end; at = at.next) {
    const channel = at.channel;
    situate(channel, channel.front!, channel.port.router!);
    channel.wakes = <u8>WAKES_BID;
    heads.add(channel);
  }
  newHeads.clear();
}

function situate(channel: Channel, packet: Packet, router: Router): void {
  const arrival = channel.port.link;
  if (arrival && (rules().chooser == GCA || rules().chooser == LGCA)) readNotes(packet, router, arrival.side);
  if (packet.waypoint == router) {
    packet.waypoint = null;
    packet.state = 1;
  }
  const target = packet.waypoint ? packet.waypoint! : packet.destination.router;
  packet.waitsSince = schedule().now + rules().routingCycles;
  packet.costAlong = packet.costAcross = UNKNOWN_COST;
  packet.keptSide = 0;
  packet.situation = NO_SITUATION;
  if (packet.route) aim(channel, packet.route!.port);
  else if (target == router) aim(channel, packet.destination.ejection);
  else packet.situation = situationOf(router, target, packet.state, arrival ? arrival.side : NO_TRAVEL);
}

/** Heads that can choose a VC become claimants. One with a single port to wait for parks there, and the others stay listed. */
export function claimChosenVcs(): void {
  const end = heads.end;
  heads.clear();
  claimants.clear();
  for (let at = heads.start; at != end; at = at.next) {
    const channel = at.channel;
    const packet = channel.front!;
    if (schedule().now < packet.waitsSince) {
      heads.add(channel);
      continue;
    }
    const hasChoice = packet.situation != NO_SITUATION && rules().chooser != NO_CHOICE;
    let free: u32;
    if (hasChoice) free = chooseOutput(channel, packet);
    else if (packet.situation != NO_SITUATION) free = followRelation(channel, packet);
    else free = channel.wanted.freeVcs & vcsOfOnlyPort(channel, packet);
    if (free) claimants.add(claimVc(channel, free));
    else if (hasChoice) heads.add(channel);
    else park(channel);
  }
}

function vcsOfOnlyPort(channel: Channel, packet: Packet): u32 {
  return channel.wanted.vcMasks.get(packet.trafficClass) & (packet.route ? packet.route!.vcs : ALL_VCS);
}

function vcsFor(link: Link, state: i32, packet: Packet): u32 {
  return link.stateVcs.get(state & (STATES - 1)) & link.port.vcMasks.get(packet.trafficClass);
}

function isAlarmed(router: Router, packet: Packet): bool {
  const own = rules();
  if (own.alarm == TIMER) return schedule().now - packet.waitsSince >= own.timerCycles.get(packet.trafficClass >> 1);
  if (own.alarm != CONGESTION) return false;
  for (let side = 0; side < SIDES; side++) {
    const link = router.links.get(side);
    if (link && link.wasFull) return true;
  }
  return false;
}

/** Where the relation leaves one side, no link is watched. */
function followRelation(channel: Channel, packet: Packet): u32 {
  const entry = rules().table.get(packet.situation);
  const link = channel.port.router!.links.get(ctz(entry))!;
  return turnTo(channel, link, entry >> STATE_SHIFT) & link.port.freeVcs;
}

/** Aims the channel at an output and returns the VCs there that it may claim: the escape VC only for want of another. */
function chooseOutput(channel: Channel, packet: Packet): u32 {
  const own = rules();
  const router = channel.port.router!;
  const isAdapting = own.alarm != 0 && isAlarmed(router, packet);
  const isChoosing = !packet.keptSide && (isAdapting || !own.alarm);
  if (isChoosing && schedule().now - packet.waitsSince < own.selectionCycles) return 0;
  const entry = own.table.get(packet.situation + i32(isAdapting));
  const state = (entry >> STATE_SHIFT) & (STATES - 1);
  let sides = sidesFor(router, packet, entry);
  if (own.choosesOnce) sides = keepSide(router, packet, sides);
  let openSides = 0;
  for (let rest = sides & (router.openSides >> (SIDES * state)); rest; rest &= rest - 1) {
    const link = router.links.get(ctz(rest))!;
    openSides |= i32((vcsFor(link, state, packet) & link.openVcs) != 0) << link.side;
  }
  if (openSides) {
    const link = router.links.get(sides & (sides - 1) ? chooseSide(router, packet, sides, openSides) : ctz(sides))!;
    if ((openSides >> link.side) & 1) return turnTo(channel, link, state) & link.openVcs;
  }
  const escapeSide = (entry >> ESCAPE_SIDE_SHIFT) & (SIDES - 1);
  const escapeState = (entry >> ESCAPE_STATE_SHIFT) & (STATES - 1);
  if (!(entry & HAS_ESCAPE) || !((router.openSides >> (SIDES * escapeState + escapeSide)) & 1)) return 0;
  const escape = router.links.get(escapeSide)!;
  return turnTo(channel, escape, escapeState) & escape.openVcs;
}

function sidesFor(router: Router, packet: Packet, entry: i32): i32 {
  if (packet.keptSide) return packet.keptSide;
  const sides = entry & router.linkedSides;
  return <i32>packet.detours < MOST_DETOURS ? sides : sides & nearerSides(router, packet.destination.router);
}

function keepSide(router: Router, packet: Packet, sides: i32): i32 {
  if (sides & (sides - 1)) sides = 1 << chooseSide(router, packet, sides, sides);
  packet.keptSide = <u8>sides;
  return sides;
}

/** Returns the VCs of that state. The state counts only at the next router, by when one of them has been granted. */
function turnTo(channel: Channel, link: Link, state: i32): u32 {
  const packet = channel.front!;
  aim(channel, link.port);
  packet.state = <u8>(state & (STATES - 1));
  return vcsFor(link, state, packet);
}

export function followGrants(): void {
  for (let at = claimants.start, end = claimants.end; at != end; at = at.next) {
    const channel = at.channel;
    const output = channel.output;
    if (!output) continue;
    const packet = channel.front!;
    const link = output.port.link;
    if (packet.route) packet.route = packet.route!.next;
    if (rules().chooser == NO_CHOICE) continue;
    if (link) leaveBy(link, output, packet);
    else if (packet.isAnt) sendAntBack(packet);
  }
}

function leaveBy(link: Link, output: Channel, packet: Packet): void {
  watch(link, output.bit);
  if (rules().chooser == BOFAR) addWait(link, schedule().now - packet.waitsSince);
  packet.detours += <u8>(1 & ~(nearerSides(link.from, packet.destination.router) >> link.side));
  packet.trail = (packet.trail << 2) | (<u64>link.side);
  packet.trailHops = <u8>min(LONGEST_TRAIL, <i32>packet.trailHops + 1);
}

const POSSIBLE_HOP = memory.data(offsetof<Hop>(), 8);

/** Every VC on that side that a waiting head could ever take. Valid until the next call. */
export function possibleHop(channel: Channel, side: i32): Hop {
  const hop = changetype<Hop>(POSSIBLE_HOP);
  const packet = channel.front!;
  const link = channel.port.router!.links.get(side);
  hop.vcs = 0;
  if (packet.situation == NO_SITUATION) {
    hop.port = channel.wanted;
    if (side == 0) hop.vcs = vcsOfOnlyPort(channel, packet);
  } else if (link) {
    hop.port = link.port;
    for (let alarm = 0; alarm < 2; alarm++) {
      const entry = rules().table.get(packet.situation + alarm);
      if ((sidesFor(link.from, packet, entry) >> side) & 1) hop.vcs |= vcsFor(link, entry >> STATE_SHIFT, packet);
      if (entry & HAS_ESCAPE && ((entry >> ESCAPE_SIDE_SHIFT) & (SIDES - 1)) == side)
        hop.vcs |= vcsFor(link, entry >> ESCAPE_STATE_SHIFT, packet);
    }
  }
  return hop;
}

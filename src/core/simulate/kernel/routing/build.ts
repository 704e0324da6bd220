// The calls by which the driver gives the routers a say.

import { create, createSlots, Slots } from '../memory';
import { options } from '../options';
import { Allotment, Choice, Core, Flow, Link, Port, Router } from '../state';
import { createMemory } from './choose';
import { rules, SIDES } from './rules';
import { HISTORY_CYCLES, noteOpenVcs } from './watch';

/** The first call. */
export function setRelation(
  rows: i32,
  cols: i32,
  routers: Slots<Router>,
  table: Slots<i32>,
  starts: i32,
  waypoint: i32,
): void {
  const own = rules();
  options().isRouted = true;
  own.rows = rows;
  own.cols = cols;
  own.routers = routers;
  own.table = table;
  own.starts = starts;
  own.waypoint = waypoint;
  own.watched = createSlots<Link>(SIDES * rows * cols);
  own.dice = create<Flow>();
  for (let index = 0; index < rows * cols; index++) routers.get(index).links = createSlots<Link | null>(SIDES);
}

export function setChooser(chooser: i32, selectionCycles: i32, antPeriod: i32, seed: u32): void {
  const own = rules();
  own.chooser = chooser;
  own.selectionCycles = selectionCycles;
  own.antPeriod = antPeriod;
  own.dice.random = (<u64>seed) << 32;
  for (let index = 0; index < own.rows * own.cols; index++) own.routers.get(index).memory = createMemory();
}

export function setChoosing(routingCycles: i32, choosesOnce: bool, isUnseenBusy: bool, hasInstantMap: bool): void {
  rules().choosesOnce = choosesOnce;
  rules().isUnseenBusy = isUnseenBusy;
  rules().hasInstantMap = hasInstantMap;
  rules().routingCycles = routingCycles;
}

export function setAlarm(alarm: i32, congestionThreshold: f64, timerCycles: Slots<i32>): void {
  rules().alarm = alarm;
  rules().congestionThreshold = congestionThreshold;
  rules().timerCycles = timerCycles;
}

export function setToggles(toggles: Slots<u8>, blockSide: i32): void {
  rules().toggles = toggles;
  rules().blockSide = blockSide;
}

export function addLink(from: Router, side: i32, port: Port, stateVcs: Slots<u32>, emptiedVcs: u32): Link {
  const link = create<Link>();
  link.port = port;
  link.from = from;
  link.side = side;
  link.stateVcs = stateVcs;
  link.emptiedVcs = emptiedVcs;
  link.depths = createSlots<i32>(port.vcCount);
  link.departures = createSlots<i32>(port.vcCount);
  link.history = createSlots<u8>(HISTORY_CYCLES);
  link.sampledAt = -HISTORY_CYCLES;
  for (let vc = 0; vc < <i32>port.vcCount; vc++) link.depths.set(vc, port.channel(vc).credits);
  port.lanesLeft = port.lanes;
  port.link = link;
  from.links.set(side, link);
  from.linkedSides |= 1 << side;
  noteOpenVcs(link);
  return link;
}

/** The first of `vcs` starts with a buffer. */
export function addAllotment(link: Link, vcs: u32, pool: Slots<i32>): void {
  const allotment = create<Allotment>();
  allotment.vcs = vcs;
  allotment.pool = pool;
  allotment.next = link.allotments;
  link.allotments = allotment;
  link.lackingVcs |= vcs & (vcs - 1);
  noteOpenVcs(link);
}

export function setWays(source: Core, destination: Core, coreCount: i32, ways: Choice): void {
  if (!source.ways) source.ways = createSlots<Choice>(coreCount);
  source.ways!.set(destination.index, ways);
}

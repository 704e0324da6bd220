// Ports that reach past routers, and whose ends the driver moves as the network runs. A head takes one if it can have a
// VC on it at once, and otherwise asks for its port of the mesh, anew in each cycle.

import { aim, claimVc, grantVcs, nextPort, park } from '../allocate-vcs';
import { SHORTCUTS } from '../layout';
import { claimants, contenders, heads, newHeads } from '../lists';
import { createSlots } from '../memory';
import { Channel, LONG_DELAY, Port, Router, WAKES_BID } from '../state';

let areAllowed = false;
/** A bypass joins a source's router to a destination's. A long link serves any packet that it brings nearer. */
let areEndToEnd: bool = false;

export function hasShortcuts(): bool {
  return areAllowed;
}

/** For each router. */
export function allowShortcuts(router: Router, endToEnd: bool): void {
  router.shortcuts = createSlots<Port | null>(SHORTCUTS);
  areAllowed = true;
  areEndToEnd = endToEnd;
}

/** Packets that hold it go on, and no other is let in. */
export function closeShortcut(router: Router, slot: i32): void {
  router.shortcuts.set(slot, null);
}

/** Under credit flow control, `waitAbove` is the depth. */
function emptyVcs(port: Port, among: u32): u32 {
  let empty: u32 = 0;
  for (let vcs = among & port.freeVcs; vcs; vcs &= vcs - 1) {
    const channel = port.channel(ctz(vcs));
    if (channel.credits == channel.buffer.waitAbove) empty |= channel.bit;
  }
  return empty;
}

export function isDrained(port: Port): bool {
  return <i32>popcnt(emptyVcs(port, port.freeVcs)) == <i32>port.vcCount;
}

/** Joins an output of `router` to a drained port, whose buffer stays where it is. */
export function openShortcut(
  router: Router,
  slot: i32,
  outputIndex: i32,
  port: Port,
  lanes: i32,
  flitDelay: i32,
  creditDelay: i32,
  hopCycles: i32,
  energyPjPerFlit: f32,
): void {
  port.isShortcut = true;
  port.outputIndex = <u8>outputIndex;
  port.lanes = port.openLanes = <u8>lanes;
  port.flitsPerCycle = lanes;
  port.flitDelay = flitDelay;
  port.creditDelay = creditDelay;
  port.hopCycles = <u16>hopCycles;
  port.energyPjPerFlit = energyPjPerFlit;
  for (let vc = 0; vc < <i32>port.vcCount; vc++) {
    port.channel(vc).flitDelay = <u16>flitDelay;
    port.channel(vc).creditDelay = <u8>min(creditDelay, LONG_DELAY);
  }
  router.shortcuts.set(slot, port);
}

function hopsBetween(a: Router, b: Router): i32 {
  return abs(a.row - b.row) + abs(a.col - b.col);
}

/** The hops that the port would spare the head, or 0 if it is of no use to it. */
function gainOf(channel: Channel, port: Port): i32 {
  const here = channel.port.router!;
  const end = port.router!;
  const goal = channel.front!.destination.router;
  const hops = hopsBetween(here, end);
  if (areEndToEnd) return channel.port.isInjection && end == goal ? hops : 0;
  return hops + hopsBetween(end, goal) == hopsBetween(here, goal) ? hops : 0;
}

/** Heads that can choose a VC become claimants. */
export function claimWithShortcuts(): void {
  for (let at = newHeads.start; at != newHeads.end; at = at.next) {
    const channel = at.channel;
    const packet = channel.front!;
    if (channel.port.isShortcut) packet.route = null;
    packet.meshPort = nextPort(channel.port.router!, packet);
    channel.wakes = <u8>WAKES_BID;
    heads.add(channel);
  }
  newHeads.clear();
  const end = heads.end;
  heads.clear();
  claimants.clear();
  for (let at = heads.start; at != end; at = at.next) {
    const channel = at.channel;
    const free = aimAtBest(channel);
    if (free) claimants.add(claimVc(channel, free));
    else if (channel.wanted.router) heads.add(channel);
    else park(channel);
  }
  if (areEndToEnd) grantBypassHeads();
}

/** A head that enters or leaves the bypass layer spends no cycle on its VC. The others stay claimants. */
function grantBypassHeads(): void {
  const end = claimants.end;
  // The switch allocator has no use for this list before it fills it anew.
  const others = contenders;
  others.clear();
  claimants.clear();
  for (let at = claimants.start; at != end; at = at.next) {
    const channel = at.channel;
    if (channel.port.isShortcut || channel.wanted.isShortcut) claimants.add(channel);
    else others.add(channel);
  }
  grantVcs();
  claimants.clear();
  for (let at = others.start; at != others.end; at = at.next) claimants.add(at.channel);
}

/** Returns the VCs that the head may claim. A long link's must be empty, so that the mesh can be its escape channel. */
function aimAtBest(channel: Channel): u32 {
  const packet = channel.front!;
  const shortcuts = channel.port.router!.shortcuts;
  let best = packet.meshPort;
  let free = best.freeVcs & best.vcMasks.get(packet.trafficClass);
  let bestGain = 0;
  for (let slot = 0; slot < SHORTCUTS; slot++) {
    const port = shortcuts.get(slot);
    if (!port) continue;
    const gain = gainOf(channel, port);
    if (gain <= bestGain) continue;
    const own = port.vcMasks.get(packet.trafficClass);
    const open = areEndToEnd ? own & port.freeVcs : emptyVcs(port, own);
    if (!open) continue;
    best = port;
    free = open;
    bestGain = gain;
  }
  aim(channel, best);
  return free;
}

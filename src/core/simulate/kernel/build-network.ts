// The calls by which the driver lays out routers, cores and ports. Each returns a pointer that later calls take.

import { GO, HAS_CREDITS } from './channel';
import { HEADINGS, RECORD_LENGTH } from './layout';
import { createInLine, createSlots, LINE_BYTES, reserveInLine, Slots } from './memory';
import { options } from './options';
import { Buffer, Channel, Core, LONG_DELAY, NO_RANK, Port, Queue, Router, WAKES_HEAD, WAKES_SINK } from './state';

export function setOptions(allocatesAtOnce: bool, usesWait: bool, isDetailed: bool, reportsArrivals: bool): void {
  const chosen = options();
  chosen.allocatesAtOnce = allocatesAtOnce;
  chosen.usesWait = usesWait;
  chosen.isDetailed = isDetailed;
  chosen.reportsArrivals = reportsArrivals;
}

export function addRecord(): Slots<f64> {
  return changetype<Slots<f64>>(reserveInLine(RECORD_LENGTH * sizeof<f64>(), 0));
}

export function addRouter(index: i32, row: i32, col: i32): Router {
  const headingBytes = HEADINGS * sizeof<Port>();
  const router = changetype<Router>(reserveInLine(headingBytes + offsetof<Router>(), 0) + headingBytes);
  router.index = index;
  router.row = row;
  router.col = col;
  return router;
}

export function setHeading(router: Router, heading: i32, output: Port): void {
  router.outputsByHeading.set(heading, output);
}

export function setRouteTable(router: Router, table: usize, hopsByEntry: usize): void {
  router.table = table;
  router.hopsByEntry = hopsByEntry;
}

/** The end of a bridge between two buses has no router. */
export function addCore(index: i32, router: Router | null, queueCount: i32, permits: i32, serviceCycles: i32): Core {
  const core = createInLine<Core>();
  core.index = index;
  core.router = changetype<Router>(router);
  if (router) {
    core.row = router.row;
    core.col = router.col;
  }
  core.queues = createSlots<Queue>(queueCount);
  core.permits = permits;
  core.serviceCycles = serviceCycles;
  return core;
}

/** As drawn in `state.ts`. */
function reservePort(vcs: i32): Port {
  if (offsetof<Channel>() != LINE_BYTES) ERROR('A channel must fill one cache line.');
  if (offsetof<Port>() - offsetof<Port>('flitsPerCycle') != LINE_BYTES) ERROR('A port must end on a full cache line.');
  const bufferBytes = vcs * offsetof<Buffer>();
  const bytes = bufferBytes + offsetof<Port>() + vcs * LINE_BYTES;
  return changetype<Port>(reserveInLine(bytes, bufferBytes + offsetof<Port>('flitsPerCycle')) + bufferBytes);
}

/** `vcMasks` has the VCs that each traffic class may use. */
export function addPort(
  id: i32,
  vcs: i32,
  lanes: i32,
  clockDivider: f64,
  flitDelay: i32,
  creditDelay: i32,
  hopCycles: i32,
  energyPjPerFlit: f32,
  vcMasks: Slots<u32>,
): Port {
  const port = reservePort(vcs);
  port.id = id;
  port.vcMasks = vcMasks;
  port.lanes = port.openLanes = <u8>lanes;
  port.flitDelay = flitDelay;
  port.creditDelay = creditDelay;
  port.clockDivider = clockDivider;
  port.isDivided = clockDivider > 1;
  port.flitsPerCycle = lanes / clockDivider;
  port.hopCycles = <u16>hopCycles;
  port.energyPjPerFlit = energyPjPerFlit;
  port.bestBid = port.bestOffer = <u16>NO_RANK;
  port.vcCount = <u8>vcs;
  port.enteringPackets = u8(port.isDivided);
  if (lanes > 1) options().hasWidePorts = true;
  for (let vc = 0; vc < vcs; vc++) {
    const channel = port.channel(vc);
    channel.port = port;
    channel.vc = <u8>vc;
    channel.flitDelay = <u16>flitDelay;
    channel.creditDelay = <u8>min(creditDelay, LONG_DELAY);
    channel.wakes = <u8>WAKES_SINK;
    channel.bestClaim = <u16>NO_RANK;
    channel.offeredFlits = 1;
  }
  return port;
}

export function useHandshake(port: Port): void {
  port.handshakes = true;
}

/** With no skid, it has credits. */
export function setChannel(port: Port, vc: i32, level: i32, bufferFlits: i32, skidFlits: i32): void {
  const channel = port.channel(vc);
  channel.level = <u8>level;
  channel.credits = skidFlits > 0 ? GO : bufferFlits;
  channel.buffer.waitAbove = options().usesWait && skidFlits == 0 ? HAS_CREDITS : bufferFlits - skidFlits;
  port.freeVcs |= channel.bit;
}

export function recordCrossingsIn(port: Port, record: Slots<f64>): void {
  port.crossings = record;
}

export function connectInput(router: Router, index: i32, port: Port): void {
  port.router = router;
  for (let vc = 0; vc < <i32>port.vcCount; vc++) {
    port.channel(vc).inputIndex = <u8>index;
    port.channel(vc).wakes = <u8>WAKES_HEAD;
  }
}

export function connectOutput(index: i32, port: Port): void {
  port.outputIndex = <u8>index;
}

export function connectInjection(core: Core, port: Port): void {
  core.injection = port;
  core.lanes = port.lanes;
  port.isInjection = true;
}

export function connectEjection(core: Core, port: Port, isSlower: bool): void {
  port.pacesSink = isSlower;
  core.ejection = port;
  port.sink = core;
}

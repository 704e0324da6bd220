// The calls by which the driver lays out routers, cores and ports. Each returns a pointer that later calls take.

import { GO } from './channel';
import { RECORD_LENGTH } from './layout';
import { create, createSlots, reserve, Slots } from './memory';
import { options } from './options';
import { Channel, Core, NO_RANK, Port, Queue, Router, WAKES_HEAD, WAKES_SINK } from './state';

const TRAFFIC_CLASSES = 8;

export function setOptions(
  routerCount: i32,
  allocatesAtOnce: bool,
  usesWait: bool,
  isDetailed: bool,
  reportsArrivals: bool,
): void {
  const chosen = options();
  chosen.routerCount = routerCount;
  chosen.allocatesAtOnce = allocatesAtOnce;
  chosen.usesWait = usesWait;
  chosen.isDetailed = isDetailed;
  chosen.reportsArrivals = reportsArrivals;
}

/** Needed only if some flow has no planned route. */
export function useRelation(): void {
  options().knownOutputs = createSlots<u8>(options().routerCount * options().routerCount);
}

export function addRecord(): Slots<f64> {
  return createSlots<f64>(RECORD_LENGTH);
}

export function addRouter(id: i32, outputCount: i32): Router {
  const router = create<Router>();
  router.id = id;
  router.outputs = createSlots<Port>(outputCount);
  return router;
}

export function addCore(routerId: i32, queueCount: i32, permits: i32, serviceCycles: i32): Core {
  const core = create<Core>();
  core.routerId = routerId;
  core.queues = createSlots<Queue>(queueCount);
  core.permits = permits;
  core.serviceCycles = serviceCycles;
  return core;
}

export function addPort(
  id: i32,
  vcs: i32,
  lanes: i32,
  clockDivider: f64,
  flitDelay: i32,
  creditDelay: i32,
  hopCycles: i32,
  energyPjPerFlit: f32,
): Port {
  const vcMasks = createSlots<u32>(TRAFFIC_CLASSES);
  const port = changetype<Port>(reserve(offsetof<Port>() + vcs * offsetof<Channel>()));
  port.id = id;
  port.vcMasks = vcMasks;
  port.lanes = lanes;
  port.clockDivider = clockDivider;
  port.isDivided = clockDivider > 1;
  port.flitsPerCycle = lanes / clockDivider;
  port.hopCycles = <u16>hopCycles;
  port.energyPjPerFlit = energyPjPerFlit;
  port.bestBid = port.bestOffer = NO_RANK;
  port.vcCount = vcs;
  for (let vc = 0; vc < vcs; vc++) {
    const channel = port.channel(vc);
    channel.port = port;
    channel.vc = <u8>vc;
    channel.flitDelay = <u8>flitDelay;
    channel.creditDelay = <u8>creditDelay;
    channel.wakes = <u8>WAKES_SINK;
    channel.bestClaim = NO_RANK;
  }
  return port;
}

/** `classes` is a mask of the traffic classes that may use the VC, all of one service level. */
export function setChannel(port: Port, vc: i32, classes: u32, bufferFlits: i32, skidFlits: i32): void {
  const channel = port.channel(vc);
  channel.level = <u8>(ctz(classes) >> 1);
  channel.credits = options().usesWait ? GO : bufferFlits;
  channel.waitAbove = bufferFlits - skidFlits;
  port.freeVcs |= channel.bit;
  for (; classes; classes &= classes - 1) port.vcMasks.set(ctz(classes), port.vcMasks.get(ctz(classes)) | channel.bit);
}

export function recordCrossingsIn(port: Port, record: Slots<f64>): void {
  port.crossings = record;
}

export function connectInput(router: Router, index: i32, port: Port): void {
  port.router = router;
  for (let vc = 0; vc < port.vcCount; vc++) {
    port.channel(vc).inputIndex = <u8>index;
    port.channel(vc).wakes = <u8>WAKES_HEAD;
  }
}

export function connectOutput(router: Router, index: i32, port: Port): void {
  router.outputs.set(index, port);
  port.outputIndex = <u8>index;
}

export function connectInjection(core: Core, port: Port): void {
  core.injection = port;
}

export function connectEjection(core: Core, port: Port): void {
  core.ejection = port;
  port.sink = core;
}

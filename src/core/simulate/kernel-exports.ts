import { refuseFullMemory } from './kernel-memory.ts';
import { KERNEL_BUILDS_BASE64 } from './kernel.generated.ts';
import { FULL_BUILD } from './kernel/layout.ts';
import type { KernelTransactions } from './transactions/kernel-calls.ts';

/** An address in the kernel's memory. 0 is null. */
export type Pointer = number;

/** The functions of `kernel/index.ts`, where each is described. */
export interface Kernel extends KernelAdditions, KernelDram, KernelTransactions {
  memory: WebAssembly.Memory;
  reserve(bytes: number): Pointer;
  setOptions(atOnce: boolean, usesWait: boolean, isDetailed: boolean, arrivals: boolean): void;
  createSchedule(channels: number, cores: number, queues: number, longestDelay: number, signals: number): void;
  addRecord(): Pointer;
  addRouter(index: number, row: number, col: number): Pointer;
  setHeading(router: Pointer, heading: number, output: Pointer): void;
  setRouteTable(router: Pointer, table: Pointer, hopsByEntry: Pointer): void;
  addCore(index: number, router: Pointer, queueCount: number, permits: number, serviceCycles: number): Pointer;
  addPort(
    id: number,
    vcs: number,
    lanes: number,
    clockDivider: number,
    flitDelay: number,
    creditDelay: number,
    hopCycles: number,
    energyPjPerFlit: number,
    vcMasks: Pointer,
  ): Pointer;
  useHandshake(port: Pointer): void;
  setChannel(port: Pointer, vc: number, level: number, bufferFlits: number, skidFlits: number): void;
  recordCrossingsIn(port: Pointer, record: Pointer): void;
  connectInput(router: Pointer, index: number, port: Pointer): void;
  connectOutput(index: number, port: Pointer): void;
  connectInjection(core: Pointer, port: Pointer): void;
  connectEjection(core: Pointer, port: Pointer, isSlower: boolean): void;
  addFlowQueue(core: Pointer, level: number, flowCount: number, needsPermit: boolean): Pointer;
  addReplyQueue(core: Pointer, level: number, slots: number): Pointer;
  addChoice(count: number, values: Pointer, cumulative: Pointer, phaseCycles: number): Pointer;
  addFlow(
    id: number,
    queue: Pointer,
    record: Pointer,
    destinations: Pointer,
    lengths: Pointer,
    route: Pointer,
  ): Pointer;
  setReply(flow: Pointer, flits: number, route: Pointer, isTimed: boolean, isElastic: boolean): void;
  setPeriods(flow: Pointer, onCycles: number, offCycles: number, paretoShape: number): void;
  setTrace(flow: Pointer, trace: Pointer): void;
  startFlow(flow: Pointer, process: number, gap: number, seedHigh: number, seedLow: number): void;
  startQueue(queue: Pointer): void;
  setRelation(rows: number, cols: number, routers: Pointer, table: Pointer, starts: number, waypoint: number): void;
  setChooser(chooser: number, selectionCycles: number, antPeriod: number, seed: number): void;
  setChoosing(routingCycles: number, choosesOnce: boolean, isUnseenBusy: boolean, hasInstantMap: boolean): void;
  setAlarm(alarm: number, congestionThreshold: number, timerCycles: Pointer): void;
  setToggles(toggles: Pointer, blockSide: number): void;
  addLink(from: Pointer, side: number, port: Pointer, stateVcs: Pointer, emptiedVcs: number): Pointer;
  addAllotment(link: Pointer, vcs: number, pool: Pointer): void;
  setWays(source: Pointer, destination: Pointer, coreCount: number, ways: Pointer): void;
  startCentralUnit(alpha: number, loadBits: number, cyclesPerPair: number, resets: number, resetCycles: number): void;
  isCentralUnitResting(): number;
  recordOrderFromNow(): void;
  earlyPackets(): number;
  forgetEarlyPackets(): void;
  mostEarlyFlits(): number;
  setWindow(opens: number, closes: number, cyclesPerBatch: number): void;
  runTowards(cycle: number): number;
  currentCycle(): number;
  inspectChannel(port: Pointer, vc: number, countsSignals: boolean): Pointer;
  surveyBacklog(queue: Pointer): void;
  surveyPackets(): void;
  livePackets(): number;
}

/** Those under `kernel/additions/`. */
interface KernelAdditions {
  createTimers(mostPackets: number): void;
  post(flow: Pointer, at: number, tag: number): void;
  addStation(core: Pointer, children: Pointer, childCount: number): Pointer;
  addSegment(root: Pointer, clockDivider: number): void;
  sendByBus(queue: Pointer): void;
  addBridgeQueue(end: Pointer, trafficClass: number, slots: number): Pointer;
  addTrip(hold: number, travel: number, energyPjPerFlit: number, bridge: Pointer, next: Pointer): Pointer;
  setTrips(flow: Pointer, trip: Pointer, replyTrip: Pointer): void;
  setFollower(leader: Pointer, follower: Pointer): void;
  watchVolumes(routers: number): Pointer;
  allowShortcuts(router: Pointer, endToEnd: boolean): void;
  closeShortcut(router: Pointer, slot: number): void;
  isDrained(link: Pointer): number;
  openShortcut(
    router: Pointer,
    slot: number,
    outputIndex: number,
    link: Pointer,
    lanes: number,
    flitDelay: number,
    creditDelay: number,
    hopCycles: number,
    energyPjPerFlit: number,
  ): void;
  addPredictor(
    router: Pointer,
    inputCount: number,
    inputs: Pointer,
    feeders: Pointer,
    outputCount: number,
    outputs: Pointer,
    facing: Pointer,
  ): void;
  startPredictors(routers: Pointer, count: number, wires: number): void;
  predictedAvailability(
    inputCount: number,
    availability: Pointer,
    outputCount: number,
    heard: Pointer,
    connected: Pointer,
    unsent: Pointer,
    facing: Pointer,
  ): void;
  availabilityOf(link: Pointer): number;
  controlInjection(queue: Pointer, memoryFlits: number, leastAvailability: number, pauses: boolean): void;
  admittedPackets(): number;
  pausedCycles(): number;
  forgetPauses(): void;
}

/** Those of `kernel/dram/index.ts`, which only the full build has. */
interface KernelDram {
  addDram(
    ranks: number,
    groups: number,
    banks: number,
    readClocks: number,
    writeClocks: number,
    tREFI: number,
  ): Pointer;
  setDramController(
    dram: Pointer,
    readQueue: number,
    writeQueue: number,
    bankQueue: number,
    reservedEntries: number,
    closesRows: boolean,
    rowHitCap: number,
    drainMark: number,
    idleDrainMark: number,
    writeWaitClocks: number,
    ageingClocks: number,
    overdueClocks: number,
  ): void;
  setDramMapping(dram: Pointer, rankBit: number, groupBit: number, bankBit: number, rowBit: number, rows: number): void;
  addDramConstraint(
    dram: Pointer,
    level: number,
    preceding: number,
    following: number,
    clocks: number,
    window: number,
  ): void;
  dramCounters(dram: Pointer): Pointer;
  logDramCommands(dram: Pointer, capacity: number): Pointer;
  dramHasRoom(dram: Pointer, isWrite: boolean, priority: number): number;
  acceptInDram(dram: Pointer, address: bigint, isWrite: boolean, priority: number, tag: number): void;
  advanceDram(dram: Pointer, clock: bigint): void;
  takeDoneFromDram(dram: Pointer): number;
  nextDramEvent(dram: Pointer): bigint;
  replayDramTrace(
    channels: Pointer,
    channelCount: number,
    channelBit: number,
    burstBytes: number,
    addresses: Pointer,
    writes: Pointer,
    dueClocks: Pointer,
    length: number,
    clocks: number,
    mergesRepeats: boolean,
  ): void;
}

/** The functions of `kernel/host.ts`. */
export interface KernelHost {
  packetArrived(flow: number, createdAt: number, now: number, isReply: number, tag: number): void;
  transactionEnded?(
    flow: number,
    number: number,
    id: number,
    address: number,
    bytes: number,
    createdAt: number,
    shownAt: number,
    now: number,
  ): void;
}

/** By build. */
const compiled: (WebAssembly.Module | undefined)[] = [];

/** A kernel with fresh memory. Each build's code is compiled once for each thread. */
export function createKernel(host: KernelHost, build = FULL_BUILD): Kernel {
  const module = (compiled[build] ??= new WebAssembly.Module(
    Uint8Array.from(atob(KERNEL_BUILDS_BASE64[build]), (character) => character.charCodeAt(0)),
  ));
  return new WebAssembly.Instance(module, { host: { transactionEnded() {}, ...host, memoryIsFull: refuseFullMemory } })
    .exports as unknown as Kernel;
}

/** A view that is valid until the kernel's memory next grows. Without a length it reaches to the end. */
export function doublesAt(kernel: Kernel, pointer: Pointer, length?: number): Float64Array {
  return new Float64Array(kernel.memory.buffer, pointer >>> 0, length);
}

export function storeDoubles(kernel: Kernel, values: number[]): Pointer {
  const pointer = kernel.reserve(8 * values.length);
  doublesAt(kernel, pointer, values.length).set(values);
  return pointer;
}

export function storeWords(kernel: Kernel, values: number[]): Pointer {
  const pointer = kernel.reserve(4 * values.length);
  new Int32Array(kernel.memory.buffer, pointer >>> 0, values.length).set(values);
  return pointer;
}

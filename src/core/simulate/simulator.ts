import { totalVcs, type Link } from '../model/network.ts';
import { isFollower, type PlannedPair, type Scenario } from '../model/scenario.ts';
import type { Reordering } from '../model/simulation-result.ts';
import { checkWork } from '../model/work-limits.ts';
import { isOnTiles } from '../model/topology.ts';
import { routeTableOf } from '../route/routing-on.ts';
import type { Controller } from './additions/controller.ts';
import { loadAdditions } from './additions/load-additions.ts';
import { buildFabric } from './build-fabric.ts';
import { chooseBuild } from './choose-build.ts';
import { createKernel, doublesAt, type Kernel, type KernelHost } from './kernel-exports.ts';
import { checkKernelMemory } from './kernel-memory.ts';
import { LatencyRecord } from './latency-record.ts';
import { loadFabric, type LoadedFabric } from './load-fabric.ts';
import { loadRouteTable } from './load-route-table.ts';
import { loadStreams, type LoadedStreams } from './load-streams.ts';
import { loadRouting } from './mesh-routing/load-routing.ts';
import { loadSources } from './transactions/load-sources.ts';
import { TransactionWatch } from './transactions/transaction-watch.ts';
import type { Wiring } from './wiring.ts';
import * as layout from './kernel/layout.ts';

export interface Arrival {
  stream: number;
  createdAt: number;
  arrivedAt: number;
  isReply: boolean;
}

export interface EndedTransaction {
  /** Its flow's first stripe. */
  stream: number;
  /** Its place among those of all flows, by when their initiators showed them. */
  number: number;
  /** Among its flow's. */
  id: number;
  address: number;
  bytes: number;
  createdAt: number;
  shownAt: number;
  endedAt: number;
}

export interface SimulatorOptions {
  /** Keep each link's occupancy, and how long heads take from being sent on it to leaving its buffer. */
  isDetailed?: boolean;
  recordsOrder?: boolean;
  /** What a central unit has learnt in an earlier run. */
  toggles?: Uint8Array;
  /** Called for every packet, which is slow. `tag` is that of a posted one. */
  onArrival?: (arrival: Arrival, tag: number) => void;
  /** Likewise for every transaction. */
  onTransaction?: (transaction: EndedTransaction) => void;
}

/** One VC of one link. Counts run from cycle 0. */
export interface ChannelState {
  arrivedFlits: number;
  /** The integral of the buffer's occupancy. */
  flitCycles: number;
  peakFlits: number;
  bufferedFlits: number;
  credits: number;
  /** Both are 0 unless they were asked for. */
  flitsUnderWay: number;
  creditsUnderWay: number;
  /** What the front flit needs before it can move: one of these VCs to be given up, or room in one. */
  needs?: { choices: { link: number; vcMask: number }[]; kind: 'grant' | 'room' };
  owner?: { link: number; vc: number };
}

/** Over a link's VCs, from cycle 0. */
export interface LinkTotals {
  flits: number;
  flitCycles: number;
  /** In any one VC. */
  peakFlits: number;
}

/** A network in motion. `measure` runs one to a result; this is the machine under it. */
export class Simulator {
  readonly scenario: Scenario;
  readonly wiring: Wiring;
  /** By stream. */
  readonly records: LatencyRecord[];
  /** By link, if they are recorded. */
  readonly crossings: LatencyRecord[];
  /** A view of the table that says XY or YX for each pair, if the routing method has one. */
  readonly toggles?: () => Uint8Array;
  /** The scenario's links as they are built, and then any shortcuts. */
  readonly builtLinks: Link[];
  /** Empty unless the method plans its routes. */
  readonly plan: PlannedPair[];
  readonly controller?: Controller;
  readonly transactions?: TransactionWatch;
  /** By link: the port of its reconfigurable part. */
  private readonly twins = new Map<number | undefined, number>();
  private readonly recordsOrder: boolean;
  private readonly kernel: Kernel;
  private readonly fabric: LoadedFabric;
  private readonly streams: LoadedStreams;
  private report: Float64Array = new Float64Array(0);

  constructor(scenario: Scenario, seed: number, options: SimulatorOptions = {}) {
    const { isDetailed = false, recordsOrder = false, toggles, onArrival, onTransaction } = options;
    checkWork('flows', scenario.streams.length, 'One simulation');
    const built = buildFabric(scenario);
    checkKernelMemory(built.fabric, scenario.streams.length + (isDetailed ? built.fabric.links.length : 0));
    this.scenario = scenario;
    this.wiring = built.wiring;
    this.builtLinks = built.fabric.links;
    this.plan = built.plan;
    this.recordsOrder = recordsOrder;
    const host: KernelHost = {
      packetArrived: (stream, createdAt, arrivedAt, isReply, tag) =>
        onArrival?.({ stream, createdAt, arrivedAt, isReply: isReply !== 0 }, tag),
      transactionEnded: (stream, number, id, address, bytes, createdAt, shownAt, endedAt) =>
        onTransaction?.({ stream, number, id, address, bytes, createdAt, shownAt, endedAt }),
    };
    const kernel = createKernel(host, chooseBuild(scenario, built, isDetailed));
    this.kernel = kernel;
    const recording = { isDetailed, arrivals: (onArrival ?? onTransaction) !== undefined };
    this.fabric = loadFabric(kernel, built.fabric, this.wiring, recording);
    const routesItself = isOnTiles(built.fabric.topology);
    const table = routesItself && routeTableOf(built.fabric);
    if (table) loadRouteTable(kernel, built, this.fabric, table);
    else if (routesItself) this.toggles = loadRouting(kernel, built, this.fabric, seed, toggles);
    if (recordsOrder) kernel.recordOrderFromNow();
    this.streams = loadStreams(kernel, scenario, this.fabric, seed);
    if (scenario.transactions) {
      const sources = loadSources(kernel, scenario, scenario.transactions, { ...this.fabric, ...this.streams }, seed);
      this.transactions = new TransactionWatch(kernel, scenario, scenario.transactions.sources, sources);
    }
    const loaded = { ...this.fabric, ...this.streams };
    this.controller = loadAdditions(kernel, scenario, built, loaded, (port) => this.totalsOf([port]).flits);
    built.shortcuts?.twins.forEach((link, at) => this.twins.set(link, scenario.fabric.links.length + at));
    const view = (pointer: number): LatencyRecord => new LatencyRecord(() => doublesAt(kernel, pointer));
    this.records = this.streams.records.map(view);
    this.crossings = this.fabric.crossings.map(view);
  }

  /** The next cycle to run. */
  get cycle(): number {
    return this.kernel.currentCycle();
  }

  /** The last pass of the routing method's central unit changed nothing. */
  get isResting(): boolean {
    return this.kernel.isCentralUnitResting() !== 0;
  }

  /** Of the packets in the records, if their order is recorded. */
  get reordering(): Reordering | undefined {
    if (!this.recordsOrder) return undefined;
    const packets = this.records.reduce((sum, record) => sum + record.packets, 0);
    return { share: this.kernel.earlyPackets() / (packets || 1), bufferFlits: this.kernel.mostEarlyFlits() };
  }

  /** Drops what has been recorded so far. */
  clearRecords(): void {
    for (const record of [...this.records, ...this.crossings]) record.clear();
    this.kernel.forgetEarlyPackets();
    this.controller?.clear();
    this.transactions?.clear();
  }

  runUntil(cycle: number): void {
    const { kernel, controller, transactions } = this;
    while (transactions && transactions.nextAt <= cycle) {
      while (!kernel.runTowards(transactions.nextAt));
      transactions.endStep();
    }
    while (controller && controller.nextAt < cycle) {
      while (!kernel.runTowards(controller.nextAt));
      controller.act();
    }
    while (!kernel.runTowards(cycle));
  }

  /** Creates a packet of a posted stream, in a later cycle. */
  post(stream: number, cycle: number, tag: number): void {
    this.kernel.post(this.streams.flows[stream], cycle, tag);
  }

  /** What the router of an input port predicts for it, under injection control. */
  availability(link: number): number {
    return this.kernel.availabilityOf(this.fabric.links[link]);
  }

  /** Packets that are created in [opens, closes) are measured, in batches by their creation. */
  setWindow(opens: number, closes: number, batchCycles: number): void {
    this.kernel.setWindow(opens, closes, batchCycles);
  }

  /** Brings each record's `oldestPending` and `longestBacklogCycles` up to date. */
  survey(): void {
    for (const record of this.records) record.forgetBacklog();
    if (this.transactions) this.transactions.survey();
    else for (const queue of this.streams.queues) this.kernel.surveyBacklog(queue);
    this.kernel.surveyPackets();
    this.scenario.streams.forEach((stream, at) => {
      if (isFollower(stream)) this.records[at].shareBacklogOf(this.records[stream.leader ?? at]);
    });
  }

  /** Of both parts of a link that is split. */
  linkTotals(link: number): LinkTotals {
    const twin = this.twins.get(link);
    return this.totalsOf(twin === undefined ? [link] : [link, twin]);
  }

  private totalsOf(links: number[]): LinkTotals {
    const totals = { flits: 0, flitCycles: 0, peakFlits: 0 };
    for (const link of links) {
      for (let vc = totalVcs(this.builtLinks[link]) - 1; vc >= 0; vc--) {
        const fields = this.inspect(link, vc, false);
        totals.flits += fields[layout.CHANNEL_FLITS];
        totals.flitCycles += fields[layout.CHANNEL_FLIT_CYCLES];
        totals.peakFlits = Math.max(totals.peakFlits, fields[layout.CHANNEL_PEAK]);
      }
    }
    return totals;
  }

  channels(link: number, countsSignals = false): ChannelState[] {
    const length = totalVcs(this.builtLinks[link]);
    return Array.from({ length }, (_, vc) => channelStateOf(this.inspect(link, vc, countsSignals)));
  }

  /** The kernel writes every report to the same place. */
  private inspect(link: number, vc: number, countsSignals: boolean): Float64Array {
    const pointer = this.kernel.inspectChannel(this.fabric.links[link], vc, countsSignals);
    if (this.report.length === 0) this.report = doublesAt(this.kernel, pointer, layout.CHANNEL_FIELDS);
    return this.report;
  }
}

function channelStateOf(fields: Float64Array): ChannelState {
  const choices = Array.from({ length: layout.MOST_NEEDS }, (_, at) => layout.CHANNEL_NEEDS + 2 * at)
    .filter((field) => fields[field] >= 0)
    .map((field) => ({ link: fields[field], vcMask: fields[field + 1] }));
  const ownerPort = fields[layout.CHANNEL_OWNER_PORT];
  const kind = fields[layout.CHANNEL_NEEDS_GRANT] ? 'grant' : 'room';
  return {
    arrivedFlits: fields[layout.CHANNEL_FLITS],
    flitCycles: fields[layout.CHANNEL_FLIT_CYCLES],
    peakFlits: fields[layout.CHANNEL_PEAK],
    bufferedFlits: fields[layout.CHANNEL_BUFFERED],
    credits: fields[layout.CHANNEL_CREDITS],
    flitsUnderWay: fields[layout.CHANNEL_FLITS_UNDER_WAY],
    creditsUnderWay: fields[layout.CHANNEL_CREDITS_UNDER_WAY],
    needs: choices.length > 0 ? { choices, kind } : undefined,
    owner: ownerPort < 0 ? undefined : { link: ownerPort, vc: fields[layout.CHANNEL_OWNER_VC] },
  };
}

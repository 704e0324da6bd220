// What each core's port is built with: enough for all that its flows may have under way in any mode. The cost and the
// Verilog both follow from this.

import { groupBy } from '../math/group-by.ts';
import { sumOver } from '../math/sums.ts';
import { addressMapOf, rangesByCore } from '../memory/address-map.ts';
import { SERVICE_LEVELS, type Flow, type ServiceLevel } from '../model/requirements.ts';
import type { AddressRange } from '../model/transaction-result.ts';
import { isReordered, type Initiation } from './initiations.ts';
import type { Transfer } from './messages.ts';
import { carriedBytesOf, type CorePort } from './port-beats.ts';
import { bitsFor, headerWidthsOf, pathKey, type HeaderWidths } from './port-headers.ts';
import { flitLogOf, hasPort, isWordOnly } from './ports.ts';
import { longestStreamBeats, portsByCore, type Sized } from './sized-ports.ts';
import { memoryPriorityOf, requestSlotsOf } from './target-times.ts';

/** So that one write can be answered while the next is sent. */
const LEAST_WRITE_PARTS = 2;
/** A manager may have this many reads under way, whatever its flows need. */
const LEAST_READS = 15;
/** A core that sends packets itself numbers its requests too. */
const OWN_TAG_BITS = 8;

/** A path's flow in one mode. */
export interface PathFlow {
  initiation: Initiation;
  level: ServiceLevel;
  /** At a DRAM. */
  priority?: number;
}

/** The flows of one direction to one target or group, which have one set of registers. */
export interface PortPath {
  kind: Flow['kind'];
  target: string;
  /** Counts the paths before it with the same ends. Those after the first are told apart by their IDs, or by TDEST. */
  twin: number;
  members: string[];
  /** Of a read or a write. */
  range?: AddressRange;
  /** None if it is open only because the other direction has a flow. */
  flows: PathFlow[];
  levels: ServiceLevel[];
  /** Those that its flows take. */
  firstId: number;
  ids: number;
}

export interface ManagerPlan {
  reads: PortPath[];
  writes: PortPath[];
  /** Of the reorder buffer for read data, which may be 0. */
  bufferBeats: number;
  writeParts: number;
  /** Of the IDs whose reads keep their order apart, and of the count of each. */
  threadLog: number;
  countBits: number;
}

export interface TargetPlan {
  range: AddressRange;
  peers: string[];
  levels: ServiceLevel[];
  slots: number;
}

export interface PortPlan extends CorePort {
  manager?: ManagerPlan;
  target?: TargetPlan;
  /** In the order of TDEST, with the beats of their longest packets. */
  streamsOut: (PortPath & { beats: number })[];
  /** In the order of TID. */
  streamsIn: { source: string; twin: number }[];
}

export interface PortPlans {
  /** By name, for every core that has a flow to or from a port, be it a port itself or not. */
  byCore: Map<string, PortPlan>;
  widths: HeaderWidths;
}

export function portPlansOf(sized: Sized, transfers: Transfer[]): PortPlans | undefined {
  const { requirements, settings } = sized;
  if (!transfers.some(({ stripe }) => stripe?.ports)) return undefined;
  const ports = portsByCore(sized);
  const ranges = rangesByCore(addressMapOf(requirements));
  const flows = new Map<Initiation, PathFlow>();
  for (const transfer of transfers) {
    const { stripe, serviceLevel: level } = transfer;
    const priority = stripe?.memory?.device && { priority: memoryPriorityOf(transfer) };
    if (stripe?.ports) flows.set(stripe.initiation, { initiation: stripe.initiation, level, ...priority });
  }
  const paths = [...groupBy([...flows.values()], ({ initiation }) => pathKey(initiation.name)).values()].map((own) =>
    pathOf(own, ranges),
  );
  const started = groupBy(paths, initiatorOf);
  const ended = groupBy(
    paths.flatMap((path) => path.members.map((member) => ({ member, path }))),
    ({ member }) => member,
  );

  const byCore = new Map<string, PortPlan>();
  for (const [name, port] of ports) {
    const [own, others] = [started.get(name) ?? [], (ended.get(name) ?? []).map(({ path }) => path)];
    if (own.length + others.length === 0) continue;
    const [asks, asked] = [own, others].map((some) => some.filter(({ range }) => range));
    const range = ranges.get(name);
    byCore.set(name, {
      ...port,
      ...(asks.length > 0 && { manager: managerOf(asks, port) }),
      ...(range && asked.length > 0 && { target: targetOf(asked, range, port) }),
      streamsOut: own
        .filter(({ range }) => !range)
        .map((path) => ({ ...path, beats: longestStreamBeats(path.flows[0].initiation, transfers, port.portLog) })),
      streamsIn: others.flatMap((path) => (path.range ? [] : { source: initiatorOf(path), twin: path.twin })),
    });
  }
  const built = [...byCore.values()].filter(({ core }) => hasPort(core, settings));
  const places = built.flatMap(({ manager }) => (manager ? [manager.bufferBeats, manager.writeParts] : []));
  const widths = {
    ...headerWidthsOf(requirements, settings),
    tagBits: Math.max(bitsFor(Math.max(1, ...places)), built.length < byCore.size ? OWN_TAG_BITS : 0),
    placeBits: Math.max(flitLogOf(settings), ...built.map(({ portLog }) => portLog)),
  };
  return { byCore, widths };
}

function initiatorOf({ flows }: PortPath): string {
  return flows[0].initiation.name.initiator;
}

function levelsOf(some: ServiceLevel[]): ServiceLevel[] {
  return SERVICE_LEVELS.filter((level) => some.includes(level));
}

function pathOf(flows: PathFlow[], ranges: Map<string, AddressRange>): PortPath {
  const { name, members } = flows[0].initiation;
  return {
    ...{ kind: name.kind, target: name.target, twin: name.twin ?? 0, flows, firstId: 0 },
    members: members.map((member) => member.name),
    ...(name.kind !== 'stream' && { range: ranges.get(members[0].name) }),
    levels: levelsOf(flows.map(({ level }) => level)),
    ids: Math.max(...flows.map(({ initiation }) => initiation.flow.ids ?? 1)),
  };
}

/** Whatever a manager has a flow to, it can both read and write. */
function channelOf(kind: 'read' | 'write', paths: PortPath[], { core }: CorePort): PortPath[] {
  const own = paths.filter((path) => path.kind === kind);
  const opened = paths
    .filter(({ target, twin }) => twin === 0 && !own.some((path) => path.target === target))
    .map((path): PortPath => ({ ...path, kind, flows: [], levels: path.levels.slice(-1), ids: 0 }));
  let ids = 0;
  return [...own, ...opened]
    .sort((a, b) => a.twin - b.twin)
    .map((path) => ({ ...path, firstId: isWordOnly(core) ? 0 : (ids += path.ids) - path.ids }));
}

/** In the mode that needs most: the sum, over some flows, of so much for each transaction that may be under way. */
function mostUnderWay(paths: PortPath[], amountOf: (one: Initiation) => number): number {
  const all = paths.flatMap(({ flows }) => flows.map(({ initiation }) => initiation));
  const byMode = [...groupBy(all, ({ name }) => name.mode).values()].map((own) => {
    const amounts = own.map(amountOf);
    const shared = (own[0].coreLimit ?? Infinity) * Math.max(1, ...amounts);
    return Math.min(
      shared,
      sumOver([...own.keys()], (at) => own[at].outstanding * amounts[at]),
    );
  });
  return Math.max(0, ...byMode);
}

function managerOf(paths: PortPath[], port: CorePort): ManagerPlan {
  const [reads, writes] = [channelOf('read', paths, port), channelOf('write', paths, port)];
  const beatsOf = (one: Initiation): number =>
    carriedBytesOf(one.walk, port).reduce(
      (most, [, carried]) => Math.max(most, Math.ceil(carried / 2 ** port.portLog)),
      1,
    );
  const ids = isWordOnly(port.core) ? 1 : sumOver(reads, (path) => path.ids);
  return {
    reads,
    writes,
    bufferBeats: mostUnderWay(reads, (one) => (isReordered(one) ? beatsOf(one) : 0)),
    writeParts: Math.max(
      LEAST_WRITE_PARTS,
      mostUnderWay(writes, ({ mostParts }) => mostParts),
    ),
    threadLog: ids > 1 ? bitsFor(ids) : 0,
    countBits: bitsFor(
      1 +
        Math.max(
          LEAST_READS,
          mostUnderWay(reads, ({ mostParts }) => mostParts),
        ),
    ),
  };
}

function targetOf(paths: PortPath[], range: AddressRange, { core }: CorePort): TargetPlan {
  return {
    range,
    peers: [...new Set(paths.map(initiatorOf))],
    levels: levelsOf(paths.flatMap(({ levels }) => levels)),
    slots: requestSlotsOf(core),
  };
}

/** Which of its registers a path has. */
export function featuresOf({
  flows,
  kind,
}: PortPath): Record<'isRegulated' | 'isLimited' | 'isReordered' | 'stalls' | 'hasPriority', boolean> {
  const some = (test: (one: Initiation) => unknown): boolean => flows.some(({ initiation }) => test(initiation));
  const reorders = kind === 'read' && some(isReordered);
  return {
    isRegulated: some(({ qos }) => qos.regulator),
    isLimited: kind !== 'stream' && some(({ qos }) => qos.outstanding),
    isReordered: reorders,
    stalls: reorders && some(({ qos }) => qos.stalls),
    hasPriority: flows.some(({ priority }) => priority !== undefined),
  };
}

/** In the order of their registers. */
export function pathsOf({ manager, streamsOut }: PortPlan): PortPath[] {
  return [...(manager?.reads ?? []), ...(manager?.writes ?? []), ...streamsOut];
}

/** It has a regulator or a limit that can hold a request back. */
export function canHold(plan: PortPlan): boolean {
  return pathsOf(plan)
    .map(featuresOf)
    .some(({ isRegulated, isLimited }) => isRegulated || isLimited);
}

/** A memory is an SRAM macro if that is smaller. In stored bits: each of its own, and its decoders and amplifiers. */
const MACRO = { bit: 1 / 8, periphery: 512 };

export function storageOf(bits: number): { isMacro: boolean; storedBits: number } {
  const macroBits = MACRO.periphery + MACRO.bit * bits;
  return { isMacro: macroBits < bits, storedBits: Math.min(bits, macroBits) };
}

/** Of one beat in a reorder buffer: its data, its ID, its response, and whether it ends a part and a burst. */
export function bufferEntryBits(portLog: number, { idBits }: HeaderWidths): number {
  return (8 << portLog) + idBits + 4;
}

/** The places of a target's table, and what each holds beside its ID. */
export function slotTableOf(
  { slots, levels }: TargetPlan,
  { tagBits, placeBits }: HeaderWidths,
): { entries: number; bits: number } {
  return { entries: slots === 1 ? 1 : slots * levels.length, bits: tagBits + 2 * placeBits + 13 };
}

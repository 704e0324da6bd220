// How each flow's initiator issues its transactions, once the defaults and QoS have been applied.

import { sumOver } from '../math/sums.ts';
import { addressMapOf, rangesByCore } from '../memory/address-map.ts';
import type { GivenTransactions } from '../memory/transaction-faults.ts';
import type { Qos } from '../model/qos.ts';
import { peakOf, sidesOf, type Core, type Flow } from '../model/requirements.ts';
import type { AddressWalk } from '../model/scenario.ts';
import type { Settings } from '../model/settings.ts';
import { isClosedLoop, PAGE_BYTES, type ArrivalKind } from '../model/transactions.ts';
import { nsToCycles } from '../model/units.ts';
import { arrivalKindOf, flowNameKey, wholeFlowsOf, type WholeFlow } from '../model/whole-flows.ts';
import { addressWalkOf, stripesAlong, type Stripe } from './address-walk.ts';
import { BURST_BEATS, hasPort, isWordOnly, leastPortLog, wordBytesOf } from './ports.ts';

/** A flow with no limit of its own has one that it only reaches if its latency passes all of these together. */
const AMPLE = { ns: 1000, cycles: 500, services: 4, least: 64 };
/** A port keeps a place for each write that may be under way, so a slow flow has fewer. */
const LEAST_PORT_WRITES = 4;

/** A run must hold many frames. A flow with longer ones is always active, which is its worst. */
export const LONGEST_FRAME_NS = 50_000;

export interface Initiation extends WholeFlow {
  /** Nothing if the settings decide. */
  arrivals: ArrivalKind | undefined;
  /** Transactions a cycle, while it is active. */
  perCycle: number;
  /** Of the time, for a periodic flow with blanking, and for one with long spells at its peak. Otherwise 1. */
  activeShare: number;
  /** The mean. */
  burstBytes: number;
  /** Its latency runs until its data or its write response is back. */
  awaitsResponse: boolean;
  walk: AddressWalk;
  /** The names of its targets, and what each gets. */
  members: (Stripe & { name: string })[];
  mostParts: number;
  qos: Qos;
  /** Its own limit, and that of its core for all flows of its direction. */
  outstanding: number;
  coreLimit: number | undefined;
  /** The limit that it has with no QoS. */
  ample: number;
  /** Its initiator has a port. */
  isPorted: boolean;
  /** If it has a port at either end, its transactions become bursts that cross no multiple of this. */
  burstSplitBytes: number | undefined;
}

function isAnswered({ kind }: Flow, initiator: Core, target: Core): boolean {
  const asksForIt = target.memory ?? target.protocol ?? initiator.protocol ?? initiator.outstandingWrites;
  return kind === 'read' || (kind === 'write' && asksForIt !== undefined);
}

function burstSplitOf({ kind }: Flow, initiator: Core, targets: Core[], settings: Settings): number | undefined {
  const ends = [initiator, ...targets];
  if (!ends.some((core) => hasPort(core, settings))) return undefined;
  if (kind === 'stream') return PAGE_BYTES;
  if (isWordOnly(initiator)) return 2 ** leastPortLog(initiator, settings);
  return Math.min(PAGE_BYTES, ...ends.map((core) => BURST_BEATS * 2 ** leastPortLog(core, settings)));
}

/** Its reads pass a reorder buffer. A controller keeps each ID in order itself, so only a group's members can overtake. */
export function isReordered({ members, qos }: Initiation): boolean {
  return members.length > 1 && !qos.stalls;
}

export function initiationsOf(requirements: GivenTransactions, settings: Settings): Initiation[] {
  const cores = new Map(requirements.cores.map((core) => [core.name, core]));
  const ranges = rangesByCore(addressMapOf(requirements));
  const plan = new Map((settings.qos === 'off' ? [] : settings.qosPlan)?.map((one) => [flowNameKey(one), one]));
  return wholeFlowsOf(requirements.flows).map((whole) => {
    const { flow } = whole;
    const sides = sidesOf(flow, flow.kind);
    const [initiator, target] = [sides.initiator, sides.target].map((name) => cores.get(name) ?? { name });
    const given = flow.burstBytes ?? settings.burstBytes;
    const range = flow.kind === 'stream' ? undefined : ranges.get(target.name);
    const isStriped = flow.group !== undefined;
    const names = isStriped && range ? range.members : [target.name];
    const burstSplitBytes = burstSplitOf(
      flow,
      initiator,
      names.map((name) => cores.get(name) ?? { name }),
      settings,
    );
    const walk = addressWalkOf(
      flow,
      isWordOnly(initiator) ? Math.min(given, wordBytesOf(initiator)) : given,
      range && (isStriped ? range : { ...range, interleaveBytes: undefined }),
      requirements,
      burstSplitBytes,
    );
    const { stripes, mostParts } = stripesAlong(walk, names.length);
    const burstBytes = sumOver(stripes, ({ parts, meanBytes }) => parts * meanBytes);
    const arrivals = arrivalKindOf(flow);
    const hasBlanking = arrivals === 'periodic' || arrivals === 'frame' || (flow.periodNs ?? 0) > LONGEST_FRAME_NS;
    const activeShare = hasBlanking
      ? Math.min((flow.activePercent ?? 100) / 100, flow.bandwidthMBps / peakOf(flow))
      : 1;
    const perCycle = flow.bandwidthMBps / activeShare / burstBytes / settings.clockMHz;
    const qos: Qos = plan.get(flowNameKey(whole.name)) ?? {};
    const ampleCycles = AMPLE.cycles + nsToCycles(AMPLE.ns + AMPLE.services * (target.serviceNs ?? 0), settings);
    const mostPerCycle = isClosedLoop(arrivals)
      ? perCycle
      : (perCycle * activeShare * peakOf(flow)) / flow.bandwidthMBps;
    const isPorted = hasPort(initiator, settings);
    const least = isPorted && flow.kind === 'write' && !isClosedLoop(arrivals) ? LEAST_PORT_WRITES : AMPLE.least;
    const ample = Math.max(least, Math.ceil(Math.max(perCycle, mostPerCycle) * ampleCycles));
    return {
      ...whole,
      ...{ arrivals, perCycle, activeShare, burstBytes, walk, mostParts, qos, ample, isPorted, burstSplitBytes },
      awaitsResponse: isAnswered(flow, initiator, target),
      members: stripes.map((stripe, at) => ({ ...stripe, name: names[at] })),
      outstanding: qos.outstanding ?? ample,
      coreLimit: { read: initiator.outstandingReads, write: initiator.outstandingWrites, stream: undefined }[flow.kind],
    };
  });
}

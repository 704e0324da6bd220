// One mode's traffic as a graph of FIFOs. Each packet goes from a queue in its core through one VC of each link.

import { SRAM_LINE_BYTES, type CoreMemory } from '../../memory/core-memory.ts';
import type { Draft } from '../../model/draft.ts';
import type { Link } from '../../model/network.ts';
import { SERVICE_LEVELS } from '../../model/requirements.ts';
import type { Demand } from '../../protocol/demand.ts';
import type { Initiation } from '../../protocol/initiations.ts';
import type { Path } from '../../protocol/paths.ts';
import { fixedServiceCycles, requestSlotsOf } from '../../protocol/target-times.ts';
import { flitDelayCycles, hopCycles } from '../../protocol/timing.ts';
import { packetFlitsOf } from '../../protocol/transfers.ts';
import { vcPlanOf } from '../../route/packet-order.ts';
import { partsOf, talkerOf, type Parts, type Talker } from './talkers.ts';

/** A link that is in use. */
export interface Wire {
  index: number;
  link: Link;
  fifos: Fifo[];
}

/** The buffer of one VC or, without a wire, a core's queue. */
export interface Fifo {
  wire: Wire | undefined;
  /** 0 goes first. */
  level: number;
  bufferFlits: number;
  entries: Turn[];
  exits: Turn[];
  ways: Way[];
  /** Present if requests that need a slot leave the network here. */
  target?: Target;
}

export interface Turn {
  from: Fifo;
  to: Fifo;
  wire: Wire;
  ways: Way[];
}

/** The packets of one leg to or from one member. */
export interface Way {
  leg: Leg;
  flits: number;
  queue: Fifo;
  turns: Turn[];
}

/** A flow's requests, or its responses. Times are from the issue of a transaction. */
export interface Leg {
  sender: Sender;
  ways: Way[];
  /** When a packet can be ready in its queue, and by when it has arrived. */
  earliest: number;
  latest: number;
  done: number;
  /** The longest from the one to the other. */
  longest: number;
}

export interface Sender extends Talker {
  parts: Parts;
  legs: Leg[];
  targets: Target[];
  /** The least that a transaction spends on links, there and back. It has no slot in that time. */
  travelCycles: number;
}

/** One service level of a core that answers. */
export interface Target {
  core: string;
  slots: number;
  memory: CoreMemory | undefined;
  /** `bankCycles` is the longest that one takes any bank of an SRAM. */
  requests: { way: Way; bankCycles: number }[];
  replies: Fifo;
  /** The longest of them. Replies leave in order, so each can wait this long. */
  serviceCycles: number;
  /** The longest that a request is in the memory. */
  memoryCycles: number;
  /** A request may find no slot free. */
  isShort: boolean;
}

export interface Traffic {
  senders: Map<Initiation, Sender>;
  wires: Wire[];
  targets: Target[];
}

/** `flows` are those of one mode, and `shares` by flow the multiples of their rates at which they run. */
export function trafficOf(draft: Draft, demand: Demand, flows: number[], shares: number[]): Traffic {
  const { settings, requirements } = draft;
  const { ports } = draft.network;
  const plan = vcPlanOf(demand, settings);
  const cores = new Map(requirements.cores.map((core) => [core.name, core]));
  const senders = new Map<Initiation, Sender>();
  const wires = new Map<number, Wire>();
  const fifos = new Map<string | number, Fifo>();
  const targets = new Map<Fifo, Target>();

  const fifoAt = (key: string | number, level: number, wire?: Wire, bufferFlits = Infinity): Fifo =>
    kept(fifos, key, () => {
      const fifo = { wire, level, bufferFlits, entries: [], exits: [], ways: [] };
      wire?.fifos.push(fifo);
      return fifo;
    });
  const wayAlong = (path: Path, leg: Leg, flits: number, queue: Fifo): Way => {
    const way: Way = { leg, flits, queue, turns: [] };
    const vcs = plan?.vcsAlong(path, ports) ?? path.groups;
    let from = queue;
    path.links.forEach((index, hop) => {
      const wire = kept(wires, index, () => ({ index, link: ports[index], fifos: [] }));
      const { bufferFlits } = wire.link.groups[path.groups[hop]];
      const to = fifoAt(vcs[hop] * ports.length + index, queue.level, wire, bufferFlits);
      const turn = from.exits.find((one) => one.to === to) ?? joined({ from, to, wire, ways: [] });
      for (const { ways } of [turn, to]) ways.push(way);
      way.turns.push(turn);
      from = to;
    });
    for (const { ways } of [queue, leg]) ways.push(way);
    return way;
  };
  const leastAlong = ({ links }: Path): number => links.reduce((sum, at) => sum + hopCycles(ports[at], settings), 0);

  for (const flow of flows) {
    const { stripe, paths, serviceLevel, first, reply } = demand.transfers[flow];
    if (!stripe) continue;
    const { initiation, memory } = stripe;
    const sender = kept(senders, initiation, () => {
      const share = Math.max(...initiation.stripes.map((one) => shares.at(one) ?? 1));
      const talker = talkerOf(initiation, settings, share);
      return {
        ...talker,
        leastCycles: Infinity,
        parts: partsOf(initiation),
        legs: [],
        targets: [],
        travelCycles: Infinity,
      };
    });
    const legAt = (at: number): Leg =>
      (sender.legs[at] ??= { sender, ways: [], earliest: at === 0 ? 0 : Infinity, latest: 0, done: 0, longest: 0 });
    const level = SERVICE_LEVELS.indexOf(serviceLevel);
    const isRead = initiation.flow.kind === 'read';
    const flits = packetFlitsOf(initiation.flow.kind, sender.parts.bytes, stripe.ports, settings).data;
    const queue = fifoAt(`${isRead ? 'reads' : 'writes'} ${level} ${first.source}`, level);
    const way = wayAlong(paths[0], legAt(0), isRead ? 1 : flits, queue);
    if (!reply) continue;

    const core = cores.get(first.destination) ?? { name: first.destination };
    const replies = fifoAt(`replies ${level} ${core.name}`, level);
    const target = kept(targets, replies, () => ({
      ...{ core: core.name, slots: requestSlotsOf(core), memory, replies },
      ...{ requests: [], serviceCycles: 0, memoryCycles: 0, isShort: false },
    }));
    const serviceCycles = fixedServiceCycles(core, stripe.meanBytes, requirements, settings);
    target.serviceCycles = Math.max(target.serviceCycles, serviceCycles);
    target.requests.push({ way, bankCycles: bankCyclesOf(sender.parts, memory, settings.clockMHz) });
    way.turns[way.turns.length - 1].to.target = target;
    sender.targets.push(target);
    const { leg } = wayAlong(paths[1], legAt(1), isRead ? flits : 1, replies);
    leg.earliest = Math.min(leg.earliest, leastAlong(paths[0]) + serviceCycles);
    const travel = paths
      .flatMap(({ links }) => links)
      .reduce((sum, at) => sum + flitDelayCycles(ports[at], settings), 0);
    sender.travelCycles = Math.min(sender.travelCycles, travel);
    sender.leastCycles = Math.min(sender.leastCycles, leg.earliest + leastAlong(paths[1]));
  }
  for (const sender of senders.values()) if (sender.leastCycles === Infinity) sender.leastCycles = 1;
  return { senders, wires: [...wires.values()], targets: [...targets.values()] };
}

function joined(turn: Turn): Turn {
  turn.from.exits.push(turn);
  turn.to.entries.push(turn);
  return turn;
}

function bankCyclesOf({ bytes, lines }: Parts, memory: CoreMemory | undefined, clockMHz: number): number {
  if (!memory || memory.device) return 0;
  const bankBytes = Math.min(bytes, Math.ceil(lines / memory.banks) * SRAM_LINE_BYTES);
  return (bankBytes * memory.banks * clockMHz) / memory.peakMBps;
}

export function kept<Key, Value>(known: Map<Key, Value>, key: Key, make: () => NoInfer<Value>): Value {
  let value = known.get(key);
  if (value === undefined) known.set(key, (value = make()));
  return value;
}

// One mode's traffic as a graph of FIFOs. Each packet goes from a queue in its core through one VC of each link.

import { SRAM_LINE_BYTES, type CoreMemory } from '../../memory/core-memory.ts';
import type { Draft } from '../../model/draft.ts';
import { SERVICE_LEVELS } from '../../model/requirements.ts';
import { MAX_LANES } from '../../model/settings.ts';
import type { Demand } from '../../protocol/demand.ts';
import type { Initiation } from '../../protocol/initiations.ts';
import type { Path } from '../../protocol/paths.ts';
import type { CorePort } from '../../protocol/port-beats.ts';
import { hasPort } from '../../protocol/ports.ts';
import { longestStreamBeats, portsByCore } from '../../protocol/sized-ports.ts';
import { fixedServiceCycles, requestSlotsOf } from '../../protocol/target-times.ts';
import { flitDelayCycles, hopCycles } from '../../protocol/timing.ts';
import { packetFlitsOf } from '../../protocol/transfers.ts';
import { vcPlanOf } from '../../route/packet-order.ts';
import { coupleAtPorts, extrasOf, gateBucketOf, mostCarriedBytes, periodOf } from './at-ports.ts';
import { leastBytesOf, partsOf, talkerOf, type Parts } from './talkers.ts';
import type { Fifo, Leg, Sender, Target, Traffic, Turn, Way, Wire } from './traffic-graph.ts';

const CHANNEL_LINK = { lanes: MAX_LANES, clockDivider: 1, pipelineStages: 0, groups: [] };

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
  const everyPort = demand.transfers.some(({ stripe }) => stripe?.ports) ? portsByCore(draft) : undefined;
  const portOf = (core: string): CorePort | undefined =>
    hasPort(cores.get(core), settings) ? everyPort?.get(core) : undefined;
  /** Packets pass it one after another. It stands beside the link `index`, and is never full. */
  const channelAt = (key: string, core: string, index: number): Fifo =>
    fifos.get(key) ?? fifoAt(key, 0, { index, link: { from: core, to: core, ...CHANNEL_LINK }, fifos: [] });

  const wayAlong = (
    path: Path,
    leg: Leg,
    flits: number,
    level: number,
    queue: Fifo,
    through: (Fifo | undefined)[],
  ): Way => {
    const way: Way = { leg, flits, queue, turns: [] };
    const vcs = plan?.vcsAlong(path, ports) ?? path.groups;
    const buffers = path.links.map((index, hop) => {
      const isFromPort = hop === 0 && portOf(path.message.source) !== undefined;
      const wire = kept(wires, index, () => ({ index, link: ports[index], fifos: [], isFromPort }));
      return fifoAt(vcs[hop] * ports.length + index, level, wire, wire.link.groups[path.groups[hop]].bufferFlits);
    });
    let from = queue;
    for (const to of [through[0], ...buffers, through[1]]) {
      if (!to?.wire) continue;
      const turn = from.exits.find((one) => one.to === to) ?? joined({ from, to, wire: to.wire, ways: [] });
      for (const { ways } of [turn, to]) ways.push(way);
      way.turns.push(turn);
      from = to;
    }
    for (const { ways } of [queue, leg]) ways.push(way);
    return way;
  };
  const leastAlong = ({ links }: Path): number => links.reduce((sum, at) => sum + hopCycles(ports[at], settings), 0);

  const senderOf = (initiation: Initiation): Sender => {
    const share = Math.max(...initiation.stripes.map((one) => shares.at(one) ?? 1));
    const talker = talkerOf(initiation, settings, share);
    const port = portOf(initiation.name.initiator);
    if (port) {
      const streamBeats = longestStreamBeats(initiation, demand.transfers, port.portLog);
      const options = { share, streamBeats, leastBytes: leastBytesOf(initiation), period: periodOf(port, draft) };
      // A greedy flow's own peak binds when it shows a request, and that one may then wait.
      talker.bucket =
        gateBucketOf(initiation, port, options) ??
        (talker.bucket && { ...talker.bucket, burst: talker.bucket.burst + 1 });
    }
    return {
      ...talker,
      leastCycles: Infinity,
      parts: partsOf(initiation),
      legs: [],
      targets: [],
      travelCycles: Infinity,
    };
  };

  for (const flow of flows) {
    const { stripe, paths, serviceLevel, first, reply } = demand.transfers[flow];
    if (!stripe) continue;
    const { initiation, memory } = stripe;
    const sender = kept(senders, initiation, () => senderOf(initiation));
    const legAt = (at: number): Leg =>
      (sender.legs[at] ??= { sender, ways: [], earliest: at === 0 ? 0 : Infinity, latest: 0, done: 0, longest: 0 });
    const level = SERVICE_LEVELS.indexOf(serviceLevel);
    const { kind } = initiation.flow;
    const isRead = kind === 'read';
    const [near, far] = [first.source, first.destination].map(portOf);
    const starter = stripe.ports && everyPort?.get(first.source);
    const bytes = starter ? mostCarriedBytes(initiation, starter, sender.parts.bytes) : sender.parts.bytes;
    const { data, back } = packetFlitsOf(kind, bytes, stripe.ports, settings);
    const follow = (at: number, queue: Fifo, talker: Fifo | undefined, heard: string): Way => {
      const { links, groups, message } = paths[at];
      const last = links.length - 1;
      const listener =
        portOf(message.destination) &&
        channelAt(`${heard} to ${message.destination}`, message.destination, links[last]);
      const hasData = isRead === (at === 1);
      const way = wayAlong(paths[at], legAt(at), hasData ? data : back, level, queue, [talker, listener]);
      const ends = [near, far].flatMap((port, side) => {
        const hop = side === at ? 0 : last;
        return port
          ? {
              port,
              isTarget: side === 1 && reply !== undefined,
              bufferFlits: ports[links[hop]].groups[groups[hop]].bufferFlits,
            }
          : [];
      });
      if (stripe.ports) way.extras = extrasOf(ends, stripe.ports.grainBytes, hasData, draft);
      return way;
    };
    const queue = fifoAt(
      near ? `${kind} ${first.source}` : `${isRead ? 'reads' : 'writes'} ${level} ${first.source}`,
      level,
    );
    const way = follow(0, queue, undefined, reply ? 'requests' : 'streams');
    if (!reply) continue;

    const core = cores.get(first.destination) ?? { name: first.destination };
    // A subordinate's read data and its write responses each keep their order, and the two take turns.
    const talker = far && channelAt(`replies of ${core.name}`, core.name, paths[1].links[0]);
    const replies = fifoAt(far ? `${kind} replies ${core.name}` : `replies ${level} ${core.name}`, level);
    const target = kept(targets, talker ?? replies, () => ({
      ...{ core: core.name, slots: requestSlotsOf(core), memory, replies: talker ?? replies },
      ...{ requests: [], levels: new Set<number>(), serviceCycles: 0, memoryCycles: 0, isShort: false },
    }));
    const serviceCycles = fixedServiceCycles(core, stripe.meanBytes, requirements, settings);
    const mostCycles = far
      ? fixedServiceCycles(core, bytes, requirements, settings) + (way.extras?.pipelineCycles ?? 0)
      : serviceCycles;
    target.serviceCycles = Math.max(target.serviceCycles, mostCycles);
    target.levels.add(level);
    target.requests.push({ way, bankCycles: bankCyclesOf(sender.parts, memory, settings.clockMHz) });
    way.turns[way.turns.length - 1].to.target = target;
    sender.targets.push(target);
    const { leg } = follow(1, replies, talker, 'responses');
    // A port's crossings may be quicker than their worst phase, and a subordinate without bursts answers after one word.
    const isSure = !stripe.ports;
    leg.earliest = Math.min(leg.earliest, isSure ? leastAlong(paths[0]) + serviceCycles : 0);
    const travel = paths
      .flatMap(({ links }) => links)
      .reduce((sum, at) => sum + (isSure || !ports[at].clocks ? flitDelayCycles(ports[at], settings) : 0), 0);
    sender.travelCycles = Math.min(sender.travelCycles, travel);
    sender.leastCycles = Math.min(
      sender.leastCycles,
      isSure ? leg.earliest + leastAlong(paths[1]) : Math.max(1, travel),
    );
  }
  coupleAtPorts([...senders.values()], portOf, draft);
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

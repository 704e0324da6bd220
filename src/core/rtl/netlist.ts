// What has to be built for a scenario's traffic: routers with their turns and tables, and each core's streams.

import { groupBy } from '../math/group-by.ts';
import { InputError } from '../model/input-error.ts';
import type { Tile } from '../model/mesh.ts';
import { isSwitch, type Link, type MessageClass } from '../model/network.ts';
import { SERVICE_LEVELS, type ServiceLevel } from '../model/requirements.ts';
import type { FabricCore, Scenario, Stream } from '../model/scenario.ts';
import type { Ports } from '../protocol/ports-of.ts';
import { wire } from '../simulate/wiring.ts';
import type { DomainClock } from './clocks.ts';
import { suits, vcsOf, type Datapath } from './port-shape.ts';
import { bitsFor, identifiersFor } from './verilog.ts';

export const TOP = 'noc';
/** Above the two cores' numbers, a header has these flags. */
export const HEADER_FLAGS = ['response', 'wants reply', 'read'];

/** The packets of one pair of cores leave by this output, which counts among the router's. */
export interface Turn {
  source: number;
  destination: number;
  output: number;
  /** Of the output. If absent, any of their class. */
  vc?: number;
}

export type Departure = Turn & Partial<{ serviceLevel: ServiceLevel; messageClass: MessageClass }>;

export interface RouterPort {
  name: string;
  port: Link;
}

export interface RouterPlan {
  module: string;
  tile: Tile;
  inputs: (RouterPort & { turns: Turn[] })[];
  outputs: RouterPort[];
}

/** A stream into the network. Reads have their own if their master has a cap, so that they hold nothing else up. */
export interface TxStream {
  serviceLevel: ServiceLevel;
  kind: 'requests' | 'capped reads' | 'replies';
}

export interface CorePlan extends FabricCore {
  identifier: string;
  /** Absent on the network's clock. */
  clock?: DomainClock;
  injection?: Link;
  ejection?: Link;
  /** In the order of their arbitration. */
  txs: TxStream[];
  /** Onto its injection port, as output 0. */
  departures: Departure[];
  /** By VC of its ejection port: the cores whose packets can come on it. */
  senders: number[][];
  /** The side bits on its streams, which it has only if it has a flow to or from a port. */
  userBits?: number;
}

/** One packet of a flow. `tx` counts among its core's. */
export interface PacketPlan {
  core: number;
  tx: number;
  header: bigint;
  flits: number;
}

export interface FlowPlan {
  first: PacketPlan;
  reply?: PacketPlan;
  isRead: boolean;
  serviceCycles: number;
  /** It keeps to one VC of every port, so that no packet can pass another. */
  keepsOrder: boolean;
}

export interface Netlist extends Datapath {
  sideBits: number;
  /** Present if some core has an AXI, APB or stream port. */
  axi?: Ports;
  /** Those that some route takes. */
  ports: Link[];
  /** Of the domains in which some core has a link. */
  clocks: DomainClock[];
  routers: RouterPlan[];
  cores: CorePlan[];
  /** By stream of the scenario. */
  flows: FlowPlan[];
}

interface Leg {
  source: number;
  destination: number;
  isReply: boolean;
  flits: number;
  tx: TxStream;
  ports: number[];
  vcs?: number[];
}

/** Every stream must have one destination, one length and its route. `coreClocks` goes by the cores' names. */
export function netlistOf(
  { fabric, streams }: Scenario,
  flitBits: number,
  coreClocks = new Map<string, DomainClock>(),
  axi?: Ports,
): Netlist {
  const sideBits = axi ? flitBits - (8 << axi.flitLog) : 0;
  const { links: ports, routerCycles, flowControl } = fabric;
  const coreBits = bitsFor(fabric.cores.length);
  const headerBits = 2 * coreBits + HEADER_FLAGS.length;
  if (headerBits > flitBits) {
    throw new InputError(
      `Flits of ${flitBits} bits have no RTL for ${fabric.cores.length} cores: the header takes ${headerBits}. Raise --flit-bits.`,
    );
  }
  const wiring = wire(fabric);
  const legsOf = ({ source, destinations, flits, serviceLevel, route = [], vcs, reply }: Stream): Leg[] => {
    const [destination] = destinations.values;
    const isCapped = reply?.isRead && (axi ?? fabric.cores[source].outstandingReads) !== undefined;
    const first: Leg = {
      ...{ source, destination, isReply: false, flits: flits.values[0], vcs },
      tx: { serviceLevel, kind: isCapped ? 'capped reads' : 'requests' },
      ports: [wiring.cores[source].injection, ...route],
    };
    if (!reply) return [first];
    const back = { source: destination, destination: source, isReply: true, flits: reply.flits, vcs: reply.vcs };
    const backPorts = [wiring.cores[destination].injection, ...(reply.route ?? [])];
    return [first, { ...back, tx: { serviceLevel, kind: 'replies' }, ports: backPorts }];
  };
  const legsByFlow = streams.map(legsOf);
  const legs = legsByFlow.flat();
  const passages = groupBy(
    legs.flatMap((leg) => leg.ports.map((port, hop) => ({ leg, hop, port }))),
    ({ port }) => port,
  );
  const isUsed = (port: number): boolean => passages.has(port);

  const vcsOpenTo = ({ ports: own, vcs, tx, isReply }: Leg, hop: number): number[] =>
    vcs
      ? [vcs[hop]]
      : vcsOf(ports[own[hop]]).flatMap((group, vc) =>
          suits(group, tx.serviceLevel, isReply ? 'response' : 'request') ? vc : [],
        );

  const identifiers = identifiersFor(
    fabric.cores.map(({ name }) => name),
    'core',
  );
  const legsByCore = groupBy(legs, ({ source }) => source);
  const cores = fabric.cores.map((core, at): CorePlan => {
    const { injection, ejection } = wiring.cores[at];
    const txs = [...new Map(legsByCore.get(at)?.map(({ tx }) => [rankOf(tx), tx])).values()];
    const senders = isUsed(ejection) ? vcsOf(ports[ejection]).map(() => new Set<number>()) : [];
    for (const { leg, hop } of passages.get(ejection) ?? [])
      for (const vc of vcsOpenTo(leg, hop)) senders[vc].add(leg.source);
    return {
      departures: (legsByCore.get(at) ?? []).map((leg) => ({
        ...turnOf(leg, 0, [injection]),
        serviceLevel: leg.tx.serviceLevel,
        messageClass: leg.isReply ? 'response' : 'request',
      })),
      senders: senders.map((own) => [...own].sort((a, b) => a - b)),
      ...{ ...core, identifier: identifiers[at], txs: txs.sort((a, b) => rankOf(a) - rankOf(b)) },
      clock: coreClocks.get(core.name),
      userBits: axi?.byCore.has(core.name) ? sideBits : 0,
      injection: isUsed(injection) ? ports[injection] : undefined,
      ejection: isUsed(ejection) ? ports[ejection] : undefined,
    };
  });

  const identifierOf = new Map(cores.map(({ name, identifier }) => [name, identifier]));
  const routers = wiring.routers.flatMap((own, index): RouterPlan[] => {
    const { switches, portNames } = fabric.topology;
    const tile = switches[index].id;
    const nameOf = (link: Link, end: 'from' | 'to'): string => {
      const own = wiring.graph.linkBetween(link)?.ports?.[end === 'from' ? 1 : 0];
      const other = link[end];
      if (!isSwitch(other)) return `core_${identifierOf.get(other)}`;
      return own === undefined ? `router_${other.join('_')}` : portNames[own];
    };
    const outputs = own.outputs.filter(isUsed);
    const inputs = own.inputs.filter(isUsed).map((port) => ({
      name: `from_${nameOf(ports[port], 'from')}`,
      port: ports[port],
      turns: (passages.get(port) ?? []).map(({ leg, hop }) => turnOf(leg, hop + 1, outputs)),
    }));
    const named = outputs.map((port) => ({ name: `to_${nameOf(ports[port], 'to')}`, port: ports[port] }));
    return inputs.length > 0 ? [{ module: `${TOP}_router_${tile.join('_')}`, tile, inputs, outputs: named }] : [];
  });

  const flows = legsByFlow.map((own, at): FlowPlan => {
    const { reply } = streams[at];
    const isRead = reply?.isRead ?? false;
    const packets = own.map(({ source, destination, isReply, flits, tx }): PacketPlan => {
      const flags = Number(isReply) + 2 * Number(!isReply && reply !== undefined) + 4 * Number(isRead);
      const header = [flags, source, destination].reduce(
        (bits, field) => (bits << BigInt(coreBits)) | BigInt(field),
        0n,
      );
      return { core: source, tx: cores[source].txs.findIndex((one) => rankOf(one) === rankOf(tx)), header, flits };
    });
    const keepsOrder = own.every((leg) => leg.ports.every((_, hop) => vcsOpenTo(leg, hop).length === 1));
    return {
      first: packets[0],
      reply: packets.at(1),
      isRead,
      serviceCycles: cores[own[0].destination].serviceCycles,
      keepsOrder,
    };
  });
  return {
    ...{ flitBits, sideBits, axi },
    routerCycles,
    flowControl,
    coreBits,
    ports: ports.filter((_, port) => isUsed(port)),
    clocks: [
      ...new Set(cores.flatMap(({ clock, injection, ejection }) => (clock && (injection ?? ejection) ? clock : []))),
    ],
    routers,
    cores,
    flows,
  };
}

function turnOf({ source, destination, ports, vcs }: Leg, hop: number, outputs: number[]): Turn {
  return { source, destination, output: outputs.indexOf(ports[hop]), vc: vcs?.[hop] };
}

function rankOf({ serviceLevel, kind }: TxStream): number {
  const level = SERVICE_LEVELS.indexOf(serviceLevel);
  return kind === 'replies' ? 2 * SERVICE_LEVELS.length + level : 2 * level + Number(kind === 'capped reads');
}

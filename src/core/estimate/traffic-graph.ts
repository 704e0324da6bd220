// The shape of all modes' traffic on a network, which no change of size alters. Each mode has nodes of its own.

import type { Demand, Draft } from '../model/draft.ts';
import type { Port } from '../model/network.ts';
import { DEFAULT_REQUEST_SLOTS, SERVICE_LEVELS } from '../model/requirements.ts';

/** A VC group of a port, in one mode. */
export interface Station {
  id: number;
  port: Port;
  group: number;
  turns: Turn[];
  /** In flits a cycle: its own, and what goes before it or shares the port with it. */
  ownFlits: number;
  urgentFlits: number;
  peerFlits: number;
  packets: number;
  /** On a slave's ejection port: where its replies start, and how many it can hold. */
  replies?: { station: Station; slots: number };
  /** On its injection port: the stations whose requests it answers. */
  requests: Station[];
  /** Packets wait only on stations of lower rank. */
  rank: number;
}

/** The traffic that enters a station from one other, or from a core. */
export interface Turn {
  id: number;
  from?: Station;
  to: Station;
  hops: Hop[];
  flits: number;
}

/** One message on one station. The hops of a journey have consecutive ids. */
export interface Hop {
  id: number;
  journey: Journey;
  at: number;
  turn: Turn;
  station: Station;
}

/** One message of one flow. */
export interface Journey {
  id: number;
  flow: number;
  perCycle: number;
  flits: number;
  hops: Hop[];
}

export interface TrafficGraph {
  /** By rank. */
  stations: Station[];
  turnCount: number;
  hopCount: number;
  journeys: Journey[];
  journeysByFlow: Journey[][];
  journeysByPort: Journey[][];
}

export function vcsOf({ port, group }: Station): number {
  return port.groups[group].vcs;
}

export function depthOf({ port, group }: Station): number {
  return port.groups[group].bufferFlits;
}

export function trafficGraphOf(
  { requirements, network: { ports } }: Draft,
  { transfers, modes }: Demand,
): TrafficGraph {
  const slots = new Map(requirements.cores.map(({ name, requestSlots }) => [name, requestSlots]));
  const graph: TrafficGraph = {
    stations: [],
    turnCount: 0,
    hopCount: 0,
    journeys: [],
    journeysByFlow: transfers.map(() => []),
    journeysByPort: ports.map(() => []),
  };
  for (const { flows } of modes) {
    const stationsByPort = new Map<number, Station[]>();
    for (const flow of flows) {
      const { perCycle, paths } = transfers[flow];
      for (const path of paths) {
        const journey: Journey = { id: graph.journeys.length, flow, perCycle, flits: path.message.flits, hops: [] };
        graph.journeys.push(journey);
        graph.journeysByFlow[flow].push(journey);
        path.ports.forEach((port, at) => {
          const siblings = stationsByPort.get(port) ?? [];
          stationsByPort.set(port, siblings);
          addHop(graph, journey, stationFor(graph, siblings, ports[port], path.groups[at]));
          graph.journeysByPort[port].push(journey);
        });
      }
      const [request, reply] = graph.journeysByFlow[flow].map(({ hops }) => hops);
      const sink = request.at(-1)?.station;
      if (paths.length === 1 || !sink || sink.replies) continue;
      sink.replies = { station: reply[0].station, slots: slots.get(paths[1].message.source) ?? DEFAULT_REQUEST_SLOTS };
      reply[0].station.requests.push(sink);
    }
    for (const siblings of stationsByPort.values()) shareOut(siblings);
  }
  graph.stations = rankDownstreamFirst(graph.stations);
  return graph;
}

function stationFor({ stations }: TrafficGraph, siblings: Station[], port: Port, group: number): Station {
  const known = siblings.find((station) => station.group === group);
  if (known) return known;
  const station = {
    id: stations.length,
    port,
    group,
    turns: [],
    ownFlits: 0,
    urgentFlits: 0,
    peerFlits: 0,
    packets: 0,
    requests: [],
    rank: 0,
  };
  stations.push(station);
  siblings.push(station);
  return station;
}

function addHop(graph: TrafficGraph, journey: Journey, station: Station): void {
  const from = journey.hops.at(-1)?.station;
  let turn = station.turns.find((candidate) => candidate.from === from);
  if (!turn) station.turns.push((turn = { id: graph.turnCount++, from, to: station, hops: [], flits: 0 }));
  const hop = { id: graph.hopCount++, journey, at: journey.hops.length, turn, station };
  journey.hops.push(hop);
  turn.hops.push(hop);
  turn.flits += journey.perCycle * journey.flits;
  station.ownFlits += journey.perCycle * journey.flits;
  station.packets += journey.perCycle;
}

function shareOut(siblings: Station[]): void {
  const levelOf = ({ port, group }: Station): number => SERVICE_LEVELS.indexOf(port.groups[group].serviceLevel);
  for (const station of siblings) {
    for (const other of siblings) {
      if (levelOf(other) < levelOf(station)) station.urgentFlits += other.ownFlits;
      else if (other !== station && levelOf(other) === levelOf(station)) station.peerFlits += other.ownFlits;
    }
  }
}

/** Stations on a cycle, which only routes that can deadlock have, come last in any order. */
function rankDownstreamFirst(stations: Station[]): Station[] {
  const openTurns = stations.map(() => 0);
  const upstreamOf = ({ turns, requests }: Station): Station[] => [
    ...turns.flatMap(({ from }) => from ?? []),
    ...requests,
  ];
  for (const { id } of stations.flatMap(upstreamOf)) openTurns[id]++;
  const ranked = stations.filter(({ id }) => openTurns[id] === 0);
  for (const station of ranked)
    for (const from of upstreamOf(station)) if (--openTurns[from.id] === 0) ranked.push(from);
  const all = ranked.concat(stations.filter(({ id }) => openTurns[id] > 0));
  all.forEach((station, rank) => (station.rank = rank));
  return all;
}

// The shape of all modes' traffic on a network. No change of size alters it, but for its channels and their turns. Each
// mode has nodes of its own.

import type { Demand, Draft } from '../model/draft.ts';
import type { Port } from '../model/network.ts';
import { DEFAULT_REQUEST_SLOTS, SERVICE_LEVELS } from '../model/requirements.ts';
import { vcPlanOf, type VcPlan } from '../route/packet-order.ts';
import { dealChannels, joinChannels } from './channels.ts';
import type { Hop, Journey, Station } from './graph-nodes.ts';

export interface TrafficGraph {
  /** By rank. */
  stations: Station[];
  hopCount: number;
  journeys: Journey[];
  journeysByFlow: Journey[][];
  journeysByPort: Journey[][];
  stationsByPort: Station[][];
  vcPlan: VcPlan | undefined;
}

export function trafficGraphOf({ requirements, settings, network: { ports } }: Draft, demand: Demand): TrafficGraph {
  const { transfers, modes } = demand;
  const slots = new Map(requirements.cores.map(({ name, requestSlots }) => [name, requestSlots]));
  const graph: TrafficGraph = {
    stations: [],
    hopCount: 0,
    journeys: [],
    journeysByFlow: transfers.map(() => []),
    journeysByPort: ports.map(() => []),
    stationsByPort: ports.map(() => []),
    vcPlan: vcPlanOf(demand, settings),
  };
  for (const { flows } of modes) {
    const stationsByPort = new Map<number, Station[]>();
    for (const flow of flows) {
      const { perCycle, paths } = transfers[flow];
      for (const path of paths) {
        const { flits } = path.message;
        const journey: Journey = { id: graph.journeys.length, flow, path, perCycle, flits, hops: [] };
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
    for (const [port, siblings] of stationsByPort) {
      shareOut(siblings);
      graph.stationsByPort[port].push(...siblings);
    }
  }
  graph.stations = rankDownstreamFirst(graph.stations);
  for (const station of graph.stations) dealChannels(station, station.port.groups[station.group].vcs, graph.vcPlan);
  graph.stations.forEach(joinChannels);
  return graph;
}

export function redeal({ vcPlan }: TrafficGraph, station: Station, vcs: number): void {
  dealChannels(station, vcs, vcPlan);
  joinChannels(station);
  station.after.forEach(joinChannels);
}

function stationFor({ stations }: TrafficGraph, siblings: Station[], port: Port, group: number): Station {
  const known = siblings.find((station) => station.group === group);
  if (known) return known;
  const station = {
    id: stations.length,
    port,
    group,
    hops: [],
    before: [],
    after: [],
    channels: [],
    dealtVcs: 0,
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
  if (from && !station.before.includes(from)) {
    station.before.push(from);
    from.after.push(station);
  }
  // It gets its channel and its turn once all hops are known.
  const hop = { id: graph.hopCount++, journey, at: journey.hops.length, station } as Hop;
  journey.hops.push(hop);
  station.hops.push(hop);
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
  const upstreamOf = ({ before, requests }: Station): Station[] => [...before, ...requests];
  for (const { id } of stations.flatMap(upstreamOf)) openTurns[id]++;
  const ranked = stations.filter(({ id }) => openTurns[id] === 0);
  for (const station of ranked)
    for (const from of upstreamOf(station)) if (--openTurns[from.id] === 0) ranked.push(from);
  const all = ranked.concat(stations.filter(({ id }) => openTurns[id] > 0));
  all.forEach((station, rank) => (station.rank = rank));
  return all;
}

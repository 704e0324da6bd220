// The two ends of a latency–load curve, worked out without simulating.

import { zeroLoadPathCycles } from '../../analyse/zero-load.ts';
import type { Experiment } from '../../model/experiment.ts';
import { capacityFlitsPerCycle, describeLink, isSwitch, joinsSwitches } from '../../model/network.ts';
import type { Fabric, Weighted } from '../../model/scenario.ts';
import { routingMethod, selectionOf } from '../../route/mesh/registry.ts';
import { routingOn } from '../../route/routing-on.ts';
import type { DemandMatrix, Routing } from '../../route/routing.ts';
import type { Sender } from '../../simulate/patterns/pattern.ts';
import { lengthMix, transferFlits } from '../../simulate/synthetic/pattern-streams.ts';
import { wire } from '../../simulate/wiring.ts';

export interface Ideal {
  zeroLoadLatencyCycles: number;
  channelLoadBound: number;
  bottleneck: string;
}

export function idealOf(experiment: Experiment, fabric: Fabric, senders: Sender[]): Ideal {
  const routing = routingOn(fabric);
  const { loads, demand } = demandAtRateOne(experiment, fabric, senders);
  const between = routing.loadsUnder(demand);
  const bounds = [
    ...fabric.links.map((link, index) => ({
      rate: capacityFlitsPerCycle(link) / (joinsSwitches(link) ? between.loadOf(link) : loads[index]),
      name: () => describeLink(link),
    })),
    ...between.cuts.map(({ load, name }) => ({ rate: capacityFlitsPerCycle(experiment) / load, name: () => name })),
  ];
  const busiest = bounds.reduce((best, bound) => (bound.rate < best.rate * (1 - 1e-9) ? bound : best));
  return {
    zeroLoadLatencyCycles: tidy(zeroLoadMean(experiment, fabric, routing, senders)),
    channelLoadBound: tidy(busiest.rate),
    bottleneck: busiest.name(),
  };
}

/** Drops the rounding error of a long sum. */
function tidy(value: number): number {
  return Number(value.toPrecision(9));
}

function forEachPair(senders: Sender[], visit: (source: number, destination: number, share: number) => void): void {
  const totals = new Map<Weighted, number>();
  for (const { source, share, destinations } of senders) {
    const { values, weights } = destinations;
    const total = totals.get(destinations) ?? weights?.reduce((sum, weight) => sum + weight, 0) ?? values.length;
    totals.set(destinations, total);
    for (let at = 0; at < values.length; at++) visit(source, values[at], (share * (weights?.[at] ?? 1)) / total);
  }
}

function zeroLoadMean(experiment: Experiment, fabric: Fabric, routing: Routing, senders: Sender[]): number {
  const { links, topology } = fabric;
  const method = routingMethod(fabric.routing);
  const shares = new Float64Array(2 * topology.switches.length + 2);
  forEachPair(senders, (source, destination, share) => {
    const hops = routing.hopsBetween(topology.interfaces[source].switch, topology.interfaces[destination].switch);
    shares[Math.floor(hops)] += share * (1 - (hops % 1));
    shares[Math.ceil(hops)] += share * (hops % 1);
  });
  const choosingCycles = selectionOf(fabric) && !method.alarm ? (fabric.selectionCycles ?? 0) : 0;
  const link = links.findIndex(({ from, to }) => isSwitch(from) && isSwitch(to));
  const ends = [links.findIndex(({ from }) => !isSwitch(from)), links.findIndex(({ to }) => !isSwitch(to))];
  const cyclesOver = (hops: number, flits: number): number => {
    const route = [ends[0], ...new Array<number>(hops).fill(link), ends[1]];
    return (
      hops * choosingCycles +
      (hops + 1) * (fabric.routingCycles ?? 0) +
      zeroLoadPathCycles({ message: { flits }, links: route, groups: route.map(() => 0) }, links, fabric)
    );
  };
  let sum = 0;
  shares.forEach((share, hops) => {
    if (share === 0) return;
    for (const length of lengthMix(experiment)) sum += share * length.share * cyclesOver(hops, length.flits);
    if (experiment.source === 'closed-loop') sum += share * (cyclesOver(hops, 1) + experiment.serviceCycles);
  });
  return sum / shares.reduce((total, share) => total + share, 0);
}

/** `loads` is by link, and has only those of the cores. */
export function demandAtRateOne(
  experiment: Experiment,
  fabric: Fabric,
  senders: Sender[],
): { loads: Float64Array; demand: DemandMatrix } {
  const { topology, links } = fabric;
  const wiring = wire(fabric);
  const loads = new Float64Array(links.length);
  const routerOf = topology.interfaces.map((core) => core.switch);
  const demand: DemandMatrix = [];
  const add = (source: number, destination: number, flits: number): void => {
    loads[wiring.cores[source].injection] += flits;
    loads[wiring.cores[destination].ejection] += flits;
    (demand[routerOf[destination]] ??= new Float64Array(wiring.routers.length))[routerOf[source]] += flits;
  };
  const requestShare = 1 / transferFlits(experiment);
  forEachPair(senders, (source, destination, share) => {
    const isRead = experiment.source === 'closed-loop';
    add(source, destination, isRead ? share * requestShare : share);
    if (isRead) add(destination, source, share * (1 - requestShare));
  });
  return { loads, demand };
}

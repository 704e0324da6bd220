// The two ends of a latency–load curve, worked out without simulating.

import { zeroLoadPathCycles } from '../../estimate/zero-load.ts';
import type { Experiment } from '../../model/experiment.ts';
import { hopsBetween, tileAt, tileIndex } from '../../model/mesh.ts';
import { capacityFlitsPerCycle, describePort, isTile } from '../../model/network.ts';
import { routingMethod } from '../../route/registry.ts';
import { stepTowards } from '../../route/routing-method.ts';
import type { Sender } from '../patterns/pattern.ts';
import type { Fabric, Weighted } from '../scenario.ts';
import { wire } from '../wiring.ts';
import { lengthMix, transferFlits } from './pattern-streams.ts';

export interface Ideal {
  zeroLoadLatencyCycles: number;
  channelLoadBound: number;
  bottleneck: string;
}

export function idealOf(experiment: Experiment, fabric: Fabric, senders: Sender[]): Ideal {
  const loads = portLoadsAtRateOne(experiment, fabric, senders);
  const bounds = fabric.ports.map((port, index) => capacityFlitsPerCycle(port) / loads[index]);
  const busiest = bounds.reduce((best, bound, index) => (bound < bounds[best] * (1 - 1e-9) ? index : best), 0);
  return {
    zeroLoadLatencyCycles: tidy(zeroLoadMean(experiment, fabric, senders)),
    channelLoadBound: tidy(bounds[busiest]),
    bottleneck: describePort(fabric.ports[busiest]),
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

function zeroLoadMean(experiment: Experiment, fabric: Fabric, senders: Sender[]): number {
  const { cores, ports, mesh } = fabric;
  const shares = new Float64Array(mesh.rows + mesh.cols);
  forEachPair(senders, (source, destination, share) => {
    shares[hopsBetween(cores[source].tile, cores[destination].tile)] += share;
  });
  const link = ports.findIndex(({ from, to }) => isTile(from) && isTile(to));
  const ends = [ports.findIndex(({ from }) => !isTile(from)), ports.findIndex(({ to }) => !isTile(to))];
  const cyclesOver = (hops: number, flits: number): number => {
    const route = [ends[0], ...new Array<number>(hops).fill(link), ends[1]];
    return zeroLoadPathCycles({ message: { flits }, ports: route, groups: route.map(() => 0) }, ports, fabric);
  };
  let sum = 0;
  shares.forEach((share, hops) => {
    if (share === 0) return;
    for (const length of lengthMix(experiment)) sum += share * length.share * cyclesOver(hops, length.flits);
    if (experiment.source === 'closed-loop') sum += share * (cyclesOver(hops, 1) + experiment.serviceCycles);
  });
  return sum / shares.reduce((total, share) => total + share, 0);
}

function portLoadsAtRateOne(experiment: Experiment, fabric: Fabric, senders: Sender[]): Float64Array {
  const { mesh, ports } = fabric;
  const wiring = wire(fabric);
  const loads = new Float64Array(ports.length);
  const routerOf = fabric.cores.map(({ tile }) => tileIndex(mesh, tile));
  // By destination router, what each router sends there.
  const demand: (Float64Array | undefined)[] = [];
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

  const method = routingMethod(fabric.routing);
  const tiles = wiring.routers.map((_, router) => tileAt(mesh, router));
  const leadsTo = ports.map(({ to }) => (isTile(to) ? tileIndex(mesh, to) : -1));
  demand.forEach((flits, target) => {
    if (!flits) return;
    // The routes to one router form a tree. Going from its farthest routers inwards visits each link once.
    const rings = Array.from({ length: mesh.rows + mesh.cols }, () => [] as number[]);
    tiles.forEach((tile, router) => rings[hopsBetween(tile, tiles[target])].push(router));
    for (const router of rings.slice(1).reverse().flat()) {
      if (flits[router] === 0) continue;
      const next = tileIndex(mesh, stepTowards(method, tiles[router], tiles[target]));
      for (const port of wiring.routers[router].outputs) if (leadsTo[port] === next) loads[port] += flits[router];
      flits[next] += flits[router];
    }
  });
  return loads;
}

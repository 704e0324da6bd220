// The cells of a router, by what its Verilog is built with.

import { sumOver, weighedSum } from '../math/sums.ts';
import { totalVcs, type Link } from '../model/network.ts';
import type { Settings } from '../model/settings.ts';
import { allocationCycles } from '../protocol/timing.ts';
import { bufferBanksOf, waysOf } from './buffer-banks.ts';

export interface BuiltRouter {
  inputs: Link[];
  outputs: Link[];
  /** By output: the indices of the inputs that have a path to it. If absent, all have. */
  feeders?: readonly (readonly number[])[] | undefined;
  /** The stored bits that take the area of its route tables. */
  tableBits: number;
}

/** Its flit is a whole lane. */
type Switching = Pick<Settings, 'flitBits' | 'routerCycles'>;

/** The area of each thing that is counted, in stored bits of a buffer, as `npm run bench -- cell-fit` prints it. */
export const ROUTER_WEIGHTS = {
  /** The first place of a bank, which needs no multiplexer to be read. */
  frontBit: 0.54,
  /** Any other place. */
  queuedBit: 1.1,
  /** A register between two of the router's cycles. */
  stageBit: 0.61,
  /** One way of a multiplexer between a link's lanes, the banks and the VCs. */
  inputWayBit: 0.1,
  /** One way of a multiplexer in the crossbar. */
  crosspointBit: 0.15,
  /** The pointers, the route and the credits of one lane of one VC. */
  vcLane: 2.5,
  /** The order between two VCs of an input, for one lane. */
  vcPair: 9.6,
  /** The allocators' logic for one VC or lane of an input, and one of an output that it reaches. */
  request: 3.7,
};
export type RouterWeights = typeof ROUTER_WEIGHTS;

/** Lane k of the crossbar takes one of the first k flits of any VC. */
function vcWaysOf(link: Link): number {
  return (waysOf(totalVcs(link)) * link.lanes * (link.lanes + 1)) / 2;
}

/** A lone VC offers its flits from the first lane, and none of them moves to a lower one. */
function crosspointsOf({ lanes }: Link, feeders: Link[]): number {
  let crosspoints = 0;
  for (let lane = 1; lane <= lanes; lane++)
    crosspoints += waysOf(sumOver(feeders, (one) => (totalVcs(one) > 1 ? one.lanes : Math.min(lane, one.lanes))));
  return crosspoints;
}

export function routerCounts({ inputs, outputs, feeders }: BuiltRouter, switching: Switching): RouterWeights {
  // With the mark of a tail.
  const bits = switching.flitBits + 1;
  const buffers = inputs.map(bufferBanksOf);
  const paths = outputs.map((output, at) => ({ output, from: feeders?.[at].map((input) => inputs[input]) ?? inputs }));
  const lanesOf = (links: Link[]): number => sumOver(links, ({ lanes }) => lanes);
  const stages = switching.routerCycles - allocationCycles(switching);
  // With a cycle to spare, one register stands before the crossbar. An output on a divided clock gathers its word.
  const before = Number(stages > 1);
  const gathering = outputs.filter(({ clockDivider, clocks }) => clockDivider > (clocks?.fromCycles ?? 1));
  return {
    frontBit: bits * sumOver(buffers, ({ fronts }) => fronts),
    queuedBit: bits * sumOver(buffers, ({ queued }) => queued),
    stageBit: bits * (before * lanesOf(inputs) + (stages - before) * lanesOf(outputs) + lanesOf(gathering)),
    inputWayBit: bits * (sumOver(buffers, ({ ways }) => ways) + sumOver(inputs, vcWaysOf)),
    crosspointBit: bits * sumOver(paths, ({ output, from }) => crosspointsOf(output, from)),
    vcLane: sumOver([...inputs, ...outputs], (link) => link.lanes * totalVcs(link)),
    vcPair: sumOver(inputs, (link) => link.lanes * totalVcs(link) * (totalVcs(link) - 1)),
    request: sumOver(
      paths,
      ({ output, from }) => sumOver(from, totalVcs) * totalVcs(output) + lanesOf(from) * output.lanes,
    ),
  };
}

/** The stored bits of the same area. */
export function routerBits(router: BuiltRouter, switching: Switching): number {
  return router.tableBits + weighedSum(ROUTER_WEIGHTS, routerCounts(router, switching));
}

// For each flow and chain, a latency that no transaction can exceed, or the reasons that there is none.

import { sumOver } from '../../math/sums.ts';
import type { Draft } from '../../model/draft.ts';
import type { Demand } from '../../protocol/demand.ts';
import { routingMethod } from '../../route/mesh/registry.ts';
import { causeOfDisorder, vcPlanOf } from '../../route/packet-order.ts';
import { hindrancesOf, ownHindrancesOf, type Hindrance } from './hindrances.ts';
import { ModeBounds } from './mode-bounds.ts';
import type { Sender } from './traffic-graph.ts';
import { trafficOf } from './traffic.ts';

/** In cycles, and infinite where there is no bound. */
export interface WorstCases {
  /** In the order of the requirements' flows. The stripes of one have the bound of the whole. */
  flows: number[];
  /** In the order of the limits' chains. */
  chains: number[];
  /** Empty for a flow that has a bound. */
  hindrancesOf(flow: number): Hindrance[];
}

export interface Question {
  /** The flows that matter. The others may be given no bound although they have one. */
  only?: ReadonlySet<number>;
  /** By flow: the multiple of its rate, and of its regulator's, at which it runs. */
  shares?: number[];
  /** By flow, in cycles. Once a flow passes its own, the rest is of no interest, and none of its mode gets a bound. */
  ceilings?: number[];
}

export function worstCasesOf(
  draft: Draft,
  demand: Demand,
  { only, shares = [], ceilings = [] }: Question = {},
): WorstCases {
  const flows = demand.transfers.map(() => Infinity);
  const solved = new Map<number, [Sender, ModeBounds]>();
  const what = whatIsNotCovered(draft, demand);
  for (const mode of what ? [] : demand.modes) {
    const asked = only ? mode.flows.filter((flow) => only.has(flow)) : mode.flows;
    if (asked.length === 0) continue;
    const traffic = trafficOf(draft, demand, mode.flows, shares);
    const senders = asked.flatMap((flow) => {
      const { stripe } = demand.transfers[flow];
      return (stripe && traffic.senders.get(stripe.initiation)) ?? [];
    });
    const hopeful = senders.filter((sender) => ownHindrancesOf(sender).length === 0);
    const ceilingOf = ({ initiation }: Sender): number => ceilings.at(initiation.stripes[0]) ?? Infinity;
    const bounds = new ModeBounds(traffic, draft.settings, new Map(hopeful.map((one) => [one, ceilingOf(one)])));
    for (const sender of senders) {
      for (const flow of sender.initiation.stripes) {
        if (ownHindrancesOf(sender).length === 0) flows[flow] = bounds.cyclesOf(sender);
        solved.set(flow, [sender, bounds]);
      }
    }
  }
  return {
    flows,
    chains: demand.limits.chains.map(({ legs }) => sumOver(legs, (leg) => Math.max(...leg.map((flow) => flows[flow])))),
    hindrancesOf: (flow) => {
      const own = solved.get(flow);
      if (what) return [{ kind: 'not-covered', what }];
      return own && flows[flow] === Infinity ? hindrancesOf(...own) : [];
    },
  };
}

function whatIsNotCovered({ settings, network }: Draft, demand: Demand): string | undefined {
  if (!demand.transfers.every(({ stripe }) => stripe)) return 'flows that are not transactions';
  const { plan, poolsBuffers } = routingMethod(settings.routing);
  const { interconnect = 'mesh' } = settings;
  if (interconnect !== 'mesh') return `the interconnect "${interconnect}"`;
  if (causeOfDisorder(settings) ?? plan ?? poolsBuffers) return `the routing "${settings.routing}", whose routes vary`;
  const hasChoice = network.ports.some(({ groups }) => groups.some(({ vcs }) => vcs > 1));
  return hasChoice && !vcPlanOf(demand, settings)
    ? 'packets that take any free VC (--order kept keeps them to one)'
    : undefined;
}

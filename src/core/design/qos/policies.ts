// The ways of setting QoS that the optimiser tries, the cheapest first.

import { groupBy } from '../../math/group-by.ts';
import { MOST_WEIGHT, type Qos, type QosSetting } from '../../model/qos.ts';
import { sidesOf } from '../../model/requirements.ts';
import { isClosedLoop } from '../../model/transactions.ts';
import type { Demand } from '../../protocol/demand.ts';
import type { Initiation } from '../../protocol/initiations.ts';
import { stripesByFlow } from '../../verify/sources.ts';

/** Of the least that a closed loop must get, so that a run can be sure of it. A bucket holds this time's worth, or two bursts. */
const REGULATOR = { share: 1.1, ns: 300, leastBursts: 2 };
/** A FIFO is urgent once less than this share of it is left. */
const URGENT_SHARE = 0.6;
const PRIORITIES = { timely: 1, usual: 2, greedy: 3 };

interface Policy {
  /** Otherwise only those that would hold up another kind of flow. */
  regulatesAll?: true;
  /** An urgent write makes a DRAM turn its bus round sooner, and every read waits for that. */
  ranksAtMemories?: 'reads' | 'all';
  /** Who gets the level `real-time`. Each level has VCs of its own, so this costs most. */
  raises?: 'deadlines' | 'limits';
}

const POLICIES: Policy[] = [
  { ranksAtMemories: 'reads' },
  { ranksAtMemories: 'all', regulatesAll: true },
  { regulatesAll: true },
  { ranksAtMemories: 'reads', regulatesAll: true, raises: 'deadlines' },
  { ranksAtMemories: 'all', regulatesAll: true, raises: 'limits' },
];

/** `demand` has no QoS. No two plans are alike. */
export function qosPlansFor(demand: Demand): QosSetting[][] {
  const flows = new Flows(demand);
  const plans = POLICIES.map((policy) =>
    flows.all.flatMap((one) => {
      const qos = { ...flows.levelOf(one, policy), ...flows.priorityOf(one, policy), ...flows.throttleOf(one, policy) };
      return Object.keys(qos).length > 0 ? { ...one.name, ...qos } : [];
    }),
  );
  return [...new Map(plans.map((plan) => [JSON.stringify(plan), plan])).values()];
}

class Flows {
  readonly all: Initiation[];
  private readonly demand: Demand;
  /** By link, and by target, in one mode. */
  private readonly users: Map<string, { place: string; one: Initiation }[]>;

  constructor(demand: Demand) {
    this.demand = demand;
    this.all = stripesByFlow(demand.transfers).map(([one]) => one);
    const uses = this.all.flatMap((one) => this.placesOf(one).map((place) => ({ place, one })));
    this.users = groupBy(uses, ({ place }) => place);
  }

  levelOf(one: Initiation, { raises }: Policy): Qos {
    const isRaised = (other: Initiation): boolean =>
      this.hasDeadline(other) || (raises === 'limits' && this.hasLimit(other));
    const gains = raises && !one.flow.serviceLevel && isRaised(one) && !this.rivalsOf(one).every(isRaised);
    return gains ? { serviceLevel: 'real-time' } : {};
  }

  priorityOf(one: Initiation, { ranksAtMemories, raises }: Policy): Qos {
    const { fifoBytes, serviceLevel } = one.flow;
    const rankOf = (other: Initiation): number =>
      this.hasDeadline(other) || this.hasLimit(other)
        ? PRIORITIES.timely
        : other.arrivals === 'greedy'
          ? PRIORITIES.greedy
          : PRIORITIES.usual;
    const isAtDram = this.demand.transfers[one.stripes[0]].stripe?.memory?.device !== undefined;
    const rivals = this.rivalsOf(one, this.targetsOf(one));
    if (!ranksAtMemories || !isAtDram || rivals.length === 0) return {};
    // A raised level would be its priority otherwise.
    if (ranksAtMemories === 'reads' && one.flow.kind === 'write')
      return raises && !serviceLevel && this.hasDeadline(one) ? { memoryPriority: PRIORITIES.usual } : {};
    const isRanked =
      !serviceLevel && rankOf(one) !== PRIORITIES.usual && rivals.some((other) => rankOf(other) !== rankOf(one));
    return {
      ...(isRanked && { memoryPriority: rankOf(one) }),
      ...(fifoBytes && { urgentBelowBytes: Math.ceil(URGENT_SHARE * fifoBytes) }),
    };
  }

  throttleOf(one: Initiation, { regulatesAll }: Policy): Qos {
    if (!isClosedLoop(one.arrivals)) return {};
    const rivals = this.rivalsOf(one);
    const suffers = (other: Initiation): boolean => !isClosedLoop(other.arrivals) || this.hasLimit(other);
    if (this.hasLimit(one) || rivals.some(suffers) || (regulatesAll && rivals.length > 0)) {
      const rateMBps = Number((REGULATOR.share * one.flow.bandwidthMBps).toPrecision(3));
      const bursts = Math.max(REGULATOR.leastBursts, Math.ceil((rateMBps * REGULATOR.ns) / 1000 / one.burstBytes));
      return { regulator: { rateMBps, burstBytes: Math.ceil(bursts * one.burstBytes) } };
    }
    // The Verilog has no weights, and a network with ports must be built just as it was verified.
    if (this.demand.transfers.some(({ stripe }) => stripe?.ports)) return {};
    const leastMBps = rivals.reduce((least, { flow }) => Math.min(least, flow.bandwidthMBps), Infinity);
    const weight = Math.min(MOST_WEIGHT, Math.round(one.flow.bandwidthMBps / leastMBps));
    return weight > 1 ? { weight } : {};
  }

  private hasDeadline({ flow, stripes }: Initiation): boolean {
    const { isMax, latencyNs } = this.demand.limits.flows[stripes[0]];
    return flow.fifoBytes !== undefined || (isMax === true && latencyNs !== null);
  }

  private hasLimit({ stripes }: Initiation): boolean {
    const { flows, chains } = this.demand.limits;
    return stripes.some(
      (flow) => flows[flow].latencyNs !== null || chains.some(({ legs }) => legs.flat().includes(flow)),
    );
  }

  private targetsOf({ stripes, name }: Initiation): string[] {
    const { transfers } = this.demand;
    return stripes.map((flow) => JSON.stringify([name.mode, sidesOf(transfers[flow].flow, name.kind).target]));
  }

  private placesOf(one: Initiation): string[] {
    const links = one.stripes.flatMap((flow) => this.demand.transfers[flow].paths.flatMap((path) => path.links));
    return [...new Set([...this.targetsOf(one), ...links.map((link) => JSON.stringify([one.name.mode, link]))])];
  }

  private rivalsOf(one: Initiation, places = this.placesOf(one)): Initiation[] {
    const users = places.flatMap((place) => this.users.get(place) ?? []);
    return [...new Set(users.map((user) => user.one))].filter((other) => other !== one);
  }
}

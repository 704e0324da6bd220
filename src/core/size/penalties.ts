import { DelayModel } from '../analyse/delay-model.ts';
import type { Draft } from '../model/draft.ts';
import type { Demand, ModeTraffic } from '../protocol/demand.ts';
import { excessOf, type Goal } from './goals.ts';

/** How a goal's excess turns into the quantity that is priced. */
export interface Tariff {
  /** Using the last of this share of a limit costs something already, so slack goes to where it saves most. */
  ramp: number;
  /** Any miss at all costs as much as missing by this share. */
  toll: number;
}

export function chargeFor(excess: number, { ramp, toll }: Tariff): number {
  if (excess <= -ramp) return 0;
  return excess > 0 ? ramp / 2 + toll + excess : (excess + ramp) ** 2 / (2 * ramp);
}

/** What the goals of one mode charge for a network, each at its own price, as its links are changed in place. */
export class Penalties {
  private readonly goals: Goal[];
  private readonly tariff: Tariff;
  private readonly model: DelayModel;
  /** Past this load any flow misses its goal, and pays at least this price. */
  private readonly mostLoad: number;
  private leastPrice: number;
  // By goal.
  private readonly prices: Float64Array;
  private readonly excesses: Float64Array;
  private readonly proposed: Float64Array;
  private readonly isPending: Uint8Array;
  private readonly pending: number[] = [];
  private readonly goalsByFlow: number[][] = [];
  private readonly goalsByLink: number[][];

  /** The tariff may be changed in place between two moves. */
  constructor(draft: Draft, demand: Demand, traffic: ModeTraffic, goals: Goal[], price: number, tariff: Tariff) {
    this.goals = goals.filter(({ legs }) => demand.transfers[legs[0][0]].flow.mode === traffic.mode);
    this.tariff = tariff;
    this.model = new DelayModel(draft, { ...demand, modes: [traffic] });
    this.mostLoad = this.goals.reduce(
      (most, { mostLoad }) => (mostLoad < Infinity ? Math.max(most, mostLoad) : most),
      0,
    );
    this.leastPrice = price;
    this.prices = new Float64Array(this.goals.length).fill(price);
    this.excesses = Float64Array.from(this.goals, (goal) => excessOf(goal, this.model));
    this.proposed = this.excesses.slice();
    this.isPending = new Uint8Array(this.goals.length);
    this.goalsByLink = draft.network.ports.map(() => []);
    this.goals.forEach(({ legs }, goal) => {
      const flows = legs.flat();
      for (const flow of flows) (this.goalsByFlow[flow] ??= []).push(goal);
      const links = flows.flatMap((flow) => demand.transfers[flow].paths.flatMap((path) => path.links));
      for (const link of new Set(links)) this.goalsByLink[link].push(goal);
    });
  }

  /** The sum of the excesses of the goals that are missed. */
  get shortfall(): number {
    return this.excesses.reduce((sum, excess) => sum + Math.max(0, excess), 0);
  }

  /** What the goals whose packets take the link charge now. */
  onLink(link: number): number {
    let sum = 0;
    for (const goal of this.goalsByLink[link]) sum += this.prices[goal] * chargeFor(this.excesses[goal], this.tariff);
    return sum;
  }

  reprice(next: (price: number, excess: number) => number): void {
    this.excesses.forEach((excess, goal) => (this.prices[goal] = next(this.prices[goal], excess)));
    this.leastPrice = this.prices.reduce((least, price) => Math.min(least, price), Infinity);
  }

  /**
   * By how much the charges rise with these links as they now are. Follow it with `settle`. If one flow's load alone
   * would cost more than `mostRise`, that cost is the answer.
   */
  propose(links: number[], mostRise: number): number {
    const { excesses, proposed, isPending, tariff, model, leastPrice } = this;
    const mostLoad = this.mostLoad * Math.exp(mostRise / leastPrice);
    const flows = model.update(links, mostLoad);
    if (model.risenLoad > mostLoad) return mostRise + leastPrice * Math.log(model.risenLoad / mostLoad);
    let rise = 0;
    for (const flow of flows) {
      for (const goal of this.goalsByFlow[flow]) {
        if (isPending[goal]) continue;
        isPending[goal] = 1;
        this.pending.push(goal);
        proposed[goal] = excessOf(this.goals[goal], this.model);
        rise += this.prices[goal] * (chargeFor(proposed[goal], tariff) - chargeFor(excesses[goal], tariff));
      }
    }
    return rise;
  }

  settle(isKept: boolean): void {
    if (isKept) this.model.commit();
    else this.model.rollBack();
    for (const goal of this.pending) {
      if (isKept) this.excesses[goal] = this.proposed[goal];
      this.isPending[goal] = 0;
    }
    this.pending.length = 0;
  }
}

import type { Draft } from '../model/draft.ts';
import type { Link } from '../model/network.ts';
import { busiestFirst, demandOf } from '../protocol/demand.ts';
import type { Goal } from './goals.ts';
import { Mover, type Move } from './moves.ts';
import { Objective } from './objective.ts';
import { chargeFor, Penalties, type Tariff } from './penalties.ts';

/** The objective of a network plus what its goals and its clock charge for it: the Lagrangian, kept up to date. */
export class PricedNetwork {
  readonly mover: Mover;
  readonly objective: Objective;
  /** The mean worth of a link at the start, which is the scale of what one move can gain. */
  readonly unit: number;
  private readonly tariff: Tariff = { ramp: 0, toll: 0 };
  private readonly clockTariff: Tariff = { ramp: 0, toll: 0 };
  private readonly modes: Penalties[];
  private clockPrice: number;
  private overrun: number;
  private readonly undone: number[] = [];

  /** It changes the draft's links in place. Every limit starts at `price` units. */
  constructor(draft: Draft, goals: Goal[], price: number, floors?: (Link | undefined)[]) {
    const demand = demandOf(draft);
    this.mover = new Mover(draft, demand, floors);
    this.objective = new Objective(draft, demand);
    this.unit = this.objective.total / draft.network.ports.length;
    this.clockPrice = price * this.unit;
    this.overrun = this.objective.overrun;
    this.modes = busiestFirst(demand).map(
      (traffic) => new Penalties(draft, demand, traffic, goals, price * this.unit, this.tariff),
    );
  }

  /** 0 if the model expects every goal to be reached, and every switch is fast enough for the clock. */
  get shortfall(): number {
    return this.modes.reduce((sum, { shortfall }) => sum + shortfall, this.overrun);
  }

  setTariff({ ramp, toll }: Tariff): void {
    this.tariff.ramp = ramp;
    this.tariff.toll = this.clockTariff.toll = toll;
  }

  /** `next` works in units. */
  reprice(next: (price: number, excess: number) => number): void {
    const scaled = (price: number, excess: number): number => this.unit * next(price / this.unit, excess);
    for (const mode of this.modes) mode.reprice(scaled);
    this.clockPrice = scaled(this.clockPrice, this.overrun);
  }

  /** About the most that a change to these links could take off the charges. */
  reliefAt(links: number[]): number {
    let most = 0;
    for (const link of links) {
      let sum = 0;
      for (const mode of this.modes) sum += mode.onLink(link);
      most = Math.max(most, sum);
    }
    return most + this.clockCharge(this.overrun);
  }

  /** Keeps the move if the total rises by less than `room`. Gives the rise, or at least what it would be. */
  attempt(move: Move, room: number): number | undefined {
    const { mover, objective, modes, undone } = this;
    if (!mover.make(move)) return undefined;
    const { changed } = mover;
    const before = objective.total;
    objective.update(changed);
    let rise = objective.total - before;
    // The objective is far cheaper to work out than delay, and the busiest mode is the likeliest to refuse.
    const relief = this.reliefAt(changed);
    const overrun = rise - relief < room ? objective.overrun : this.overrun;
    rise += this.clockCharge(overrun) - this.clockCharge(this.overrun);
    let asked = 0;
    while (asked < modes.length && rise - relief < room)
      rise += modes[asked++].propose(changed, move.direction < 0 ? room + relief - rise : Infinity);
    if (asked < modes.length) rise -= relief;
    for (const mode of modes) mode.settle(rise < room);
    if (rise < room) {
      this.overrun = overrun;
      mover.keep();
    } else {
      undone.length = 0;
      undone.push(...changed);
      mover.undo();
      objective.update(undone);
    }
    return rise;
  }

  private clockCharge(overrun: number): number {
    return this.clockPrice * chargeFor(overrun, this.clockTariff);
  }
}

import type { DelayModel } from '../estimate/delay-model.ts';
import { shortfallOf, type Goal } from './goals.ts';

/** Any miss at all costs as much as missing by this share, so that the search does not settle just past a limit. */
const THRESHOLD = 0.02;
/** Shortfalls are whole multiples of this, so that their running sum stays exact. */
const GRAIN = 2 ** -24;

/** By how much a network misses its goals, kept up to date with the model. */
export class Shortfalls {
  total = 0;
  /** The goals that are missed. */
  readonly missed = new Set<number>();
  private readonly goals: Goal[];
  private readonly model: DelayModel;
  private readonly byGoal: Float64Array;
  private readonly goalsByFlow: number[][] = [];
  private readonly pending = new Map<number, number>();

  constructor(goals: Goal[], model: DelayModel) {
    this.goals = goals;
    this.model = model;
    this.byGoal = new Float64Array(goals.length);
    goals.forEach(({ legs }, goal) => {
      for (const flow of legs.flat()) (this.goalsByFlow[flow] ??= []).push(goal);
    });
    this.totalAfter(this.goalsByFlow.keys());
    this.commit();
  }

  /** What the total would be, now that these flows' estimates have changed. */
  totalAfter(flows: Iterable<number>): number {
    this.pending.clear();
    let { total } = this;
    for (const flow of flows) {
      for (const goal of this.goalsByFlow[flow]) {
        const miss = shortfallOf(this.goals[goal], this.model);
        const shortfall = miss > 0 ? Math.ceil((THRESHOLD + miss) / GRAIN) * GRAIN : 0;
        if (shortfall === this.byGoal[goal] || this.pending.has(goal)) continue;
        this.pending.set(goal, shortfall);
        total += shortfall - this.byGoal[goal];
      }
    }
    return total;
  }

  commit(): void {
    for (const [goal, shortfall] of this.pending) {
      this.total += shortfall - this.byGoal[goal];
      this.byGoal[goal] = shortfall;
      if (shortfall > 0) this.missed.add(goal);
      else this.missed.delete(goal);
    }
  }
}

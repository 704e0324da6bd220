// What a paper's experiment is given to measure with.

import type { DESIGN_TASKS } from '../../design/tasks.ts';
import { experimentSchema, type ExperimentInput } from '../../model/experiment.ts';
import type { Findings } from '../../model/paper-result.ts';
import type { SimulationResult } from '../../model/simulation-result.ts';
import type { TaskContext } from '../../model/task-context.ts';
import { findKnee } from '../rank/knee-search.ts';
import { trialPointOf, type TrialPoint } from '../rank/trials.ts';
import { refuseDeadlock } from '../refuse-deadlock.ts';
import type { LAB_TASKS } from '../tasks.ts';

export type StudyContext = TaskContext<typeof LAB_TASKS & typeof DESIGN_TASKS>;

export interface Study {
  /** About how many tasks it takes, for the progress bar. */
  tasks: number;
  run(rig: Rig): Promise<Findings>;
}

/** The window is part of a paper's set-up, and keeps the cost of a study known. */
export type Setup = ExperimentInput & { warmupCycles: number; cycles: number };

export interface Point {
  /** Flits per node per cycle, like the next. */
  rate: number;
  acceptedRate: number;
  /** Null where it is saturated. */
  meanLatencyCycles: number | null;
}

const QUICK_SHARE = 0.1;
/** Of a saturation rate: points that only fill its curve in, from runs so many times shorter. */
const CURVE_SHARES = [0.2, 0.5, 0.8];
const CURVE_BREVITY = 4;

export class Rig {
  readonly context: StudyContext;
  readonly seed: number;
  readonly isQuick: boolean;

  constructor(context: StudyContext, seed: number, isQuick: boolean) {
    this.context = context;
    this.seed = seed;
    this.isQuick = isQuick;
  }

  /** A run's length, or a quick look's share of it. */
  scaled(cycles: number): number {
    return Math.ceil(this.isQuick ? QUICK_SHARE * cycles : cycles);
  }

  run({ warmupCycles, cycles, ...setup }: Setup, rate: number): Promise<SimulationResult> {
    const window = { warmupCycles: this.scaled(warmupCycles), cycles: this.scaled(cycles) };
    const experiment = experimentSchema.parse({ ...setup, ...window });
    refuseDeadlock(experiment);
    return this.context.run('synthetic', { experiment, load: { rate } }, this.seed);
  }

  curve(setup: Setup, rates: number[]): Promise<Point[]> {
    return Promise.all(
      rates.map(async (rate) => {
        const { acceptedRate, meanLatencyCycles } = await this.run(setup, rate);
        return { rate, acceptedRate, meanLatencyCycles };
      }),
    );
  }

  /** The rate, up to `topRate`, at which the mean latency reaches `kneeCycles`, to 2%, and the curve up to it. */
  async saturation(setup: Setup, kneeCycles: number, topRate: number): Promise<{ rate: number; points: Point[] }> {
    const measure = async (rate: number): Promise<TrialPoint> => trialPointOf(rate, await this.run(setup, rate));
    const { rate, points } = await findKnee({ topRate, kneeCycles, measure });
    const brief = { ...setup, warmupCycles: setup.warmupCycles / CURVE_BREVITY, cycles: setup.cycles / CURVE_BREVITY };
    const lower = await this.curve(
      brief,
      CURVE_SHARES.map((share) => share * rate),
    );
    return { rate, points: [...lower, ...points] };
  }
}

/** Measures all at once, and keeps their names. */
export async function each<Name extends string, Given, Value>(
  given: Record<Name, Given>,
  measure: (one: Given, name: Name) => Promise<Value>,
): Promise<Record<Name, Value>> {
  const entries = Object.entries(given) as [Name, Given][];
  const values = await Promise.all(entries.map(async ([name, one]) => [name, await measure(one, name)] as const));
  return Object.fromEntries(values) as Record<Name, Value>;
}

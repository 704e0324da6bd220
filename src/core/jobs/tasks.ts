import { place, type PlaceInput, type Placement } from '../place/place.ts';
import { anneal } from '../size/anneal.ts';
import { runSynthetic } from '../simulate/synthetic/run-synthetic.ts';
import { runTrial } from '../verify/trial.ts';

/** A task cannot report as it goes, so it brings its convergence back with it. */
function placeWithTrace(input: PlaceInput, seed: number): Placement & { trace: { step: number; value: number }[] } {
  const trace: { step: number; value: number }[] = [];
  return { ...place(input, seed, (_, step, value) => trace.push({ step, value })), trace };
}

/** The heavy parts of jobs. Each is a pure function of plain data and a seed, so it may run on any thread. */
export const tasks = { place: placeWithTrace, anneal, trial: runTrial, synthetic: runSynthetic };

export type TaskName = keyof typeof tasks;
export type TaskInput<Name extends TaskName> = Parameters<(typeof tasks)[Name]>[0];
export type TaskOutput<Name extends TaskName> = ReturnType<(typeof tasks)[Name]>;

export function runTask<Name extends TaskName>(name: Name, input: TaskInput<Name>, seed: number): TaskOutput<Name> {
  return (tasks[name] as (input: TaskInput<Name>, seed: number) => TaskOutput<Name>)(input, seed);
}

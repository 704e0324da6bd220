import { runWorkload } from '../cmp/run-workload.ts';
import { place } from '../place/place.ts';
import { throughputLimits } from '../rank/limits.ts';
import { runCloseUp, runPoint } from '../rank/trials.ts';
import { anneal } from '../size/anneal.ts';
import { runSynthetic } from '../simulate/synthetic/run-synthetic.ts';
import { runTrial } from '../verify/trial.ts';

/** The heavy parts of jobs. Each is a pure function of plain data and a seed, so it may run on any thread. */
export const tasks = {
  place,
  anneal,
  trial: runTrial,
  synthetic: runSynthetic,
  limits: throughputLimits,
  point: runPoint,
  closeUp: runCloseUp,
  workload: runWorkload,
};

export type TaskName = keyof typeof tasks;
export type TaskInput<Name extends TaskName> = Parameters<(typeof tasks)[Name]>[0];
export type TaskOutput<Name extends TaskName> = Awaited<ReturnType<(typeof tasks)[Name]>>;

export function runTask<Name extends TaskName>(
  name: Name,
  input: TaskInput<Name>,
  seed: number,
): TaskOutput<Name> | Promise<TaskOutput<Name>> {
  return (tasks[name] as (input: TaskInput<Name>, seed: number) => TaskOutput<Name> | Promise<TaskOutput<Name>>)(
    input,
    seed,
  );
}

import { availableParallelism } from 'node:os';
import workerpool from 'workerpool';
import { localContext, type JobContext } from '../core/jobs/job.ts';
import { executeJob, type JobInput, type JobName, type JobOutput } from '../core/jobs/registry.ts';
import type { TaskOutput } from '../core/jobs/tasks.ts';
import { InputError, isInputError, parseInput } from '../core/model/input-error.ts';
import type { ReportProgress } from '../core/model/progress.ts';
import { countUpTo, WORK_LIMITS } from '../core/model/work-limits.ts';

export interface RunOptions {
  progress?: ReportProgress;
  /** The bundled `task-worker.ts`. */
  workerPath: string;
  /** All cores if absent. The result does not depend on it. */
  threads?: number;
  tools?: JobContext['tools'];
}

export function runJob<Name extends JobName>(
  name: Name,
  input: JobInput<Name>,
  seed: number,
  options: RunOptions,
): Promise<JobOutput<Name>> {
  return onThreads(options, (context) => executeJob(name, input, seed, context));
}

/** Runs `work` on this thread and its tasks on a pool of others, which start only when there is work for them. */
export async function onThreads<Result>(
  { progress, workerPath, threads = Math.min(availableParallelism(), WORK_LIMITS.threads.most), tools }: RunOptions,
  work: (context: JobContext) => Promise<Result>,
): Promise<Result> {
  parseInput(countUpTo('threads'), threads, 'threads');
  const local = { ...localContext(progress), tools };
  if (threads === 1) return work(local);
  const pool = workerpool.pool(workerPath, { maxWorkers: threads, workerType: 'thread' });
  const context: JobContext = {
    ...local,
    async run(task, taskInput, taskSeed) {
      try {
        return (await pool.exec('runTask', [task, taskInput, taskSeed])) as TaskOutput<typeof task>;
      } catch (error) {
        throw isInputError(error) ? new InputError(error.problems) : error;
      }
    },
  };
  try {
    return await work(context);
  } finally {
    await pool.terminate(true);
  }
}

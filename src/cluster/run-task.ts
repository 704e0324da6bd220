// The entry of an array task. It runs one part of the order in its working folder.

import { join } from 'node:path';
import { divideJob } from '../core/jobs/divisible-jobs.ts';
import { isInputError } from '../core/model/input-error.ts';
import type { Progress } from '../core/model/progress.ts';
import { onThreads } from '../threads/run-job.ts';
import { RunFolder, type TaskProgress } from './run-folder.ts';

const REPORT_EVERY_MS = 2000;

const folder = new RunFolder(process.cwd());
const task = Number(process.env.SLURM_ARRAY_TASK_ID);
const curvePoints: TaskProgress['curvePoints'] = [];
let reportedAtMs = -Infinity;

function progress({ fraction, curvePoint }: Progress): void {
  if (curvePoint) curvePoints.push(curvePoint);
  else if (performance.now() - reportedAtMs < REPORT_EVERY_MS) return;
  reportedAtMs = performance.now();
  try {
    folder.writeProgress(task, { fraction, curvePoints });
  } catch (error) {
    // A fault of the disk must not pass for a refusal of the input.
    console.error(String(error));
  }
}

function outputOf(index: number): unknown {
  const outcome = folder.readOutcome(index + 1);
  if (isInputError(outcome)) throw outcome;
  return outcome;
}

async function run(): Promise<void> {
  const { job, input, seed } = folder.readOrder();
  const division = divideJob(job, input, seed);
  // Only the cores that Slurm has granted, however many the node has.
  const threads = Number(process.env.SLURM_CPUS_PER_TASK) || 1;
  const options = { progress, threads, workerPath: join(import.meta.dirname, 'task-worker.js') };
  const result = await onThreads(options, (context) => division.run(task - 1, { ...context, outputOf })).then(
    (output) => ({ output }),
    (error: unknown) => {
      if (!isInputError(error)) throw error;
      return { problems: error.problems };
    },
  );
  folder.writeResult(task, result);
}

try {
  await run();
} catch (error) {
  console.error(isInputError(error) ? error.message : error);
  process.exitCode = 1;
}

import { cancelRun, ClusterRun, statusOf } from '../cluster/cluster-run.ts';
import { DEFAULT_RETRIES, parseSbatchOptions } from '../cluster/options.ts';
import { rangesOf } from '../cluster/slurm.ts';
import type { DivisibleJob } from '../core/jobs/divisible-jobs.ts';
import type { JobInput, JobOutput } from '../core/jobs/registry.ts';
import { InputError } from '../core/model/input-error.ts';
import { RUNNER_FOLDER } from '../tools/installation.ts';
import { DEFAULT_CLUSTER_FOLDER, type ClusterOptions } from './options/cluster-options.ts';
import type { CommonOptions } from './options/common-options.ts';
import { EXIT, printResult } from './output.ts';
import { runWithProgress, showingProgress } from './run-with-progress.ts';

/** Here or on the cluster. Gives nothing if the run was detached or cancelled, which has then been said. */
export async function runAnywhere<Name extends DivisibleJob>(
  job: Name,
  input: JobInput<Name>,
  options: ClusterOptions & CommonOptions,
): Promise<JobOutput<Name> | undefined> {
  const { cluster, clusterDir, retries, detach, seed } = options;
  if (!cluster) {
    if ((clusterDir ?? options.sbatch ?? retries ?? detach) === undefined) return runWithProgress(job, input, seed);
    throw new InputError('--cluster-dir, --sbatch, --retries and --detach need --cluster slurm.');
  }
  const sbatch = parseSbatchOptions(options.sbatch ?? []);
  const run = ClusterRun.prepare({ job, input, seed }, clusterDir ?? DEFAULT_CLUSTER_FOLDER, RUNNER_FOLDER);
  const onSubmitted = (jobId: string, tasks: number[]): void => {
    process.stderr.write(`Submitted job ${jobId}, tasks ${rangesOf(tasks)}, in ${run.folder.path}\n`);
  };
  if (detach) {
    await run.start({ sbatch, onSubmitted });
    const status = await statusOf(run.folder, run.tasks);
    printResult(options, { cluster: { ...status, folder: run.folder.path } }, () => [
      `${status.done} of ${status.tasks} tasks are done. The same command without --detach collects the result.`,
      ...(status.state === 'running' ? [`"scancel ${status.jobId ?? ''}" cancels it.`] : []),
    ]);
    return undefined;
  }

  // Ctrl+C cancels the tasks. A lost connection, or any other end of this process, leaves them running.
  const stop = new AbortController();
  const onInterrupt = (): void => stop.abort();
  process.once('SIGINT', onInterrupt);
  try {
    const following = { sbatch, retries: retries ?? DEFAULT_RETRIES, onSubmitted, signal: stop.signal };
    return await showingProgress((progress) => run.collect({ ...following, progress }));
  } catch (error) {
    if (!stop.signal.aborted) throw error;
    await cancelRun(run.folder);
    process.stderr.write('Cancelled. The same command goes on from the tasks that were done.\n');
    process.exitCode = EXIT.interrupted;
    return undefined;
  } finally {
    process.off('SIGINT', onInterrupt);
  }
}

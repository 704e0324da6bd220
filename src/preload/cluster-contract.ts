// The part of the contract that sets up a cluster, and takes up the runs that are on it.
import { z } from 'zod';
import type { ClusterStatus } from '../cluster/cluster-run.ts';
import { retriesSchema } from '../cluster/options.ts';
import type { DivisibleJob } from '../core/jobs/divisible-jobs.ts';

const id = z.uuid();

/** With `runJob`, sends it to the cluster. `form` is JSON that comes back with the run, for the view that started it. */
export const onClusterSchema = z.strictObject({ title: z.string().max(500), form: z.string() });
export const clusterOptionsSchema = z.strictObject({ sbatch: z.string().max(2000), retries: retriesSchema });

export interface ClusterSettings extends z.infer<typeof clusterOptionsSchema> {
  folder?: string;
}

export interface UncollectedRun extends z.infer<typeof onClusterSchema> {
  id: string;
  job: DivisibleJob;
  folder: string;
  startedAt: string;
  projectPath?: string;
}

export const clusterSchemas = {
  readCluster: z.strictObject({}),
  chooseClusterFolder: z.strictObject({}),
  setClusterOptions: clusterOptionsSchema,
  readClusterStatus: z.strictObject({ id }),
  /** Submits the tasks that lack a result, if Slurm is not working on them, and waits. */
  collectClusterRun: z.strictObject({ ticket: z.int().min(0), id }),
  /** Cancels its tasks, and takes it off the list. */
  discardClusterRun: z.strictObject({ id }),
};

export interface ClusterAnswers {
  readCluster: { settings: ClusterSettings; runs: UncollectedRun[]; whyUnavailable?: string };
  chooseClusterFolder: null;
  setClusterOptions: null;
  readClusterStatus: ClusterStatus;
  /** As `runJob`. */
  collectClusterRun: { output: string; runId?: number } | null;
  discardClusterRun: null;
}

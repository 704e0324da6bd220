// The Lab's runs among those of a project.

import { InputError } from '../core/model/input-error.ts';
import { isLabJob, LAB_OUTPUTS, labInputSchema, type LabRun, type LabRunHead } from '../core/model/lab-run.ts';
import type { Project } from './project.ts';
import type { RunSummary } from './records.ts';

function headOf(project: Project, { id, job, status, seed, startedAt, programVersion }: RunSummary): LabRunHead[] {
  if (status !== 'done' || !isLabJob(job)) return [];
  return [{ id, job, seed, startedAt, programVersion, input: project.readRunInput(id, labInputSchema) }];
}

/** Those with a result, oldest first. */
export function listLabRuns(project: Project): LabRunHead[] {
  return project.listRuns().flatMap((run) => headOf(project, run));
}

export function readLabRun(project: Project, runId: number): LabRun {
  const run = project.listRuns().find(({ id }) => id === runId);
  if (!run) throw new InputError(`${project.path}: there is no run ${runId}`);
  const head = headOf(project, run).at(0);
  if (head) return { ...head, output: project.readRunOutput(runId, LAB_OUTPUTS[head.job]) } as LabRun;
  const fault = isLabJob(run.job)
    ? 'has no result'
    : `is of the job "${run.job}", and not of ${Object.keys(LAB_OUTPUTS).join(', ')}`;
  throw new InputError(`${project.path}: run ${runId} ${fault}`);
}

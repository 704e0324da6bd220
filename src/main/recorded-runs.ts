import { app, dialog } from 'electron';
import { jobs } from '../core/jobs/registry.ts';
import { isInputError, parseInput } from '../core/model/input-error.ts';
import type { FinishedJob, Payload } from '../preload/contract.ts';
import type { Project } from '../store/project.ts';
import type { RevisionDocument } from '../store/records.ts';
import type { JobOrder } from './job-messages.ts';
import type { JobProcesses } from './job-processes.ts';
import { problemsOf } from './problems.ts';

/** Runs any job of the registry. An open project keeps the run however it ends, and a design's as a revision. */
export async function runAndRecord(
  processes: JobProcesses,
  project: Project | undefined,
  { ticket, job, input, seed, importId, fromRevisionId, liberty }: Payload<'runJob'> & Pick<JobOrder, 'liberty'>,
): Promise<FinishedJob | null> {
  parseInput(jobs[job].input, input, '');
  const run = (): Promise<object | null> => processes.run(ticket, { job, input, seed, liberty });
  if (!project) {
    const output = await run();
    return output && { output };
  }

  const runId = project.startRun({ job, input, seed, programVersion: app.getVersion(), importId, fromRevisionId });
  const output = await run().catch((error: unknown) => {
    project.finishRun(runId, { status: 'failed', message: problemsOf(error).join('\n') });
    throw error;
  });
  if (output === null) {
    project.finishRun(runId, { status: 'cancelled' });
    return null;
  }
  const judged = holdsDesign(output) ? output : undefined;
  if (judged && ['design', 'redesign', 'refit', 'cmp'].includes(job))
    return { output, runId, revisionId: await insisting(() => project.finishRunAsRevision(runId, judged)) };
  await insisting(() => project.finishRun(runId, { status: 'done', output, verified: judged?.result.verified }));
  return { output, runId };
}

/** A result may have taken hours, so it is held while the user makes room for it. */
async function insisting<Result>(store: () => Result): Promise<Result> {
  for (;;) {
    try {
      return store();
    } catch (error) {
      if (!isInputError(error)) throw error;
      const { response } = await dialog.showMessageBox({
        type: 'warning',
        message: 'The result could not be stored',
        detail: error.message,
        buttons: ['Try Again', 'Discard the Result'],
        cancelId: 0,
      });
      if (response === 1) throw error;
    }
  }
}

/** The output has already passed its job's schema. */
function holdsDesign(output: object): output is RevisionDocument {
  return 'design' in output && 'result' in output;
}

// `--project` of the Lab's commands.

import { basename } from 'node:path';
import { Option } from 'commander';
import type { JobInput, JobOutput } from '../core/jobs/registry.ts';
import { isInputError } from '../core/model/input-error.ts';
import type { LabJob } from '../core/model/lab-run.ts';
import { VERSION } from '../tools/installation.ts';
import { EXIT, printDiagnostics } from './output.ts';
import { checkProject, openForWriting } from './project-file.ts';

export interface LabOptions {
  seed: number;
  project?: string;
}

export function labProjectOption(): Option {
  return new Option('--project <file>', 'record the run in a project, which is created if need be');
}

/** A result that cannot be recorded is still given, so that it is not lost. `run` gives none if it was detached. */
export async function recording<Job extends LabJob, Output extends JobOutput<Job> | undefined>(
  job: Job,
  input: JobInput<Job>,
  { project: path, seed }: LabOptions,
  run: () => Promise<Output>,
): Promise<Output> {
  if (path === undefined) return run();
  await checkProject(path);
  const startedAt = new Date();
  const output = await run();
  if (output === undefined) return output;
  try {
    const project = await openForWriting(path);
    try {
      const runId = project.atomically(() => {
        const id = project.startRun({ job, input: withoutFolders(input), seed, startedAt, programVersion: VERSION });
        project.finishRun(id, { status: 'done', output });
        return id;
      });
      process.stderr.write(`Recorded run ${runId} in ${path}\n`);
    } finally {
      project.close();
    }
  } catch (error) {
    if (!isInputError(error)) throw error;
    printDiagnostics('error', error.problems);
    process.exitCode = EXIT.badInput;
  }
  return output;
}

/** A project is mailed and copied, so it holds no folders of this machine. */
function withoutFolders(input: object): object {
  const { trace, ofDesign } = input as Pick<JobInput<'simulate'>, 'trace' | 'ofDesign'>;
  return {
    ...input,
    ...(trace && { trace: { ...trace, name: basename(trace.name) } }),
    ...(ofDesign?.origin && { ofDesign: { ...ofDesign, origin: basename(ofDesign.origin) } }),
  };
}

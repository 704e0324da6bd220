// Slurm's three commands. Slurm decides where and when a task runs.

import { z } from 'zod';
import { InputError } from '../core/model/input-error.ts';
import { findProgram, startProgram } from '../tools/programs.ts';
import type { SbatchOptions } from './options.ts';

export const submissionSchema = z.object({
  jobId: z.string().regex(/^\d+$/),
  /** Where sbatch was given --clusters. */
  cluster: z.string().optional(),
  /** Slurm uses job numbers again, so a job is ours only if it has this folder too. */
  folder: z.string(),
});
export type Submission = z.infer<typeof submissionSchema>;

export interface TaskState {
  /** Slurm's word, such as PENDING or TIMEOUT. */
  state: string;
  reason: string;
}

/** Tasks that are cancelled before they start lose their numbers, and are listed as one. */
export const UNNUMBERED = 0;

const ENDED = /^(COMPLETED|FAILED|CANCELLED|TIMEOUT|OUT_OF_MEMORY|NODE_FAIL|BOOT_FAIL|DEADLINE|PREEMPTED|REVOKED)$/;
/** A user's filters would hide our tasks. The other two would keep sbatch from returning, and errors from the logs. */
const HARMFUL_VARIABLE = /^(SQUEUE_|SCANCEL_|SBATCH_(WAIT|ERROR)$)/;

export function isLive({ state }: TaskState): boolean {
  return !ENDED.test(state);
}

export function whySlurmIsMissing(): string | undefined {
  const missing = ['sbatch', 'squeue', 'scancel'].filter((name) => !findProgram(name));
  if (missing.length === 0) return undefined;
  return `Running on a cluster needs Slurm, and the path has no ${missing.join(', no ')}. Use a machine that can submit jobs, such as a login node.`;
}

export function checkSlurmIsThere(): void {
  const why = whySlurmIsMissing();
  if (why !== undefined) throw new InputError(why);
}

export async function submitArray(folder: string, tasks: number[], options: SbatchOptions): Promise<Submission> {
  // Slurm drops a backslash from the path of a log, and has no way to escape one.
  if (/[\\\n]/.test(folder))
    throw new InputError(`${folder}: Slurm cannot use a path with a backslash or a line break.`);
  const array = `--array=${rangesOf(tasks)}${options.throttle ? `%${options.throttle}` : ''}`;
  const ours = [
    // Twice, since a last option of the user's that lacks its value takes the next word.
    '--parsable',
    array,
    `--chdir=${folder}`,
    `--output=${folder.replaceAll('%', '%%')}/logs/%a.log`,
    '--open-mode=truncate',
    '--parsable',
  ];
  // Electron is no Node that a task could start.
  const node = 'electron' in process.versions ? 'node' : process.execPath;
  const output = await ask('sbatch', ['--job-name=meshwright', ...options.words, ...ours, `${folder}/task.sh`, node]);
  const match = /^(\d+)(?:;(\S+))?$/m.exec(output);
  if (!match) throw new InputError(`sbatch gave no job number: ${output.trim().slice(0, 500)}`);
  return { jobId: match[1], cluster: match.at(2), folder };
}

/** By task. Slurm forgets a task some minutes after its end. */
export async function readStates(submission: Submission): Promise<Map<number, TaskState>> {
  const args = [`--jobs=${submission.jobId}`, '--array', '--states=all', '--noheader', '--format=%K|%T|%r|%Z'];
  const output = await ask('squeue', [...clusterOf(submission), ...args], /Invalid job id/);
  const rows = [...output.matchAll(/^([\d,%-]+|N\/A)\|([\w?]+)\|(.*)$/gm)];
  // Both the reason and the folder are free text.
  const end = `|${submission.folder}`;
  return new Map(
    rows.flatMap(([, tasks, state, rest]) =>
      rest.endsWith(end)
        ? tasksIn(tasks).map((task) => [task, { state, reason: rest.slice(0, -end.length) }] as const)
        : [],
    ),
  );
}

export async function cancelArray(submission: Submission): Promise<void> {
  if ([...(await readStates(submission)).values()].some(isLive))
    await ask('scancel', [...clusterOf(submission), submission.jobId]);
}

/** "1-3,7". `tasks` ascend. */
export function rangesOf(tasks: number[]): string {
  const starts = tasks.filter((task, at) => tasks[at - 1] !== task - 1);
  const ends = tasks.filter((task, at) => tasks[at + 1] !== task + 1);
  return starts.map((start, at) => (start === ends[at] ? start : `${start}-${ends[at]}`)).join(',');
}

function tasksIn(ranges: string): number[] {
  if (ranges === 'N/A') return [UNNUMBERED];
  return ranges
    .replace(/%.*/, '')
    .split(',')
    .flatMap((range) => {
      const [first, last = first] = range.split('-').map(Number);
      return Array.from({ length: last - first + 1 }, (_, at) => first + at);
    });
}

function clusterOf({ cluster }: Submission): string[] {
  return cluster === undefined ? [] : [`--clusters=${cluster}`];
}

async function ask(name: string, args: string[], harmless?: RegExp): Promise<string> {
  checkSlurmIsThere();
  const env = Object.fromEntries(Object.entries(process.env).filter(([key]) => !HARMFUL_VARIABLE.test(key)));
  const { succeeded, output } = await startProgram(findProgram(name) ?? name, args, { env }).outcome;
  if (succeeded || harmless?.test(output)) return output;
  const lines = output.split('\n').filter((line) => line.trim() !== '');
  throw new InputError([name === 'sbatch' ? 'Slurm refused the job array:' : `${name} failed:`, ...lines.slice(-8)]);
}

import { SvelteMap } from 'svelte/reactivity';
import type { JobInput, JobName, JobOutput } from '../../core/jobs/registry.ts';
import type { Progress } from '../../core/model/progress.ts';
import type { FinishedJob, Payload } from '../../preload/contract.ts';
import { onEvent, problemsIn, request } from './bridge.ts';

export type JobStatus = 'idle' | 'running' | 'done' | 'failed' | 'cancelled';
type Origin = Pick<Payload<'runJob'>, 'importId' | 'fromRevisionId'>;

/** By ticket. The status bar shows each one that runs. */
export const pendingJobs = new SvelteMap<number, Job>();
let nextTicket = 1;

onEvent((event) => {
  if (event.kind === 'job-started') pendingJobs.get(event.ticket)?.begin();
  if (event.kind === 'progress') pendingJobs.get(event.ticket)?.advance(event.progress);
});

/** One job at a time, as a view sees it: its status, its progress, the points of its plots, and Cancel. */
export class Job {
  status = $state<JobStatus>('idle');
  title = $state('');
  progress = $state.raw<Progress>();
  /** Every report that carried a point of a plot. */
  points = $state.raw<Progress[]>([]);
  problems = $state.raw<string[]>([]);
  #ticket: number | undefined;

  get isRunning(): boolean {
    return this.status === 'running';
  }

  /** Gives null if the job was cancelled or failed; `status` and `problems` say which. */
  run<Name extends JobName>(
    title: string,
    job: Name,
    input: JobInput<Name>,
    seed: number,
    origin: Origin = {},
  ): Promise<FinishedJob<JobOutput<Name>> | null> {
    return this.follow(title, async (ticket) => {
      const finished = await request('runJob', { ticket, job, input, seed, ...origin });
      return finished && { ...finished, output: JSON.parse(finished.output) as JobOutput<Name> };
    });
  }

  /** For any request that runs a job under the ticket given. It counts as running once main says so. */
  async follow<Answer>(title: string, ask: (ticket: number) => Promise<Answer | null>): Promise<Answer | null> {
    if (this.#ticket !== undefined) return null;
    const ticket = (this.#ticket = nextTicket++);
    this.title = title;
    this.problems = [];
    pendingJobs.set(ticket, this);
    try {
      const answer = await ask(ticket);
      this.status = answer !== null ? 'done' : this.isRunning ? 'cancelled' : 'idle';
      return answer;
    } catch (error) {
      this.status = 'failed';
      this.problems = problemsIn(error);
      return null;
    } finally {
      pendingJobs.delete(ticket);
      this.#ticket = undefined;
    }
  }

  cancel(): void {
    if (this.#ticket !== undefined) void request('cancelJob', { ticket: this.#ticket });
  }

  begin(): void {
    this.status = 'running';
    this.progress = undefined;
    this.points = [];
  }

  advance(progress: Progress): void {
    this.progress = progress;
    if (progress.convergence ?? progress.curvePoint) this.points = [...this.points, progress];
  }
}

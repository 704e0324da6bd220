import type { Repetition } from '../../preload/archive-contract.ts';
import { request } from '../state/bridge.ts';
import { Job } from '../state/job.svelte.ts';
import { keptFor } from '../state/kept-for.svelte.ts';
import type { ProjectState } from '../state/project.svelte.ts';

/** The repetitions of a project's runs. They go on while another view is shown. */
export class Repeating {
  readonly job = new Job();
  latest = $state.raw<Repetition & { runId: number }>();

  async repeat(project: ProjectState, runId: number): Promise<void> {
    this.latest = undefined;
    const repetition = await this.job.follow(`Repeating run ${runId}`, (ticket) =>
      request('repeatRun', { ticket, runId }),
    );
    if (repetition) this.latest = { ...repetition, runId };
    await project.refreshHistory();
  }
}

export const repeatingOf = keptFor<ProjectState, Repeating>(() => new Repeating());

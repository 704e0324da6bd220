import type { UncollectedRun } from '../../preload/cluster-contract.ts';
import { explorationOf } from '../explore/exploration.svelte.ts';
import { lab } from '../lab/lab.svelte.ts';
import { request } from '../state/bridge.ts';
import { workbench } from '../state/workbench.svelte.ts';

const BUSY = 'This view follows one run at a time.';

/** Hands a run to the view that started it, which shows its progress and then its result. */
export async function collect({ id, job, form, projectPath }: UncollectedRun): Promise<void> {
  if (job === 'sweep') {
    workbench.viewId = 'lab';
    if (lab.isBusy) workbench.message = BUSY;
    else lab.collect(id, form);
    return;
  }
  if (projectPath !== workbench.project?.path)
    await workbench.enter(await request('openProject', { recentPath: projectPath }));
  const exploration = workbench.project && explorationOf(workbench.project);
  workbench.viewId = 'explore';
  if (exploration?.job.isRunning) workbench.message = BUSY;
  else await exploration?.collect(id);
}

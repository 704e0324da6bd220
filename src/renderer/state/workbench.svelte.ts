import type { OpenProject, Payload } from '../../preload/contract.ts';
import { onEvent, problemsIn, request } from './bridge.ts';
import { ProjectState } from './project.svelte.ts';

/** The state of the window, and the actions that move between its views. */
class Workbench {
  viewId = $state('start');
  project = $state.raw<ProjectState>();
  /** What last went wrong, until it is dismissed or something else is tried. */
  failure = $state.raw<{ title: string; problems: string[] }>();
  /** For the status bar. */
  message = $state('');

  /** Every action of the user runs inside this, so that no error goes unseen. */
  attempt(title: string, action: () => Promise<unknown>): void {
    this.failure = undefined;
    this.message = '';
    action().catch((error: unknown) => this.fail(title, error));
  }

  fail(title: string, error: unknown): void {
    this.failure = { title, problems: problemsIn(error) };
  }

  openProject(recentPath?: string): void {
    this.attempt('The project could not be opened', async () => {
      await this.enter(await request('openProject', { recentPath }));
    });
  }

  openHandedProject(): void {
    request('openHandedProject', {})
      .then((opened) => this.enter(opened))
      .catch((error: unknown) => this.fail('The project could not be opened', error));
  }

  design(): void {
    const { project } = this;
    if (!project) return;
    this.viewId = 'design';
    this.attempt('The design could not be shown', async () => {
      const shown = await project.design();
      // Whoever has turned to another view in the meantime is left there.
      if (!shown || this.project !== project || this.viewId !== 'design') return;
      this.viewId = shown.result.verified && !shown.result.changes ? 'floorplan' : 'verdict';
    });
  }

  verifyAgain(): void {
    const { project } = this;
    if (!project) return;
    this.attempt('The design could not be verified', async () => {
      await project.verifyAgain();
      if (project.job.status === 'failed') this.viewId = 'design';
    });
  }

  save(as: Payload<'saveResult'>['as']): void {
    const shown = this.project?.shown;
    if (!shown) {
      this.message = 'There is no design to save yet.';
      return;
    }
    this.saving(as === 'pdf' ? 'report' : as, () =>
      request('saveResult', { revisionId: shown.revisionId, runId: shown.runId, as }),
    );
  }

  /** With the shown result, unless that is of other requirements. */
  saveWorkbook(): void {
    const { project } = this;
    const { imported, shown, isOutOfDate } = project ?? {};
    const result = shown && !isOutOfDate ? { revisionId: shown.revisionId, runId: shown.runId } : undefined;
    if (!project || !imported) {
      this.message = 'There are no requirements to save yet.';
      return;
    }
    this.saving('workbook', async () =>
      request('saveWorkbook', { importId: (await project.currentImportId()) ?? imported.id, result }),
    );
  }

  saveTemplate(): void {
    this.saving('template', () => request('saveTemplate', {}));
  }

  saving(what: string, save: () => Promise<{ path: string } | null>): void {
    this.attempt(`The ${what} could not be saved`, async () => {
      const saved = await save();
      if (saved) this.message = `Saved ${saved.path}`;
    });
  }

  /** Main waits for this before it closes the window or opens another project. */
  async flush(): Promise<void> {
    let problems: string[] = [];
    try {
      await this.project?.flush();
    } catch (error) {
      this.fail('The last edits could not be saved', error);
      problems = problemsIn(error);
    }
    await request('flushed', { problems });
  }

  async enter(opened: OpenProject | null): Promise<void> {
    if (!opened) return;
    this.project?.close();
    const project = (this.project = new ProjectState(opened));
    this.viewId = 'requirements';
    await project.resume((error) => this.fail('The work in progress could not be kept', error));
    if (project.shown && this.project === project) this.viewId = 'floorplan';
  }
}

export const workbench = new Workbench();

onEvent((event) => {
  if (event.kind === 'flush') void workbench.flush();
  if (event.kind === 'project-handed') workbench.openHandedProject();
});

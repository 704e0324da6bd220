import type { Command, OpenProject, Payload } from '../../preload/contract.ts';
import { onEvent, problemsIn, request } from './bridge.ts';
import { Job } from './job.svelte.ts';
import { ProjectState } from './project.svelte.ts';

type ImportRequest = Omit<Payload<'importFiles'>, 'ticket'>;

/** The state of the window, and the actions that move between its views. */
class Workbench {
  viewId = $state('start');
  project = $state.raw<ProjectState>();
  /** What last went wrong, until it is dismissed or something else is tried. */
  failure = $state.raw<{ title: string; problems: string[] }>();
  /** For the status bar. */
  message = $state('');
  readonly importJob = new Job();
  #importTarget: ImportRequest['into'] = 'new-project';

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
      await this.#enter(await request('openProject', { recentPath }));
    });
  }

  importFiles(source: ImportRequest['source'], into: ImportRequest['into'] = 'new-project'): void {
    this.#importTarget = into;
    this.attempt('The files could not be imported', async () => {
      const opened = await this.importJob.follow('Importing', (ticket) =>
        request('importFiles', { ticket, source, into }),
      );
      if (!opened) return;
      if (opened.path === this.project?.path) this.project.imported = opened.newestImport;
      else await this.#enter(opened);
      this.viewId = 'requirements';
    });
  }

  importForRedesign(): void {
    this.project?.keepEarlier(true);
    this.importFiles({ from: 'dialog' }, 'open-project');
  }

  importAgain(unit: string): void {
    this.importFiles({ from: 'last-attempt', unit }, this.#importTarget);
  }

  importDropped(dropped: File[]): void {
    this.attempt('The dropped files could not be read', async () => {
      const files = await Promise.all(
        dropped.map(async (file) => ({ name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) })),
      );
      this.importFiles({ from: 'drop', files });
    });
  }

  design(): void {
    const { project } = this;
    if (!project || project.job.isRunning) return;
    this.viewId = 'design';
    this.attempt('The design could not be shown', async () => {
      const shown = await project.design();
      // Whoever has turned to another view in the meantime is left there.
      if (!shown || this.viewId !== 'design') return;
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
    this.attempt(`The ${as} could not be saved`, async () => {
      const saved = await request('saveResult', { revisionId: shown.revisionId, runId: shown.runId, as });
      if (saved) this.message = `Saved ${saved.path}`;
    });
  }

  async #enter(opened: OpenProject | null): Promise<void> {
    if (!opened) return;
    this.project?.job.cancel();
    const project = (this.project = new ProjectState(opened));
    this.viewId = 'requirements';
    const newest = opened.history.revisions.at(-1);
    if (!newest) return;
    await project.show(newest.id);
    this.viewId = 'floorplan';
  }
}

export const workbench = new Workbench();

const COMMANDS: Record<Command, () => void> = {
  'open-spreadsheet': () => workbench.importFiles({ from: 'dialog' }),
  'open-project': () => workbench.openProject(),
  design: () => workbench.design(),
  'save-report': () => workbench.save('report'),
  'save-design': () => workbench.save('design'),
};

onEvent((event) => {
  if (event.kind === 'command') COMMANDS[event.command]();
});

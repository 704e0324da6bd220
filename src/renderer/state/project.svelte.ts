import { exampleBehind } from '../../core/import/examples.ts';
import type { Requirements } from '../../core/model/requirements.ts';
import { settingsSchema, type Settings } from '../../core/model/settings.ts';
import type { Technology } from '../../core/model/technology.ts';
import type { Work } from '../../core/model/work.ts';
import type { History, OpenProject } from '../../preload/contract.ts';
import type { RevisionDocument, RevisionSummary, StoredImport } from '../../store/records.ts';
import { request } from './bridge.ts';
import { Job } from './job.svelte.ts';
import type { Selection } from './selection.ts';
import { DEFAULT_SETTINGS, draftOf, parseDraft } from './settings-draft.ts';
import { UndoStack } from './undo-stack.svelte.ts';

/** A revision, with the result of the run that made it or, given `runId`, of a later verification. */
export interface ShownResult extends RevisionDocument {
  revisionId: number;
  runId?: number;
}

/** The open project. What comes from main is immutable, and is kept raw so that no proxy slows a long table. */
export class ProjectState {
  readonly name: string;
  readonly path: string;
  /** Designs and verifies. */
  readonly job = new Job();
  history: History;
  /** What the next design starts from. */
  imported: StoredImport | null;
  shown = $state.raw<ShownResult>();
  /** Edits since the shown revision. Every edit goes through `edit`. */
  readonly edits = new UndoStack<Work>({});
  selection = $state.raw<Selection>();
  draft = $state(draftOf());
  /** The built-in one, if absent. */
  technology = $state.raw<Technology>();
  #baseSettings = $state.raw<Settings>(DEFAULT_SETTINGS);
  #keepsEarlier = $state(false);
  #chosenMode = $state<string>();

  readonly parsedDraft = $derived(parseDraft(this.draft, this.#baseSettings));

  constructor({ name, path, history, newestImport }: OpenProject) {
    this.name = name;
    this.path = path;
    this.history = $state.raw(history);
    this.imported = $state.raw(newestImport);
    const example = newestImport && exampleBehind(newestImport.fileNames, newestImport.requirements.notes);
    this.#baseSettings = settingsSchema.parse(example?.settings ?? {});
    this.draft = draftOf(this.#baseSettings);
  }

  /** As edited. */
  get requirements(): Requirements | undefined {
    return this.edits.current.requirements ?? this.imported?.requirements;
  }

  /** `label` completes "Undo …". */
  edit(label: string, change: Work): void {
    this.edits.push(label, { ...this.edits.current, ...change });
  }

  get shownRevision(): RevisionSummary | undefined {
    return this.history.revisions.find(({ id }) => id === this.shown?.revisionId);
  }

  /** The shown revision was designed from other requirements than those now in view. */
  get isOutOfDate(): boolean {
    return this.shownRevision !== undefined && this.shownRevision.importId !== (this.imported?.id ?? null);
  }

  /** The next design starts from the shown one. */
  get keepsEarlier(): boolean {
    return this.#keepsEarlier && this.shown !== undefined;
  }

  keepEarlier(keeps: boolean): void {
    this.#keepsEarlier = keeps;
  }

  /** The next design keeps the shown floorplan, as far as the newer requirements allow. */
  takeNewerImport(imported: StoredImport | null): void {
    this.imported = imported;
    this.#keepsEarlier = true;
  }

  /** The mode that every view shows, if it is one of `modes`. Otherwise they show all modes. */
  modeAmong(modes: string[]): string | undefined {
    return modes.find((mode) => mode === this.#chosenMode);
  }

  chooseMode(mode: string | undefined): void {
    this.#chosenMode = mode;
  }

  /** Shows a revision, and makes its settings the start of the next design. */
  async show(revisionId: number, runId?: number): Promise<void> {
    const { design, result } = await request('readResult', { revisionId, runId });
    this.shown = { design, result, revisionId, runId };
    const designRun = this.history.runs.find(({ id }) => id === this.shownRevision?.runId);
    this.#baseSettings = design.settings;
    this.draft = draftOf(design.settings, designRun?.seed);
    this.technology = design.technology;
  }

  /** As `show`, and goes back to the revision's requirements too. */
  async returnTo(revisionId: number, runId?: number): Promise<void> {
    await this.show(revisionId, runId);
    const importId = this.shownRevision?.importId;
    if (importId && importId !== this.imported?.id) this.imported = await request('readImport', { importId });
  }

  /** Gives the new revision, unless the settings are invalid or the job did not finish. */
  async design(): Promise<ShownResult | undefined> {
    const { imported, parsedDraft, technology } = this;
    if (!imported || parsedDraft.errors) return undefined;
    const input = { requirements: imported.requirements, settings: parsedDraft.settings, technology };
    const origin = { importId: imported.id, fromRevisionId: this.shown?.revisionId };
    const finished = await (this.keepsEarlier
      ? this.job.run('Designing', 'redesign', { ...input, earlier: this.shown?.design }, parsedDraft.seed, origin)
      : this.job.run('Designing', 'design', input, parsedDraft.seed, origin));
    await this.refreshHistory();
    if (finished?.revisionId === undefined) return undefined;
    return (this.shown = { ...finished.output, revisionId: finished.revisionId });
  }

  /** Simulates the shown revision afresh, with a seed that none of its runs has had. */
  async verifyAgain(): Promise<void> {
    if (!this.shown) return;
    const { design, revisionId } = this.shown;
    const usedSeeds = this.history.runs.filter((run) => run.revisionId === revisionId).map(({ seed }) => seed);
    let seed = this.shown.result.seed;
    do seed = (seed + 1) >>> 0;
    while (usedSeeds.includes(seed));
    const finished = await this.job.run('Verifying', 'verify', { design }, seed, { fromRevisionId: revisionId });
    await this.refreshHistory();
    if (finished && this.shown.revisionId === revisionId) {
      this.shown = { ...finished.output, revisionId, runId: finished.runId };
    }
  }

  async refreshHistory(): Promise<void> {
    this.history = await request('readHistory', {});
  }
}

import { countCombinations, listsInForce, MAX_COMBINATIONS } from '../../core/explore/combinations.ts';
import type { Lists } from '../../core/model/exploration.ts';
import type { StoredExploration } from '../../preload/contract.ts';
import { request } from '../state/bridge.ts';
import { Job } from '../state/job.svelte.ts';
import { keptFor } from '../state/kept-for.svelte.ts';
import type { ProjectState } from '../state/project.svelte.ts';
import { DEFAULT_SETTINGS } from '../state/settings-draft.ts';
import { draftOfLists, parseLists } from './lists-draft.ts';

/** A project's lists, its running exploration and its newest finished one. They outlive the view. */
export class ExplorationState {
  readonly job = new Job();
  draft = $state(draftOfLists({}));
  isOnCluster = $state(false);
  found = $state.raw<StoredExploration>();
  /** The revision made of each design of `found`, by its number. */
  revisionIds = $state<Record<number, number | undefined>>({});
  readonly #project: ProjectState;
  #isOpening = false;

  readonly parsed = $derived(parseLists(this.draft));

  constructor(project: ProjectState) {
    this.#project = project;
    const { scheme, vcs, capacity } = this.#inForce({}) ?? {};
    this.draft = draftOfLists({ scheme, vcs, capacity });
  }

  /** The lists that Explore would run now, those that were left empty included. */
  get lists(): Required<Lists> | undefined {
    return this.#inForce(this.parsed.lists);
  }

  /** Why Explore cannot start. */
  get obstacles(): string[] {
    const count = this.lists ? countCombinations(this.lists) : 0;
    return [
      ...Object.values(this.parsed.errors),
      ...(count > MAX_COMBINATIONS ? [`An exploration takes at most ${MAX_COMBINATIONS} combinations.`] : []),
      ...(this.#project.parsedDraft.errors ? ['Put right the marked fields in Settings first.'] : []),
      ...(this.#project.imported ? [] : ['This project has no requirements.']),
    ];
  }

  async run(): Promise<void> {
    const { requirements, parsedDraft, technology, shown } = this.#project;
    if (!requirements || parsedDraft.errors || this.obstacles.length > 0) return;
    const input = {
      requirements,
      settings: parsedDraft.settings,
      technology,
      lists: this.lists,
    };
    const origin = { importId: await this.#project.currentImportId(), fromRevisionId: shown?.revisionId };
    const onCluster = this.isOnCluster ? { title: `Exploration of ${this.#project.name}`, form: '{}' } : undefined;
    await this.job.run('Exploring', 'explore', input, parsedDraft.seed, { ...origin, onCluster });
    await this.#project.refreshHistory();
  }

  async collect(id: string): Promise<void> {
    await this.job.collect('Exploring', id);
    await this.#project.refreshHistory();
  }

  /** Shows the newest exploration that the project holds. */
  async load(): Promise<void> {
    const run = this.#project.history.runs.findLast(({ job, status }) => job === 'explore' && status === 'done');
    if (!run || run.id === this.found?.runId) return;
    this.found = await request('readExploration', { runId: run.id });
    this.revisionIds = {};
  }

  /** Keeps a design as a revision, once, and shows it in every view. Gives false if another is being opened. */
  async open(number: number): Promise<boolean> {
    if (!this.found || this.#isOpening) return false;
    this.#isOpening = true;
    try {
      const { found, revisionIds } = this;
      revisionIds[number] ??= (await request('keepExplored', { runId: found.runId, number })).revisionId;
      await this.#project.refreshHistory();
      await this.#project.returnTo(revisionIds[number]);
      return true;
    } finally {
      this.#isOpening = false;
    }
  }

  #inForce(lists: Lists): Required<Lists> | undefined {
    const { requirements, parsedDraft } = this.#project;
    const settings = parsedDraft.errors ? DEFAULT_SETTINGS : parsedDraft.settings;
    return requirements && listsInForce({ requirements, settings, lists });
  }
}

export const explorationOf = keptFor((project: ProjectState) => new ExplorationState(project));

import type { LabRun } from '../../core/model/lab-run.ts';
import type { LabelledRun } from '../../core/present/lab-runs.ts';
import type { ListedLabRun } from '../../preload/lab-contract.ts';
import { request } from '../state/bridge.ts';
import { workbench } from '../state/workbench.svelte.ts';
import { lab } from './lab.svelte.ts';
import { papers } from './papers.svelte.ts';

/** A project's runs and the Lab's own are numbered apart. */
export function labelOf({ store, id }: ListedLabRun): string {
  return `${store === 'lab' ? 'Lab run' : 'Run'} ${id}`;
}

/** The Lab's page of stored runs. It is made anew when another project is opened. */
export class StoredRuns {
  listed = $state.raw<ListedLabRun[]>();
  problems = $state.raw<string[]>([]);
  ticked = $state.raw<LabelledRun[]>([]);

  /** Whose runs it lists, beside the Lab's own. */
  readonly projectPath: string | undefined;

  constructor(projectPath: string | undefined) {
    this.projectPath = projectPath;
  }

  refresh(): void {
    workbench.attempt('The stored runs could not be listed', async () => {
      ({ runs: this.listed, problems: this.problems } = await request('listLabRuns', {}));
    });
  }

  isTicked(one: ListedLabRun): boolean {
    return this.ticked.some(({ label }) => label === labelOf(one));
  }

  tick(one: ListedLabRun, isOn: boolean): void {
    const others = (): LabelledRun[] => this.ticked.filter(({ label }) => label !== labelOf(one));
    if (isOn) this.#withRun(one, (run) => (this.ticked = [...others(), { label: labelOf(one), run }]));
    else this.ticked = others();
  }

  open(one: ListedLabRun): void {
    this.#withRun(one, (run) => (run.job === 'paper' ? papers.open(run.output) : lab.open(run)));
  }

  #withRun({ store, id }: ListedLabRun, use: (run: LabRun) => unknown): void {
    workbench.attempt('The run could not be read', async () => {
      use(JSON.parse(await request('readLabRun', { store, runId: id })) as LabRun);
    });
  }
}

import { randomUUID } from 'node:crypto';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { app, type BrowserWindow } from 'electron';
import { z } from 'zod';
import { cancelRun, ClusterRun } from '../cluster/cluster-run.ts';
import { parseSbatchOptions } from '../cluster/options.ts';
import { RunFolder } from '../cluster/run-folder.ts';
import { checkSlurmIsThere } from '../cluster/slurm.ts';
import { DIVISIBLE_JOBS } from '../core/jobs/divisible-jobs.ts';
import { jobs } from '../core/jobs/registry.ts';
import { InputError, parseInput } from '../core/model/input-error.ts';
import type { Answers, Payload } from '../preload/contract.ts';
import { openProject, type Project } from '../store/project.ts';
import type { Outcome } from '../store/records.ts';
import { ClusterRecords, type RunRecord } from './cluster-records.ts';
import { chooseFolder } from './file-dialogs.ts';
import { eventsTo } from './ipc.ts';
import { problemsOf } from './problems.ts';

type Collected = Answers['collectClusterRun'];
type Origin = Pick<Payload<'runJob'>, 'importId' | 'fromRevisionId'>;

const CANCEL = 'cancel';

/** Runs on a cluster outlive the app. Each stays listed until its result is stored, or it is cancelled. */
export class ClusterRuns {
  readonly records = new ClusterRecords(join(app.getPath('userData'), 'cluster'));
  readonly #window: BrowserWindow;
  /** By ticket. */
  readonly #followed = new Map<number, { id: string; stop: AbortController }>();

  constructor(window: BrowserWindow) {
    this.#window = window;
  }

  async chooseFolder(): Promise<string | undefined> {
    const title = "Choose a folder that the cluster's nodes see too";
    const folder = await chooseFolder(this.#window, title, this.records.settings.folder);
    if (folder !== undefined) this.records.change({ folder });
    return folder;
  }

  async start(
    request: Required<Pick<Payload<'runJob'>, 'onCluster'>> & Payload<'runJob'>,
    project?: Project,
  ): Promise<Collected> {
    const { ticket, input, seed, importId, fromRevisionId, onCluster } = request;
    const job = parseInput(z.enum(DIVISIBLE_JOBS), request.job, 'A job for a cluster');
    checkSlurmIsThere();
    if (project?.whyReadOnly !== undefined) throw new InputError(`${project.path}: ${project.whyReadOnly}`);
    const origin: Origin & Pick<RunRecord, 'projectPath'> = { projectPath: project?.path, importId, fromRevisionId };
    const shared = this.records.settings.folder ?? (await this.chooseFolder());
    if (shared === undefined) return null;
    const run = ClusterRun.prepare({ job, input, seed }, shared, join(import.meta.dirname, '../cluster'));
    const folder = run.folder.path;
    const listed = this.records.runs.find((one) => one.folder === folder && one.projectPath === origin.projectPath);
    const facts = {
      job,
      folder,
      tasks: run.tasks,
      startedAt: new Date().toISOString(),
      programVersion: app.getVersion(),
    };
    const record = listed ?? { id: randomUUID(), ...facts, ...onCluster, ...origin };
    this.records.add(record);
    return this.#follow(ticket, record, run);
  }

  collect(ticket: number, id: string): Promise<Collected> {
    const record = this.records.find(id);
    return this.#follow(ticket, record, ClusterRun.in(new RunFolder(record.folder)));
  }

  async discard(id: string): Promise<void> {
    const followed = [...this.#followed.values()].find((one) => one.id === id);
    if (followed) followed.stop.abort(CANCEL);
    else await this.#cancel(this.records.find(id));
  }

  cancel(ticket: number): void {
    this.#followed.get(ticket)?.stop.abort(CANCEL);
  }

  /** The tasks go on. */
  stopFollowing(): void {
    for (const { stop } of this.#followed.values()) stop.abort();
  }

  async #follow(ticket: number, record: RunRecord, run: ClusterRun): Promise<Collected> {
    if ([...this.#followed].some(([other, { id }]) => other === ticket || id === record.id))
      throw new InputError('This run is being collected already.');
    const [send, stop] = [eventsTo(this.#window.webContents), new AbortController()];
    const { sbatch, retries } = this.records.settings;
    this.#followed.set(ticket, { id: record.id, stop });
    send({ kind: 'job-queued', ticket });
    send({ kind: 'job-started', ticket });
    let output: object;
    try {
      const joined = await run.collect({
        sbatch: parseSbatchOptions([sbatch]),
        retries,
        signal: stop.signal,
        progress: (progress) => send({ kind: 'progress', ticket, progress }),
      });
      output = jobs[record.job].output.parse(joined);
    } catch (error) {
      if (stop.signal.reason === CANCEL) await this.#cancel(record);
      if (stop.signal.aborted) return null;
      // With nothing submitted, or nothing left to run, there is nothing to retry.
      if (!run.folder.readSubmission() || run.folder.finishedTasks().size >= run.tasks) this.records.remove(record);
      await this.#store(record, { status: 'failed', message: problemsOf(error).join('\n') }).catch(problemsOf);
      throw error;
    } finally {
      this.#followed.delete(ticket);
    }
    const runId = await this.#store(record, { status: 'done', output });
    this.records.remove(record);
    return { output: JSON.stringify(output), runId };
  }

  async #cancel(record: RunRecord): Promise<void> {
    const folder = new RunFolder(record.folder);
    // A finished run can be dropped on a machine without Slurm.
    if (existsSync(folder.path) && folder.finishedTasks().size < record.tasks) await cancelRun(folder);
    this.records.remove(record);
    // A run whose folder or project is gone must still be able to leave the list.
    await this.#store(record, { status: 'cancelled' }).catch(problemsOf);
  }

  /** Only now does the project learn of the run, so that it never counts it as interrupted. */
  async #store(record: RunRecord, outcome: Outcome): Promise<number | undefined> {
    const { projectPath, programVersion, importId, fromRevisionId } = record;
    if (projectPath === undefined) return undefined;
    const order = new RunFolder(record.folder).readOrder();
    const project = await openProject(projectPath);
    try {
      return project.atomically(() => {
        const startedAt = new Date(record.startedAt);
        const runId = project.startRun({ ...order, programVersion, importId, fromRevisionId, startedAt });
        project.finishRun(runId, outcome);
        return runId;
      });
    } finally {
      project.close();
    }
  }
}

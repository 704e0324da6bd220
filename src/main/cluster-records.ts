// The user's cluster settings, and the runs that have not been collected. They are kept apart from any project, since a
// project may be someone else's, and sbatch options can name programs.

import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { DEFAULT_RETRIES } from '../cluster/options.ts';
import { DIVISIBLE_JOBS } from '../core/jobs/divisible-jobs.ts';
import { InputError } from '../core/model/input-error.ts';
import { clusterOptionsSchema, onClusterSchema, type ClusterSettings } from '../preload/cluster-contract.ts';

const settingsSchema = clusterOptionsSchema.extend({ folder: z.string().optional() });
const runSchema = onClusterSchema.extend({
  id: z.uuid(),
  job: z.enum(DIVISIBLE_JOBS),
  folder: z.string(),
  tasks: z.int(),
  startedAt: z.iso.datetime(),
  programVersion: z.string(),
  projectPath: z.string().optional(),
  importId: z.int().optional(),
  fromRevisionId: z.int().optional(),
});
export type RunRecord = z.infer<typeof runSchema>;

export class ClusterRecords {
  readonly #folder: string;

  constructor(folder: string) {
    this.#folder = folder;
    mkdirSync(folder, { recursive: true });
  }

  get settings(): ClusterSettings {
    return this.#read(settingsSchema, 'settings.json') ?? { sbatch: '', retries: DEFAULT_RETRIES };
  }

  change(settings: Partial<ClusterSettings>): void {
    this.#write('settings.json', { ...this.settings, ...settings });
  }

  /** Oldest first. Each has a file of its own, so that two windows never overwrite each other's. */
  get runs(): RunRecord[] {
    return readdirSync(this.#folder)
      .flatMap((name) => (/^run-.*\.json$/.test(name) ? (this.#read(runSchema, name) ?? []) : []))
      .sort((a, b) => a.startedAt.localeCompare(b.startedAt));
  }

  find(id: string): RunRecord {
    const run = this.runs.find((one) => one.id === id);
    if (!run) throw new InputError('That run has been collected or discarded.');
    return run;
  }

  add(run: RunRecord): void {
    this.#write(`run-${run.id}.json`, run);
  }

  remove({ id }: RunRecord): void {
    rmSync(join(this.#folder, `run-${id}.json`), { force: true });
  }

  #read<Schema extends z.ZodType>(schema: Schema, name: string): z.output<Schema> | undefined {
    try {
      return schema.parse(JSON.parse(readFileSync(join(this.#folder, name), 'utf8')));
    } catch {
      return undefined;
    }
  }

  #write(name: string, document: unknown): void {
    const path = join(this.#folder, name);
    writeFileSync(`${path}.part`, JSON.stringify(document), { flush: true });
    renameSync(`${path}.part`, path);
  }
}

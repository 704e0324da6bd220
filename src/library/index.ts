// What `import … from 'meshwright'` gives: the jobs that the app and the command line run, and their data.

import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { EXAMPLE_NAMES, findExample } from '../core/import/examples.ts';
import { importRequirements, type Imported, type ImportOptions } from '../core/import/import-requirements.ts';
import type { JobInput, JobName, JobOutput } from '../core/jobs/registry.ts';
import { InputError } from '../core/model/input-error.ts';
import type { ReportProgress } from '../core/model/progress.ts';
import { DEFAULT_SEED, type SettingsInput } from '../core/model/settings.ts';
import { runJob } from '../threads/run-job.ts';
import { EXAMPLE_FOLDER, RESOURCE_FOLDER, WORKER_PATH } from '../tools/installation.ts';
import { localToolbox } from '../tools/local-toolbox.ts';

export { trafficTotals, type TrafficTotals } from '../core/analyse/traffic-totals.ts';
export { applyRemedy, remedyAction, type Remedied } from '../core/edit/apply-remedy.ts';
export { formatJson } from '../core/export/format-json.ts';
export { renderReport } from '../core/export/report.ts';
export { renderSwitchCsv, renderSwitchDef } from '../core/export/switch-positions.ts';
export { renderWorkbook } from '../core/export/workbook.ts';
export type { ImportChoices } from '../core/import/choices.ts';
export { COLUMN_ROLES, type ColumnRole } from '../core/import/roles.ts';
export { findDevice, MEMORY_DEVICES } from '../core/memory/devices.ts';
export { readDramsim3Config, type MemorySystem } from '../core/memory/dramsim3-config.ts';
export { estimateMemory, type MemoryEstimate, type MemoryLoad } from '../core/memory/estimate.ts';
export { Cancelled } from '../core/model/cancellation.ts';
export type { Contestant, DesignResult } from '../core/model/design-result.ts';
export { designSchema, type Design } from '../core/model/design.ts';
export type { Domain } from '../core/model/domains.ts';
export type { Diagnosis, Remedy } from '../core/model/explanations.ts';
export { isInputError } from '../core/model/input-error.ts';
export type { LabRun } from '../core/model/lab-run.ts';
export type { LatencyParts } from '../core/model/latency-parts.ts';
export { memoryDeviceSchema, type MemoryDevice } from '../core/model/memory-device.ts';
export { parseDesign } from '../core/design/parse-design.ts';
export { withLocks } from '../core/design/with-locks.ts';
export { PAPERS } from '../core/model/papers.ts';
export type { Progress } from '../core/model/progress.ts';
export { requirementsSchema, type Requirements } from '../core/model/requirements.ts';
export { settingsSchema, type Settings } from '../core/model/settings.ts';
export { technologySchema, type Technology } from '../core/model/technology.ts';
export type { DrawnTopology } from '../core/model/topology.ts';
export { listLabRuns, readLabRun } from '../store/lab-runs.ts';
export { openProject, type Project } from '../store/project.ts';
export { VERSION } from '../tools/installation.ts';
export { writeRtl, type WriteRtlOptions, type WrittenRtl } from '../tools/write-rtl.ts';
export { importRequirements, InputError };
export type { Imported, ImportOptions, JobInput, JobName, JobOutput, SettingsInput };

export interface RunOptions {
  /** 1 if absent. */
  seed?: number;
  /** All cores if absent. The result does not depend on it. */
  threads?: number;
  progress?: ReportProgress;
  /** Stops the job. A design then gives the best that it has verified; with none, a job rejects with `Cancelled`. */
  signal?: AbortSignal;
  /** The path of a cell library, for the job `synthesize`. */
  liberty?: string;
}

/** Runs a job on worker threads. Bad input rejects with an `InputError`; a limit that is not met is a result. */
export function run<Name extends JobName>(
  job: Name,
  input: JobInput<Name>,
  { seed = DEFAULT_SEED, liberty, ...options }: RunOptions = {},
): Promise<JobOutput<Name>> {
  const tools = localToolbox({ resources: RESOURCE_FOLDER, liberty });
  return runJob(job, input, seed, { ...options, workerPath: WORKER_PATH, tools });
}

/** Reads requirements in any format that `meshwright import` takes. */
export async function importFiles(paths: string[], options?: ImportOptions): Promise<Imported> {
  const files = await Promise.all(paths.map(async (name) => ({ name, bytes: await readFile(name) })));
  return importRequirements(files, options);
}

/** A bundled example, with the settings that it is meant for. */
export async function importExample(name: string): Promise<Imported & { settings: SettingsInput }> {
  const example = findExample(name);
  if (!example) throw new InputError(`There is no example named "${name}". On offer: ${EXAMPLE_NAMES.join(', ')}.`);
  const imported = await importFiles(example.files.map((file) => join(EXAMPLE_FOLDER, file)));
  return { ...imported, settings: example.settings ?? {} };
}

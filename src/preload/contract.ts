// All that the window and the main process can say to each other. Main validates with these schemas; the window
// imports only the types. No request names a path that the user has not chosen in a dialog.
import { z } from 'zod';
import type { TrafficTotals } from '../core/analyse/traffic-totals.ts';
import { importChoicesSchema, type ImportChoices } from '../core/import/choices.ts';
import type { Configured } from '../core/import/configs/read-configuration.ts';
import type { Survey } from '../core/import/survey.ts';
import { jobs, type JobName } from '../core/jobs/registry.ts';
import type { Exploration } from '../core/model/exploration.ts';
import type { Progress } from '../core/model/progress.ts';
import type { Requirements } from '../core/model/requirements.ts';
import { seedSchema } from '../core/model/settings.ts';
import type { Technology } from '../core/model/technology.ts';
import type { TraceFile } from '../core/simulate/synthetic/trace.ts';
import type { StoredImport } from '../store/records.ts';
import { archiveSchemas, type ArchiveAnswers, type History } from './archive-contract.ts';
import { clusterSchemas, onClusterSchema, type ClusterAnswers } from './cluster-contract.ts';
import { desktopSchemas, type DesktopAnswers } from './desktop-contract.ts';
import { editingSchemas, type EditingAnswers } from './editing-contract.ts';
import { labSchemas, type LabAnswers } from './lab-contract.ts';
import { rtlSchemas, type RtlAnswers } from './rtl-contract.ts';

export type { History };

const nothing = z.strictObject({});
const id = z.int().min(1);
/** Chosen by the window, to tell the progress of its jobs apart and to cancel one. */
const ticket = z.int().min(0);
/** A revision with the result that it was made with, or with that of a later run on it. */
const result = { revisionId: id, runId: id.optional() };

const into = z.enum(['new-project', 'open-project']);

export const requestSchemas = {
  ...archiveSchemas,
  ...clusterSchemas,
  ...desktopSchemas,
  ...editingSchemas,
  ...labSchemas,
  ...rtlSchemas,
  readStartPage: nothing,
  previewImport: z.strictObject({
    ticket,
    source: z.discriminatedUnion('from', [
      z.strictObject({ from: z.literal('dialog') }),
      z.strictObject({
        from: z.literal('bytes'),
        files: z.array(z.strictObject({ name: z.string().min(1).max(255), bytes: z.instanceof(Uint8Array) })).min(1),
      }),
    ]),
    into,
  }),
  /** Reads the files of the preview again. */
  reviseImport: z.strictObject({ ticket, choices: importChoicesSchema }),
  applyImport: z.strictObject({ into }),
  discardImport: nothing,
  openExample: z.strictObject({ ticket, name: z.string() }),
  /** A revision with its verdicts, or requirements alone as JSON text. */
  saveWorkbook: z.union([z.strictObject(result), z.strictObject({ json: z.string() })], {
    // A union would say only that the input is invalid.
    error: ({ errors }) => errors.flat().find(({ code }) => code === 'unrecognized_keys')?.message,
  }),
  saveTemplate: nothing,
  chooseConfiguration: nothing,
  /** Without `recentPath`, a dialog asks. */
  openProject: z.strictObject({ recentPath: z.string().optional() }),
  /** The project that the system has handed to the app, as on a double click, if there is one. */
  openHandedProject: nothing,
  readImport: z.strictObject({ importId: id }),
  /** A report states `caution` among its warnings. */
  saveResult: z.strictObject({
    ...result,
    as: z.enum(['report', 'pdf', 'design', 'def', 'switches']),
    caution: z.string().optional(),
  }),
  chooseTechnology: nothing,
  readExploration: z.strictObject({ runId: id }),
  saveExploration: z.strictObject({ runId: id }),
  /** Makes a revision of one design of an exploration. */
  keepExplored: z.strictObject({ runId: id, number: id }),
  chooseTrace: nothing,
  readPatterns: nothing,
  /** `input` is checked against the schema of the job named. */
  runJob: z.strictObject({
    ticket,
    job: z.enum(Object.keys(jobs) as JobName[]),
    input: z.unknown(),
    seed: seedSchema,
    /** Of the project that the next two belong to. It must be the open one. */
    path: z.string().optional(),
    importId: id.optional(),
    fromRevisionId: id.optional(),
    onCluster: onClusterSchema.optional(),
  }),
  /** `input` is that of the job `cmp`. Its design joins the open project if that has such designs, or else becomes a new one. */
  designMultiprocessor: z.strictObject({ ticket, input: z.unknown(), seed: seedSchema }),
  cancelJob: z.strictObject({ ticket }),
  /** The job ends with the best design that it has verified. */
  stopJob: z.strictObject({ ticket }),
};

export interface OpenProject {
  name: string;
  path: string;
  newestImportId: number | undefined;
  history: History;
  isReadOnly: boolean;
  /** What opening it found or did. */
  notices: string[];
}

export interface ImportPreview extends Pick<Survey, 'sheets' | 'findings'> {
  fileNames: string[];
  choices: ImportChoices;
  isForOpenProject: boolean;
  /** Null while there is a problem. */
  counts: Record<'cores' | 'flows' | 'chains' | 'modes', number> | null;
  totals: TrafficTotals | null;
  /** Only if the files are for the open project, which has to merge them with its edits. */
  requirements: Requirements | null;
}

export interface RecentProject {
  name: string;
  path: string;
}

export interface StoredExploration extends Exploration {
  runId: number;
  importId?: number;
  requirements: Requirements;
  /** By the design's number, for those that have been kept. */
  revisionIds: Partial<Record<number, number>>;
}

export interface FinishedJob<Output = unknown> {
  output: Output;
  /** Where the open project, if there is one, keeps the run and the revision that it made. */
  runId?: number;
  revisionId?: number;
}

/** Null stands for a dialog or a job that the user cancelled. */
export interface Answers
  extends ArchiveAnswers, ClusterAnswers, DesktopAnswers, EditingAnswers, LabAnswers, RtlAnswers {
  readStartPage: { version: string; formats: string[]; recent: RecentProject[] };
  /** An `ImportPreview` as JSON text, like the next. */
  previewImport: string | null;
  reviseImport: string | null;
  applyImport: OpenProject;
  discardImport: null;
  openExample: OpenProject | null;
  saveWorkbook: { path: string } | null;
  saveTemplate: { path: string } | null;
  chooseConfiguration: (Configured & { warnings: string[] }) | null;
  openProject: OpenProject | null;
  openHandedProject: OpenProject | null;
  readImport: StoredImport;
  saveResult: { path: string } | null;
  chooseTechnology: Technology | null;
  chooseTrace: TraceFile | null;
  readPatterns: { name: string; description: string }[];
  readExploration: StoredExploration;
  saveExploration: { path: string } | null;
  keepExplored: { revisionId: number };
  /** The output is JSON text: the bridge copies objects one by one, which would freeze the window on a large result. */
  runJob: FinishedJob<string> | null;
  designMultiprocessor: { path: string; revisionId: number } | null;
  cancelJob: null;
  stopJob: null;
}

export type RequestName = keyof typeof requestSchemas;
export type Payload<Name extends RequestName> = z.output<(typeof requestSchemas)[Name]>;

/** Errors travel as values, because Electron rewrites the message of a thrown one and drops its fields. */
export type Reply<Value> = { ok: true; value: Value } | { ok: false; problems: string[] };

export type AppEvent =
  | { kind: 'job-queued'; ticket: number }
  | { kind: 'job-started'; ticket: number }
  | { kind: 'progress'; ticket: number; progress: Progress }
  | { kind: 'command'; id: string }
  | { kind: 'project-handed' }
  /** The open project is about to be left. */
  | { kind: 'flush' };

export interface Bridge {
  request<Name extends RequestName>(name: Name, payload: Payload<Name>): Promise<Reply<Answers[Name]>>;
  onEvent(listener: (event: AppEvent) => void): void;
}

// The part of the contract that reads the Lab's stored runs.

import { z } from 'zod';
import type { LabRunHead } from '../core/model/lab-run.ts';

/** `lab`: the file that takes the runs for which no project is open. */
const store = z.enum(['project', 'lab']);

export const labSchemas = {
  listLabRuns: z.strictObject({}),
  readLabRun: z.strictObject({ store, runId: z.int().min(1) }),
};

export interface ListedLabRun extends Omit<LabRunHead, 'input'> {
  store: z.infer<typeof store>;
  title: string;
}

export interface LabAnswers {
  /** Newest first. `problems` say why a store could not be read. */
  listLabRuns: { runs: ListedLabRun[]; problems: string[] };
  /** A `LabRun` as JSON text. */
  readLabRun: string;
}

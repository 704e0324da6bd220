import { z } from 'zod';
import type { JobName } from '../core/jobs/registry.ts';
import { progressSchema } from '../core/model/progress.ts';

/** From main to a utility process, which runs this one job. */
export interface JobOrder {
  job: JobName;
  input: unknown;
  seed: number;
  /** The path of a cell library, which the user has chosen in a dialog. */
  liberty?: string;
}

/** From a utility process to main. */
export const jobMessageSchema = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('progress'), progress: progressSchema }),
  z.object({ kind: z.literal('done'), output: z.unknown() }),
  z.object({ kind: z.literal('failed'), problems: z.array(z.string()) }),
]);
export type JobMessage = z.infer<typeof jobMessageSchema>;

// A finished run of the Lab, as a project keeps it.

import { z } from 'zod';
import { paperResultSchema } from './paper-result.ts';
import { rankingSchema } from './ranking.ts';
import { simulationResultSchema, sweepResultSchema } from './simulation-result.ts';

export const LAB_OUTPUTS = {
  simulate: simulationResultSchema,
  sweep: sweepResultSchema,
  rank: rankingSchema,
  paper: paperResultSchema,
};
export type LabJob = keyof typeof LAB_OUTPUTS;

export function isLabJob(job: string): job is LabJob {
  return Object.hasOwn(LAB_OUTPUTS, job);
}

/** As the job was given it, with or without its defaults. */
export const labInputSchema = z.record(z.string(), z.unknown());

export interface LabRunHead {
  id: number;
  job: LabJob;
  seed: number;
  startedAt: string;
  programVersion: string;
  input: z.infer<typeof labInputSchema>;
}

export type LabRun = {
  [Job in LabJob]: LabRunHead & { job: Job; output: z.infer<(typeof LAB_OUTPUTS)[Job]> };
}[LabJob];

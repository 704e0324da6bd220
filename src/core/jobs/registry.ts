import type { z } from 'zod';
import { InputError, parseInput } from '../model/input-error.ts';
import { seedSchema } from '../model/settings.ts';
import { calibrateJob } from './calibrate.ts';
import { checkJob } from './check.ts';
import { cmpJob } from './cmp.ts';
import { designJob } from './design.ts';
import { exploreJob } from './explore.ts';
import { exportRtlJob } from './export-rtl.ts';
import { importJob, surveyJob } from './import.ts';
import type { Job, JobContext } from './job.ts';
import { limitJob } from './limit.ts';
import { memoryJob } from './memory.ts';
import { paperJob } from './paper.ts';
import { placeJob } from './place.ts';
import { rankJob } from './rank.ts';
import { redesignJob } from './redesign.ts';
import { refitJob } from './refit.ts';
import { simulateJob } from './simulate.ts';
import { sweepJob } from './sweep.ts';
import { synthesizeJob } from './synthesize.ts';
import { verifyRtlJob } from './verify-rtl.ts';
import { verifyJob } from './verify.ts';

export const jobs = {
  import: importJob,
  survey: surveyJob,
  place: placeJob,
  design: designJob,
  redesign: redesignJob,
  refit: refitJob,
  verify: verifyJob,
  check: checkJob,
  explore: exploreJob,
  simulate: simulateJob,
  sweep: sweepJob,
  limit: limitJob,
  rank: rankJob,
  paper: paperJob,
  cmp: cmpJob,
  memory: memoryJob,
  'export-rtl': exportRtlJob,
  'verify-rtl': verifyRtlJob,
  synthesize: synthesizeJob,
  calibrate: calibrateJob,
};

export type JobName = keyof typeof jobs;
export type JobInput<Name extends JobName> = z.input<(typeof jobs)[Name]['input']>;
export type JobOutput<Name extends JobName> = z.output<(typeof jobs)[Name]['output']>;

/** Validates the input, fills in its defaults, and runs the job. */
export async function executeJob<Name extends JobName>(
  name: Name,
  input: JobInput<Name>,
  seed: number,
  context: JobContext,
): Promise<JobOutput<Name>> {
  if (!Object.hasOwn(jobs, name))
    throw new InputError(`There is no job "${name}". On offer: ${Object.keys(jobs).join(', ')}.`);
  const job: Job<z.ZodType, z.ZodType> = jobs[name];
  const output = await job.run(parseInput(job.input, input, name), parseInput(seedSchema, seed, 'seed'), context);
  return output as JobOutput<Name>;
}

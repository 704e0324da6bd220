import { z } from 'zod';
import { importRequirements } from '../import/import-requirements.ts';
import { requirementsSchema } from '../model/requirements.ts';
import { defineJob } from './job.ts';

export const importJob = defineJob({
  input: z.strictObject({
    files: z.array(
      z.strictObject({ name: z.string(), bytes: z.custom<Uint8Array>((bytes) => bytes instanceof Uint8Array) }),
    ),
    unit: z.string().optional(),
    unitOptional: z.boolean().optional(),
  }),
  output: z.object({ requirements: requirementsSchema, warnings: z.array(z.string()) }),
  run: ({ files, ...options }) => importRequirements(files, options),
});

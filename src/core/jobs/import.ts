import { z } from 'zod';
import { importChoicesSchema } from '../import/choices.ts';
import { explanationSchema, importRequirements } from '../import/import-requirements.ts';
import { surveyFiles, surveySchema } from '../import/survey.ts';
import { requirementsSchema } from '../model/requirements.ts';
import { defineJob } from './job.ts';

const input = importChoicesSchema.extend({
  files: z.array(
    z.strictObject({ name: z.string(), bytes: z.custom<Uint8Array>((bytes) => bytes instanceof Uint8Array) }),
  ),
  unitOptional: z.boolean().optional(),
  remembered: importChoicesSchema.optional(),
});

/** As `import`, but it does not fail on a problem: it shows the sheets, and what was found where. */
export const surveyJob = defineJob({
  input,
  output: surveySchema,
  run: ({ files, ...options }) => surveyFiles(files, options),
});

export const importJob = defineJob({
  input: input.extend({ explain: z.boolean().optional() }),
  output: z.object({
    requirements: requirementsSchema,
    warnings: z.array(z.string()),
    explanation: explanationSchema.optional(),
  }),
  run: ({ files, ...options }) => importRequirements(files, options),
});

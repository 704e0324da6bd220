import { z } from 'zod';
import { DEFAULT_TECHNOLOGY } from '../cost/default-technology.ts';
import { calibrationSchema, synthesisSchema } from '../model/rtl-result.ts';
import { technologySchema } from '../model/technology.ts';
import { calibrate } from '../rtl/calibrate.ts';
import { defineJob } from './job.ts';

export const calibrateJob = defineJob({
  input: z.strictObject({
    runs: z.array(synthesisSchema).min(1),
    /** It gives all that synthesis does not. */
    technology: technologySchema.default(DEFAULT_TECHNOLOGY),
    name: z.string().min(1).optional(),
  }),
  output: calibrationSchema,
  run: ({ runs, technology, name }) => calibrate(runs, technology, name),
});

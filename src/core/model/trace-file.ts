import { z } from 'zod';
import { describeExcess, WORK_LIMITS } from './work-limits.ts';

export const traceMB = (bytes: number): number => Math.ceil(bytes / 1e6);

export const storedTraceSchema = z.strictObject({ name: z.string(), text: z.string() });

export const traceSchema = storedTraceSchema.extend({
  text: z.string().max(WORK_LIMITS.traceMB.most * 1e6, {
    error: ({ input }) => describeExcess('traceMB', traceMB((input as string).length)),
  }),
});

import { limitResultSchema, type LimitResult } from '../model/ranking.ts';
import { notesOnLimits } from '../rank/limits.ts';
import { workloadOf, workloadSchema, type Workload } from '../rank/workload.ts';
import { defineJob, type JobContext } from './job.ts';

export const limitJob = defineJob({
  input: workloadSchema,
  output: limitResultSchema,
  run: (input, seed, context) => findLimits(workloadOf(input), seed, context),
});

export async function findLimits(workload: Workload, seed: number, context: JobContext): Promise<LimitResult> {
  context.progress({ stage: 'Finding the limit', fraction: 0 });
  const limits = await context.run('limits', workload, seed);
  const { experiment, rateUnit, notes } = workload;
  return { mesh: experiment.mesh, rateUnit, limits, notes: [...notesOnLimits(limits), ...notes] };
}

import { availableParallelism } from 'node:os';
import type { JobInput, JobName } from '../src/core/jobs/registry.ts';
import { exampleRequirements } from './examples.ts';
import { printTable } from './table.ts';
import { timedJob } from './timed-job.ts';

async function speedUp<Name extends JobName>(title: string, name: Name, input: JobInput<Name>) {
  const alone = await timedJob(name, input, { threads: 1 });
  const shared = await timedJob(name, input);
  return {
    Job: title,
    'One core, s': alone.seconds.toFixed(1),
    'All cores, s': shared.seconds.toFixed(1),
    'Speed-up': `${(alone.seconds / shared.seconds).toFixed(2)}×`,
    'Same result': JSON.stringify(alone.output) === JSON.stringify(shared.output) ? 'yes' : 'NO',
  };
}

export async function benchCores(): Promise<void> {
  const { output } = await timedJob('design', { requirements: exampleRequirements('modem') });
  printTable(`Work spread over ${availableParallelism()} cores`, [
    await speedUp('sweep, 8×8 uniform', 'sweep', {}),
    await speedUp('verify, the modem on 4 seeds', 'verify', { design: output.design, seeds: 4 }),
  ]);
}

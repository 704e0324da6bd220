import { localContext } from '../jobs/job.ts';
import { executeJob } from '../jobs/registry.ts';

const results = new Map<string, Promise<unknown>>();

function losingNothing(_key, value) {
  if (value instanceof Map || value instanceof Set) return [...value];
  return typeof value === 'number' && !Number.isFinite(value) ? String(value) : value;
}

/**
 * Like `runJob`, but a trial that has been simulated with the same input and seed is not simulated again, as where
 * designs have one baseline. Not for a test of whether a seed gives the same result twice.
 */
export function runJobSharingTrials(name, input, seed = 1) {
  const local = localContext();
  async function run(task, taskInput, taskSeed) {
    if (task !== 'trial') return local.run(task, taskInput, taskSeed);
    const key = JSON.stringify([taskInput, taskSeed], losingNothing);
    if (!results.has(key)) results.set(key, local.run(task, taskInput, taskSeed));
    return structuredClone(await results.get(key));
  }
  return executeJob(name, input, seed, { ...local, run });
}

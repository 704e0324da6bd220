import { parseInput } from '../model/input-error.ts';
import { seedSchema } from '../model/settings.ts';
import type { Division } from './division.ts';
import { divideExploration, exploreJob } from './explore.ts';
import type { JobOutput } from './registry.ts';
import { divideSweep, sweepJob } from './sweep.ts';

export const DIVISIBLE_JOBS = ['explore', 'sweep'] as const;
export type DivisibleJob = (typeof DIVISIBLE_JOBS)[number];

const DIVIDERS: { [Name in DivisibleJob]: (input: unknown, seed: number) => Division<JobOutput<Name>> } = {
  explore: (input, seed) => divideExploration(parseInput(exploreJob.input, input, 'explore'), seed),
  sweep: (input, seed) => divideSweep(parseInput(sweepJob.input, input, 'sweep'), seed),
};

export function divideJob<Name extends DivisibleJob>(
  name: Name,
  input: unknown,
  seed: number,
): Division<JobOutput<Name>> {
  return DIVIDERS[name](input, parseInput(seedSchema, seed, 'seed'));
}

import type { ExperimentInput } from '../../src/core/model/experiment.ts';
import type { SimulationResult } from '../../src/core/model/simulation-result.ts';
import { timedJob } from '../timed-job.ts';

/** By the name of its column. */
export type Contenders = Record<string, ExperimentInput>;

export const square = (side: number): ExperimentInput => ({ mesh: { rows: side, cols: side } });
export const routings = (...names: string[]): Contenders =>
  Object.fromEntries(names.map((routing) => [routing, { routing }]));

export function selections(routing: string, ...names: string[]): Contenders {
  return Object.fromEntries(names.map((selection) => [selection, { routing, selection }]));
}

export function gain(value: number, base: number): string {
  return `${value >= base ? '+' : ''}${(100 * (value / base - 1)).toFixed(1)}%`;
}

export async function runAt(rate: number, experiment: ExperimentInput): Promise<SimulationResult> {
  return (
    await timedJob(
      'simulate',
      { warmupCycles: 10_000, cycles: 100_000, detail: true, ...experiment, rate },
      { threads: 1 },
    )
  ).output;
}

export const mean = (values: number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;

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

/** Where the mean latency is three times that of zero load. */
export async function saturationOf(experiment: ExperimentInput): Promise<number> {
  const { output } = await timedJob('sweep', { precision: 0.02, maxCycles: 40_000, ...experiment });
  return output.saturationRate ?? output.channelLoadBound;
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

export async function each<Value>(
  contenders: Contenders,
  measure: (contender: ExperimentInput) => Promise<Value>,
): Promise<Record<string, Value>> {
  const values: Record<string, Value> = {};
  for (const [name, contender] of Object.entries(contenders)) values[name] = await measure(contender);
  return values;
}

export function saturations(contenders: Contenders, experiment: ExperimentInput): Promise<Record<string, number>> {
  return each(contenders, (contender) => saturationOf({ ...experiment, ...contender }));
}

export function cells<Value>(values: Record<string, Value>, text: (value: Value) => string): Record<string, string> {
  return Object.fromEntries(Object.entries(values).map(([name, value]) => [name, text(value)]));
}

export const rateCells = (rates: Record<string, number>): Record<string, string> =>
  cells(rates, (rate) => rate.toFixed(3));
export const mean = (values: number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;

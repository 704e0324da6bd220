import { MAX_BATCHES } from './kernel/layout.ts';
import { LatencyRecord } from './latency-record.ts';
import type { Simulator } from './simulator.ts';

const FIRST_BATCH_CYCLES = 16;
/** With fewer complete batches than this, the oldest packet under way is too old to call the network settled. */
const LEAST_COMPLETE_BATCHES = 0.75 * MAX_BATCHES;

/**
 * How many leading batches to drop so that the rest have the least standard error: the marginal standard error rule
 * (White, 1997). A series that is still rising gives a cut in its second half.
 */
export function truncationPoint(means: number[]): number {
  let best = { cut: 0, error: Infinity };
  // The last few are left out as candidates: they can agree by chance.
  for (let cut = 0; cut < means.length - 4; cut++) {
    const rest = means.slice(cut);
    const mean = rest.reduce((sum, value) => sum + value, 0) / rest.length;
    const error = rest.reduce((sum, value) => sum + (value - mean) ** 2, 0) / rest.length ** 2;
    if (error < best.error) best = { cut, error };
  }
  return best.cut;
}

/** Runs until latency has stopped rising, or `maxCycles` have passed, and forgets what was recorded on the way. */
export function warmUp(simulator: Simulator, maxCycles: number): void {
  for (let batchCycles = FIRST_BATCH_CYCLES; simulator.cycle < maxCycles; batchCycles *= 2) {
    simulator.setWindow(0, Infinity, batchCycles);
    simulator.runUntil(Math.min(maxCycles, batchCycles * MAX_BATCHES));
    simulator.survey();
    if (hasSettled(LatencyRecord.merge(simulator.records), batchCycles)) break;
    for (const record of simulator.records) record.halveBatches();
  }
}

function hasSettled(all: LatencyRecord, batchCycles: number): boolean {
  const complete = Math.min(MAX_BATCHES, Math.floor(all.oldestPending / batchCycles));
  if (complete < LEAST_COMPLETE_BATCHES) return false;
  const means = Array.from({ length: complete }, (_, index) => all.batch(index))
    .filter(({ packets }) => packets > 0)
    .map(({ packets, sum }) => sum / packets);
  return truncationPoint(means) <= means.length / 2;
}

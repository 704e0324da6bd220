// Runs one job of a built library, ours or the release's, and prints its figures. It is a process of its own so that
// its peak memory and its start are its own.

import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import type * as Library from '../src/library/index.ts';
import { keepHeapSmall } from '../src/threads/small-heap.ts';
import type { DesignOrder, TimedDesign } from './timed-design.ts';

const { library, job, input, seed, hasSmallHeap } = JSON.parse(readFileSync(0, 'utf8')) as DesignOrder;
if (hasSmallHeap) keepHeapSmall();
const { run } = (await import(pathToFileURL(library).href)) as typeof Library;

const started = performance.now();
const seconds = (): number => (performance.now() - started) / 1000;
const heard: Pick<TimedDesign, 'estimateS' | 'verified'> = { verified: [] };
const { design, result } = await run(job, input, {
  seed,
  progress({ estimate, verified }) {
    if (estimate) heard.estimateS ??= seconds();
    if (verified) heard.verified.push({ seconds: seconds(), areaMm2: verified.areaMm2 });
  },
});
const timed: TimedDesign = {
  ...heard,
  seconds: seconds(),
  peakMiB: process.resourceUsage().maxRSS / 1024,
  design,
  isVerified: result.verified,
  baseline: result.baseline,
};
process.stdout.write(JSON.stringify(timed));

import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { designCost } from '../src/core/analyse/design-cost.ts';
import { interfaceAreaMm2 } from '../src/core/analyse/interface-areas.ts';
import { parseDesign } from '../src/core/design/parse-design.ts';
import type { JobInput } from '../src/core/jobs/registry.ts';
import type { DesignResult } from '../src/core/model/design-result.ts';
import type { Design } from '../src/core/model/design.ts';
import { demandOf } from '../src/core/protocol/demand.ts';

export interface DesignOrder {
  library: string;
  job: 'design' | 'redesign';
  input: JobInput<'design' | 'redesign'>;
  seed: number;
  /** As our command line has it. */
  hasSmallHeap: boolean;
}

export interface TimedDesign {
  seconds: number;
  /** To the first estimate, and to each verified design on the way. The release tells of neither. */
  estimateS?: number;
  verified: { seconds: number; areaMm2: number }[];
  peakMiB: number;
  design: Design;
  isVerified: boolean;
  baseline: DesignResult['baseline'];
}

/** A checkout of release 0.1.0 in which `npm run build` has been run. */
export const RELEASE = process.env.MESHWRIGHT_RELEASE;
export const OURS = join(import.meta.dirname, '..');

export function timeDesign(
  input: DesignOrder['input'],
  seed = 1,
  checkout = OURS,
  hasSmallHeap = checkout === OURS,
): TimedDesign {
  const job = 'earlier' in input ? 'redesign' : 'design';
  const order: DesignOrder = { library: join(checkout, 'out/cli/library.js'), job, input, seed, hasSmallHeap };
  const options = { input: JSON.stringify(order), encoding: 'utf8', maxBuffer: 2 ** 30 } as const;
  return JSON.parse(
    execFileSync(process.execPath, [join(import.meta.dirname, 'one-design.ts')], options),
  ) as TimedDesign;
}

/** By today's cost model, whichever program made the design. */
export function areasOf(timed: TimedDesign): { networkMm2: number; withInterfacesMm2: number } {
  const design = parseDesign(timed.design, 'design');
  const networkMm2 = designCost(design, demandOf(design)).areaMm2;
  return { networkMm2, withInterfacesMm2: networkMm2 + interfaceAreaMm2(design) };
}

// A chip multiprocessor in a closed loop: processors on the rim, banks of a shared cache inside, DRAM on the corners.

import { z } from 'zod';
import { storedTraceSchema } from './trace-file.ts';
import { countUpTo, listUpTo } from './work-limits.ts';

const share = z.number().min(0).max(1);
const cycles = countUpTo('memoryCycles', { least: 0 });

export const phaseSchema = z.strictObject({
  /** Of each thread. */
  instructions: countUpTo('instructions'),
  /** Misses of the private cache for each 1,000 instructions. */
  missesPerKilo: z.number().min(0).max(1000),
  /** The shares of those that also miss the shared cache, and that are for writing. */
  sharedMissShare: share,
  writeShare: share,
  /** The share of the writes that find copies of their line in other private caches. */
  sharingShare: share.default(0),
});
export type Phase = z.infer<typeof phaseSchema>;

export const PROFILE_NAMES = ['mixed', 'compute', 'streaming', 'sharing'] as const;
export const LOOKUPS = ['home', 'search'] as const;

export const workloadSchema = z.strictObject({
  /** A built-in profile, or phases of the user's own. A trace replaces it. */
  profile: z.union([z.enum(PROFILE_NAMES), listUpTo('phases', phaseSchema).min(1)]).default('mixed'),
  trace: storedTraceSchema.optional(),
  /** Every tile of the rim but the corners, if absent. */
  processors: z.int().min(1).optional(),
  /** `home`: the address gives the bank. `search`: lines move towards their users, and every bank is asked. */
  lookup: z.enum(LOOKUPS).default('home'),
  lineBytes: countUpTo('lineBytes', { least: 8 }).default(64),
  /** For a trace: each private cache, and all banks together. */
  privateCacheKiB: countUpTo('privateCacheKiB', { least: 0 }).default(64),
  sharedCacheKiB: countUpTo('sharedCacheKiB').default(4096),
  bankCycles: cycles.default(10),
  dramCycles: cycles.default(100),
  /** The misses that a thread may have under way before it stands still. */
  outstanding: countUpTo('outstandingMisses').default(1),
  /** Assignments of threads to processors that the search sees. Twice as many others, and at least 12, judge its result. */
  placements: countUpTo('placements').default(8),
  /** The limit: how much longer than on the baseline the workload may run, as a share. */
  slowdown: z.number().min(0).max(10).default(0.05),
});
export type Workload = z.infer<typeof workloadSchema>;

export const runTimeSchema = z.object({
  /** Says whether the workload is a synthetic profile or a trace. */
  workload: z.string(),
  slowdownLimit: z.number(),
  /** On assignments of threads, and seeds, that the search never saw. */
  placements: z.array(z.object({ cycles: z.number(), baselineCycles: z.number() })),
  meanSlowdown: z.number(),
  worstSlowdown: z.number(),
  /** The upper end of the mean's 95% interval. */
  upperSlowdown: z.number(),
  met: z.boolean(),
  /** From a miss of a private cache to the arrival of its line. */
  meanMissNs: z.number(),
  baselineMissNs: z.number(),
});
export type RunTime = z.infer<typeof runTimeSchema>;

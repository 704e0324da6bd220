// A chip multiprocessor in a closed loop: processors on the rim, banks of a shared cache inside, DRAM on the corners.

import { z } from 'zod';

const share = z.number().min(0).max(1);
const cycles = z.int().min(0).max(1e6);

export const phaseSchema = z.strictObject({
  /** Of each thread. */
  instructions: z.int().min(1).max(1e9),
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
  profile: z.union([z.enum(PROFILE_NAMES), z.array(phaseSchema).min(1).max(1000)]).default('mixed'),
  trace: z.strictObject({ name: z.string(), text: z.string() }).optional(),
  /** Every tile of the rim but the corners, if absent. */
  processors: z.int().min(1).optional(),
  /** `home`: the address gives the bank. `search`: lines move towards their users, and every bank is asked. */
  lookup: z.enum(LOOKUPS).default('home'),
  lineBytes: z.int().min(8).max(1024).default(64),
  /** For a trace: each private cache, and all banks together. */
  privateCacheKiB: z.int().min(0).max(65_536).default(64),
  sharedCacheKiB: z.int().min(1).max(1_048_576).default(4096),
  bankCycles: cycles.default(10),
  dramCycles: cycles.default(100),
  /** The misses that a thread may have under way before it stands still. */
  outstanding: z.int().min(1).max(64).default(1),
  /** Assignments of threads to processors that the search sees. Twice as many others, and at least 12, judge its result. */
  placements: z.int().min(1).max(64).default(8),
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

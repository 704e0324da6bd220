import { z } from 'zod';
import { fallbackSchema } from './fallback.ts';
import { meshSchema } from './mesh.ts';
import { endpointSchema } from './network.ts';
import { serviceLevelSchema } from './requirements.ts';
import { reorderingSchema, simulationResultSchema, sweepPointSchema } from './simulation-result.ts';
import { countUpTo } from './work-limits.ts';

export const seedCountSchema = countUpTo('rankSeeds', { least: 2 });
export const DEFAULT_SEED_COUNT = 4;

const limitSchema = z.object({
  rate: z.number(),
  /** If not, the linear programme was too large, and `rate` is only an upper bound. */
  isExact: z.boolean(),
  /** The port, the cut or the links that are full at that rate. */
  bottleneck: z.string(),
});
export type Limit = z.infer<typeof limitSchema>;

/** The highest rates at which no port is asked for more than it can carry. */
export const limitsSchema = z.object({
  anyRouting: limitSchema,
  /** Each pair divides its traffic between its XY and its YX route. */
  bestSplit: limitSchema,
});
export type ThroughputLimits = z.infer<typeof limitsSchema>;

export const limitResultSchema = z.object({
  mesh: meshSchema,
  /** What every rate of the result is counted in. */
  rateUnit: z.enum(['flits per node per cycle', "times the design's traffic"]),
  limits: limitsSchema,
  /** What was simplified, and which figures are only bounds. */
  notes: z.array(z.string()),
});
export type LimitResult = z.infer<typeof limitResultSchema>;

/** One method at the common rate. */
export const closeUpSchema = simulationResultSchema.pick({ outcome: true, meanLatencyCycles: true }).extend({
  linkFairness: z.number().nullable(),
  loadVariation: z.number().nullable(),
  reordering: reorderingSchema.optional(),
  /** Every port. A latency runs from a head's being sent to its leaving the buffer at the other end. */
  channels: z.array(
    z.object({
      from: endpointSchema,
      to: endpointSchema,
      flitsPerCycle: z.number(),
      utilisation: z.number(),
      meanCycles: z.number().nullable(),
      p99Cycles: z.number().nullable(),
    }),
  ),
  flows: z.array(
    z.object({
      source: z.string(),
      destination: z.string().nullable(),
      serviceLevel: serviceLevelSchema,
      flitsPerCycle: z.number(),
      saturated: z.boolean(),
      meanCycles: z.number().nullable(),
      p99Cycles: z.number().nullable(),
    }),
  ),
});
export type CloseUp = z.infer<typeof closeUpSchema>;

const contenderSchema = z.object({
  /** As `--methods` takes it. */
  name: z.string(),
  routing: z.string(),
  selection: z.string().optional(),
});
export type Contender = z.infer<typeof contenderSchema>;

const range = z.tuple([z.number(), z.number()]);

const rankedSchema = contenderSchema.extend({
  rank: z.int(),
  /** The best and the worst rank that the intervals allow. */
  rankRange: range,
  /** The methods whose intervals overlap this one's. */
  tiedWith: z.array(z.string()),
  /** The mean over the seeds, and its 95% interval. */
  saturationRate: z.number(),
  saturationInterval: range,
  saturationBySeed: z.array(z.number()),
  shareOfLimit: z.number(),
  shareOfBestSplit: z.number(),
  zeroLoadLatencyCycles: z.number(),
  /** Of the first seed, by rate. */
  points: z.array(sweepPointSchema),
  /** Of the point, short of saturation, that falls back most. */
  fallback: fallbackSchema.optional(),
  atCommonRate: closeUpSchema,
  extraHardware: z.object({ routerBits: z.number(), linkWires: z.number(), centralBits: z.number() }),
});
export type Ranked = z.infer<typeof rankedSchema>;

const refusedSchema = contenderSchema.extend({ reason: z.string(), canDeadlock: z.boolean() });
export type Refused = z.infer<typeof refusedSchema>;

export const rankingSchema = limitResultSchema.extend({
  seeds: z.int(),
  /** Null if no method could run. */
  commonRate: z.number().nullable(),
  /** From the highest saturation rate down. */
  ranked: z.array(rankedSchema),
  refused: z.array(refusedSchema),
});
export type Ranking = z.infer<typeof rankingSchema>;

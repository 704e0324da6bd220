import { z } from 'zod';
import { fallbackSchema } from './fallback.ts';
import { admissionSchema, shortcutUseSchema } from './interconnect-result.ts';
import { tileSchema } from './mesh.ts';
import { endpointSchema } from './network.ts';
import { serviceLevelSchema } from './requirements.ts';

/** Percentiles are exact up to 127 cycles. Above, they are rounded up by at most 1.6%. */
export const distributionSchema = z.object({
  packets: z.number(),
  meanCycles: z.number(),
  p50Cycles: z.number(),
  p99Cycles: z.number(),
  p999Cycles: z.number(),
  maxCycles: z.number(),
  /** `[least latency of the bucket, packets]`, for the buckets that have any. */
  histogram: z.array(z.tuple([z.number(), z.number()])),
});
export type Distribution = z.infer<typeof distributionSchema>;

export const latencySchema = distributionSchema.extend({
  /** The mean's 95% interval. Null where a single packet gives none. */
  intervalCycles: z.tuple([z.number(), z.number()]).nullable(),
  /** Links between routers; for a read, there and back. */
  meanHops: z.number(),
  /** The four parts add up to the mean. A slave's service time counts under `hops`. */
  splitCycles: z.object({
    sourceWait: z.number(),
    hops: z.number(),
    serialisation: z.number(),
    contention: z.number(),
  }),
});
export type Latency = z.infer<typeof latencySchema>;

/** Rates and energies are those of the measured window. A latency is null if it is saturated or has no packets. */
const trafficShape = {
  saturated: z.boolean(),
  latency: latencySchema.nullable(),
  flitsPerCycle: z.number(),
  energyPj: z.number(),
};

const hardwareShape = {
  /** From a head's being sent on a port to its leaving the buffer at the other end. */
  crossing: distributionSchema.nullable(),
  flitsPerCycle: z.number(),
  utilisation: z.number(),
  meanBufferedFlits: z.number(),
  /** In any one VC. */
  peakBufferedFlits: z.number(),
  /** The mean, as a share of the buffers. */
  bufferOccupancy: z.number(),
  energyPj: z.number(),
};

/** Latency runs to a packet's arrival, and leaves out any wait for an earlier one. */
export const reorderingSchema = z.object({
  /** Of the packets: those that arrived before an earlier one of the same flow and destination. */
  share: z.number(),
  /** The most that one core would have had to hold at once to put them back in order. */
  bufferFlits: z.number(),
});
export type Reordering = z.infer<typeof reorderingSchema>;

const kind = z.enum(['one-way', 'read']);

export const simulationResultSchema = z.object({
  outcome: z.enum(['measured', 'saturated', 'stalled', 'no-packets']),
  /** The outcome in a sentence. */
  message: z.string(),
  meanLatencyCycles: z.number().nullable(),
  /** Flits per node per cycle, like the next. */
  offeredRate: z.number(),
  acceptedRate: z.number(),
  saturated: z.boolean(),
  /** All that were simulated: warm-up, the measured window, and the wait for its last packets. */
  cycles: z.number(),
  /** Over those cycles: flits times the routers that they crossed. */
  flitHops: z.number(),
  warmupCycles: z.number(),
  measuredCycles: z.number(),
  /** The interval is as tight as was asked, and no backlog lasted long. */
  converged: z.boolean(),
  latency: latencySchema.nullable(),
  energyPj: z.number(),
  /** Up to 1,024 nodes. Under fixed routes, only with the detail. */
  reordering: reorderingSchema.optional(),
  fallback: fallbackSchema.optional(),
  shortcuts: shortcutUseSchema.optional(),
  admission: admissionSchema.optional(),
  /** The same traffic with the bypass, the reconfigurable links or the injection control switched off. */
  switchedOff: z
    .object({ ...trafficShape, acceptedRate: z.number(), admission: admissionSchema.optional() })
    .omit({ flitsPerCycle: true })
    .optional(),
  /** The same again, for each share of the widest link's lanes that could be reconfigurable. */
  splits: z
    .array(z.object({ share: z.number(), meanLatencyCycles: z.number().nullable(), energyPj: z.number() }))
    .optional(),
  /** Channels that wait on each other. */
  stall: z.array(z.string()).optional(),
  classes: z.array(z.object({ serviceLevel: serviceLevelSchema, kind, ...trafficShape })),
  /** `destination` is null where each packet draws its own. */
  flows: z
    .array(
      z.object({
        source: z.string(),
        destination: z.string().nullable(),
        serviceLevel: serviceLevelSchema,
        kind,
        ...trafficShape,
      }),
    )
    .optional(),
  /** Cores' ports included. */
  links: z.array(z.object({ from: endpointSchema, to: endpointSchema, ...hardwareShape })).optional(),
  /** Each over its input ports. */
  routers: z.array(z.object({ tile: tileSchema, ...hardwareShape })).optional(),
});
export type SimulationResult = z.infer<typeof simulationResultSchema>;

export const sweepPointSchema = simulationResultSchema
  .pick({
    meanLatencyCycles: true,
    acceptedRate: true,
    saturated: true,
    converged: true,
    cycles: true,
    flitHops: true,
    fallback: true,
  })
  .extend({
    rate: z.number(),
    intervalCycles: latencySchema.shape.intervalCycles,
    p99Cycles: z.number().nullable(),
  });
export type SweepPoint = z.infer<typeof sweepPointSchema>;

export const sweepResultSchema = z.object({
  /** By rate. */
  points: z.array(sweepPointSchema),
  zeroLoadLatencyCycles: z.number(),
  /** Where the mean latency is three times that. Null if it never gets there, as under closed-loop masters. */
  saturationRate: z.number().nullable(),
  /**
   * The rate at which the busiest port is full. No router can do better on these routes. Where they depend on the
   * traffic, it is that of the busiest cut of the mesh, which no routing can pass.
   */
  channelLoadBound: z.number(),
  /** That port or cut. */
  bottleneck: z.string(),
  /** Routes are planned for each rate. This is of the point, short of saturation, that falls back most. */
  fallback: fallbackSchema.optional(),
});
export type SweepResult = z.infer<typeof sweepResultSchema>;

// What real tools found of a design's RTL.

import { z } from 'zod';
import { verdictSchema } from './design-result.ts';
import { tileSchema } from './mesh.ts';
import { flowSchema } from './requirements.ts';
import { technologySchema } from './technology.ts';

const figure = z.number().nullable();

const judged = {
  mode: z.string(),
  latencyNs: figure,
  /** The upper end of the 95% interval in RTL, of the mean or of the percentile that the limit binds. */
  upperNs: figure,
  verdict: verdictSchema,
};

const rtlFlowSchema = z.object({
  source: z.string(),
  destination: z.string(),
  kind: flowSchema.shape.kind,
  /** Present if it is a stripe, whose figures are then those of its whole flow. */
  group: z.string().optional(),
  ...judged,
  packets: z.int(),
  /** Of one packet in the empty network. */
  zeroLoadCycles: z.object({ simulator: figure, rtl: figure }),
  /** Means, over the same packets. */
  simulatorNs: figure,
  rtlNs: figure,
});
export type RtlFlow = z.infer<typeof rtlFlowSchema>;

const rtlChainSchema = z.object({ path: z.array(z.string()), ...judged, rtlNs: figure });
export type RtlChain = z.infer<typeof rtlChainSchema>;

const rtlRunSchema = z.object({
  kind: z.enum(['zero-load', 'traffic', 'overload', 'back-pressure']),
  mode: z.string().optional(),
  cycles: z.int(),
  /** Replies included. */
  packets: z.int(),
  /** Those that arrived in the very cycle that the simulator gives. It has no back-pressure from cores. */
  samePackets: z.int().nullable(),
  /** Every packet arrived once and intact. */
  passed: z.boolean(),
});
export type RtlRun = z.infer<typeof rtlRunSchema>;

export const rtlCheckSchema = z.object({
  /** The lint is clean, nothing is lost, the simulator agrees, and every limit is met. */
  passed: z.boolean(),
  tool: z.string(),
  seed: z.int(),
  lintClean: z.boolean(),
  agrees: z.boolean(),
  /** A packet that overtakes another of its flow fails the run. False if the design allows some flow to. */
  checksOrder: z.boolean().optional(),
  /** Between a flow's two means, as a share of the simulator's. */
  worstDifference: z.number(),
  /** With clock domains, where the simulator takes the worst phase: the most by which the RTL differs either way. */
  acrossClocks: z.object({ slowerBy: z.number(), fasterBy: z.number() }).optional(),
  /**
   * Present if the network has ports. Its runs then count transactions, and its targets answer after a fixed time. That
   * holds the simulator to the RTL, and leaves each limit, and so each flow's verdict here, to the simulator.
   */
  hasPorts: z.literal(true).optional(),
  runs: z.array(rtlRunSchema),
  flows: z.array(rtlFlowSchema),
  chains: z.array(rtlChainSchema),
  problems: z.array(z.string()),
  warnings: z.array(z.string()),
});
export type RtlCheck = z.infer<typeof rtlCheckSchema>;

const portShapesSchema = z
  .array(z.object({ widthBits: z.int().min(1), vcs: z.int().min(1), words: z.int().min(1) }))
  .min(1);

/** The registers or pins at the ends of a critical path. */
const pathSchema = z.object({ from: z.string(), to: z.string() });

const synthesizedRouterSchema = z
  .object({
    /** A sample has none. */
    tile: tileSchema.optional(),
    inputs: portShapesSchema,
    outputs: portShapesSchema,
    /** By output: the indices of the inputs that have a path to it. If absent, all have. */
    feeders: z.array(z.array(z.int().min(0))).optional(),
    converterBits: z.int().min(0),
    /** The stored bits that take the area of its route tables. */
    tableBits: z.number().min(0).optional(),
    /** Its price in the design's technology. */
    estimatedUm2: z.number(),
    /** The estimate of its Verilog's cells, in that technology too. A stored result may lack it. */
    rtlUm2: z.number().optional(),
    /** In the cell library's. */
    cellAreaUm2: z.number().positive(),
    /** The critical path by the design's technology, in a unit that every process shares. */
    estimatedFo4: z.number().optional(),
    /** The critical path in the cell library, if it was timed. */
    delayNs: z.number().positive().optional(),
    path: pathSchema.optional(),
  })
  .refine(
    ({ inputs, outputs, feeders }) =>
      !feeders || (feeders.length === outputs.length && feeders.flat().every((input) => input < inputs.length)),
    { path: ['feeders'], error: 'must list indices of inputs for each output' },
  );
export type SynthesizedRouter = z.infer<typeof synthesizedRouterSchema>;

const { estimatedUm2, estimatedFo4, delayNs, path } = synthesizedRouterSchema.shape;

/** A core's port. With no `core` it is the rest: plain interfaces, link registers, clock crossings and the register block. */
const synthesizedPartSchema = z.object({
  core: z.string().optional(),
  /** Present if it is not on the network's clock. */
  domain: z.string().optional(),
  ...{ estimatedUm2, cellAreaUm2: z.number(), estimatedFo4, delayNs, path },
  /** The estimate for its SRAM macros, which neither area has. */
  macrosUm2: z.number().optional(),
});
export type SynthesizedPart = z.infer<typeof synthesizedPartSchema>;

const wholeSynthesisSchema = z.object({
  /** The design's `rtlAreaMm2`: the routers' `rtlUm2`, and the parts' estimates. */
  estimatedUm2,
  cellAreaUm2: z.number(),
  /** The area of a stored bit in the library, over that in the design's technology. A stored result may lack it. */
  scale: z.number().optional(),
  /** Of the estimate times `scale`, as a share of the cells' area. */
  areaError: z.number(),
  /** The model's, in the design's technology. */
  maxClockMHz: z.number().optional(),
  /** The critical path of the switches and ports on the network's clock. `estimatedMHz` is the model's in the library. */
  clock: z
    .object({
      part: z.string(),
      ...pathSchema.shape,
      delayNs: z.number(),
      allowedMHz: z.number(),
      estimatedMHz: z.number(),
    })
    .optional(),
});
export type WholeSynthesis = z.infer<typeof wholeSynthesisSchema>;

/** Errors are shares of what the tools measured. */
const errors = { meanError: z.number(), worstError: z.number() };

const areaFitSchema = z.object({ scale: z.number(), ...errors, rankCorrelation: figure });
export type AreaFit = z.infer<typeof areaFitSchema>;

/** Of the estimates that are faster than the RTL: their share of all, and their worst error. */
const delayErrorsSchema = z.object({ ...errors, optimisticShare: z.number(), worstShortfall: z.number() });
export type DelayErrors = z.infer<typeof delayErrorsSchema>;

const timingSchema = z.object({
  tool: z.string(),
  /** Of the cell library. */
  fo4Ns: z.number().positive(),
  flitBits: z.int().min(1),
  routerCycles: z.int().min(1),
  /** Over the routers of the design and of its baseline, in FO4 and with no scale factor. */
  fit: delayErrorsSchema,
});
export type Timing = z.infer<typeof timingSchema>;

const routerSetSchema = z.object({
  routers: z.array(synthesizedRouterSchema).min(1),
  estimatedUm2: z.number(),
  cellAreaUm2: z.number(),
});
export type RouterSet = z.infer<typeof routerSetSchema>;

export const synthesisSchema = z.object({
  /** It has neither latches nor combinational loops. */
  passed: z.boolean(),
  tool: z.string(),
  library: z.string(),
  ...routerSetSchema.shape,
  /** Over the routers of the design and of its baseline. */
  fit: areaFitSchema,
  /** One bit of a FIFO in the cell library. A stored result may lack it. */
  storedBitUm2: z.number().positive().optional(),
  /** Absent if the routers were not timed. */
  timing: timingSchema.optional(),
  /** Both are absent for sample routers. `whole` has the design's routers and these parts. */
  parts: z.array(synthesizedPartSchema).optional(),
  whole: wholeSynthesisSchema.optional(),
  baseline: routerSetSchema.optional(),
  /** As shares of the area of the trimmed baseline's routers. */
  saving: z.object({ estimated: z.number(), synthesized: z.number() }).optional(),
  latches: z.int(),
  loops: z.int(),
  problems: z.array(z.string()),
  warnings: z.array(z.string()),
});
export type Synthesis = z.infer<typeof synthesisSchema>;

export const calibrationSchema = z.object({
  technology: technologySchema,
  routers: z.int(),
  /** The earlier technology with one scale factor. */
  before: areaFitSchema,
  /** Each router against a fit to all the others. */
  after: z.object(errors),
  /** Likewise, if enough routers were timed. `before` has no scale factor. */
  delay: z.object({ routers: z.int(), before: delayErrorsSchema, after: delayErrorsSchema }).optional(),
  warnings: z.array(z.string()),
});
export type Calibration = z.infer<typeof calibrationSchema>;

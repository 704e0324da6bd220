import { z } from 'zod';
import { costSchema } from './cost.ts';
import { designSchema } from './design.ts';
import { domainSchema } from './domains.ts';
import { changesSchema, diagnosisSchema, portReasonSchema } from './explanations.ts';
import { interconnectResultSchema } from './interconnect-result.ts';
import { latencyPartsSchema } from './latency-parts.ts';
import { meshSchema, tileSchema } from './mesh.ts';
import { endpointSchema, uniformSizeSchema, vcGroupSchema } from './network.ts';
import { chainSchema, flowSchema } from './requirements.ts';
import { fallbackSchema } from './fallback.ts';
import { reorderingSchema } from './simulation-result.ts';
import { flowTransactionResults, transactionResults } from './transaction-result.ts';
import { runTimeSchema } from './workload.ts';

/** `saturated`: the backlog grows. `unknown`: the run could not tell, for instance for want of packets. */
export const verdictSchema = z.enum(['met', 'missed', 'saturated', 'unknown']);
export type Verdict = z.infer<typeof verdictSchema>;

/** A latency is null where there is none to give, as for a saturated flow. It is the figure that the limit binds. */
const judged = {
  estimatedNs: z.number().nullable(),
  /** Of the estimated mean, even where `estimatedNs` is a percentile. Absent with no estimate, and a stored result may lack it. */
  estimatedParts: latencyPartsSchema.optional(),
  simulatedNs: z.number().nullable(),
  /** The upper end of the 95% confidence interval of `simulatedNs`. */
  upperNs: z.number().nullable(),
  /** The limit less `upperNs`. */
  slackNs: z.number().nullable(),
  met: z.boolean(),
  verdict: verdictSchema,
};

/** `latencyNs` is the limit in force, after `--max-latency` and the scheme. */
export const flowResultSchema = flowSchema.extend({
  /** The tiles that the data crosses. Where they vary, the likeliest. */
  route: z.array(tileSchema),
  /** The names of the topology's nodes that the data passes, both ends included. A stored result may lack it. */
  path: z.array(z.string()).optional(),
  /** Its first message, or all of it, goes by bus. */
  onBus: z.boolean().optional(),
  packets: z.number(),
  ...judged,
  ...flowTransactionResults,
});
export type FlowResult = z.infer<typeof flowResultSchema>;

export const chainResultSchema = chainSchema.extend({
  mode: z.string(),
  /** Its limit binds the worst case. */
  percentile: z.literal('max').optional(),
  ...judged,
});
export type ChainResult = z.infer<typeof chainResultSchema>;

export const portResultSchema = z.object({
  from: endpointSchema,
  to: endpointSchema,
  lanes: z.int(),
  widthBits: z.int(),
  capacityMBps: z.number(),
  /** The most VCs that one class has. `groups` gives each. */
  vcs: z.int(),
  /** The depth of the deepest VC. */
  bufferFlits: z.int(),
  groups: z.array(vcGroupSchema),
  /** The share of the capacity that each mode's traffic takes, headers and requests included. */
  loads: z.array(z.object({ mode: z.string(), utilisation: z.number() })),
  /** What keeps the port from being smaller: in lanes, then in the VCs and depth of each group. */
  reasons: z.array(portReasonSchema).default([]),
});
export type PortResult = z.infer<typeof portResultSchema>;

export const linkResultSchema = portResultSchema.extend({ from: tileSchema, to: tileSchema, lengthMm: z.number() });

/** `latencyNs` is what a flit takes longer than it would on the network's clock alone, at the worst phase. */
const crossingResultSchema = z.object({
  fromMHz: z.number(),
  toMHz: z.number(),
  fifoWords: z.int(),
  latencyNs: z.number(),
});

/** What is built. No two nodes have the same name. A core's node lies at its pin. */
export const topologyResultSchema = z.object({
  kind: z.string(),
  /** The design has a topology of its own, and is no mesh of tiles. */
  isDrawn: z.boolean().optional(),
  nodes: z.array(
    z.object({
      name: z.string(),
      role: z.enum(['switch', 'core']),
      isBus: z.boolean().optional(),
      xMm: z.number(),
      yMm: z.number(),
      clockDomain: z.string().optional(),
      powerDomain: z.string().optional(),
    }),
  ),
  links: z.array(
    portResultSchema.pick({ widthBits: true, capacityMBps: true, vcs: true, bufferFlits: true }).extend({
      from: z.string(),
      to: z.string(),
      lengthMm: z.number(),
      pipelineStages: z.int(),
      crossing: crossingResultSchema.optional(),
      isolationCells: z.int().optional(),
    }),
  ),
});
export type TopologyResult = z.infer<typeof topologyResultSchema>;

/** The best of one family of topologies, under `auto`. */
export const contestantSchema = z.object({
  kind: z.string(),
  /** `short`: it misses a limit or the clock. `impossible`: it needs a router with too many ports. */
  outcome: z.enum(['won', 'costlier', 'short', 'impossible']),
  /** Unless it was simulated, they are of the sizes that the delay model would choose. */
  figures: z
    .object({
      areaMm2: z.number(),
      wireAreaMm2: z.number(),
      powerMw: z.number(),
      switches: z.int(),
      isSimulated: z.boolean(),
    })
    .optional(),
});
export type Contestant = z.infer<typeof contestantSchema>;

/** Of a link, `load` is the share of its lanes, its VCs or its credits, whichever is most. Of a DRAM it is an estimate. */
export const bottleneckSchema = z.object({
  mode: z.string(),
  kind: z.enum(['link', 'memory']),
  name: z.string(),
  load: z.number(),
});
export type Bottleneck = z.infer<typeof bottleneckSchema>;

/** One reason why a design is not verified. `message` is a whole sentence for the user. */
export const problemSchema = z.object({
  kind: z.enum([
    'unreachable-limit',
    'overloaded-port',
    'deadlock',
    'stall',
    'missed',
    'saturated',
    'unknown',
    'run-time',
    'clock',
    'power',
    'memory',
    'fifo',
    'outstanding',
    'starved',
    'no-bound',
  ]),
  message: z.string(),
});
export type Problem = z.infer<typeof problemSchema>;

export const deadlockVerdictSchema = z.object({
  deadlockFree: z.boolean(),
  /** Channels that wait on each other, if a deadlock is possible: in words, and by their ports. */
  cycle: z.array(z.string()).optional(),
  cyclePorts: z.array(z.object({ from: endpointSchema, to: endpointSchema })).optional(),
});
export type DeadlockVerdict = z.infer<typeof deadlockVerdictSchema>;

/** What `design` and `verify` find. */
export const designResultSchema = z.object({
  verified: z.boolean(),
  seed: z.int(),
  /** Each seed's verdict, where several were asked for. */
  seeds: z.array(z.object({ seed: z.int(), verified: z.boolean() })).optional(),
  /** Both are of the baseline if the design has a topology of its own. */
  mesh: meshSchema,
  placement: z.record(z.string(), tileSchema),
  modes: z.array(z.string()),
  areaMm2: z.number(),
  /** The cores' network interfaces and reorder buffers, which are no part of `areaMm2`. A stored result may lack it. */
  interfaceAreaMm2: z.number().optional(),
  /** The cells that synthesis makes of the network and its interfaces. Absent if it has no RTL, and a stored result may lack it. */
  rtlAreaMm2: z.number().optional(),
  /** What the slowest switch or wire allows. A design with no switches lacks it, and a stored result may. */
  maxClockMHz: z.number().optional(),
  /**
   * No interconnect of any kind or placement carries the bandwidth in less, at this clock, flit width and technology.
   * In a stored result that has no `interfaceAreaMm2`, it is what `sizingBoundAreaMm2` is.
   */
  lowerBoundAreaMm2: z.number().optional(),
  /** No sizing of this design's own switches and links carries the bandwidth on these routes in less. */
  sizingBoundAreaMm2: z.number().optional(),
  wireAreaMm2: z.number(),
  powerMw: z.number(),
  cost: costSchema,
  baseline: uniformSizeSchema.extend({
    verified: z.boolean(),
    fullAreaMm2: z.number(),
    trimmedAreaMm2: z.number(),
    fullPowerMw: z.number(),
    trimmedPowerMw: z.number(),
  }),
  ...deadlockVerdictSchema.shape,
  /** Each flow keeps to one VC of every port of the mesh, so that none of its packets can overtake. */
  keepsOrder: z.boolean().optional(),
  /** The worst of the modes. The buffer counts in `interfaceAreaMm2`. */
  reordering: reorderingSchema.optional(),
  /** Its message is among the warnings too. */
  fallback: fallbackSchema.optional(),
  /** Absent for a plain mesh. */
  interconnect: interconnectResultSchema.optional(),
  /** Of a design for a multiprocessor workload. */
  runTime: runTimeSchema.optional(),
  /** A stored result may lack it. */
  topology: topologyResultSchema.optional(),
  /** As the requirements give them. */
  domains: z.array(domainSchema).optional(),
  contestants: z.array(contestantSchema).optional(),
  links: z.array(linkResultSchema),
  /** The ports between cores and their routers. */
  corePorts: z.array(portResultSchema),
  flows: z.array(flowResultSchema),
  chains: z.array(chainResultSchema),
  ...transactionResults,
  /** Under the `e2e` scheme: each flow whose own limit gave way to the limit of the chain along `chain`. */
  replacedLimits: z.array(flowSchema.extend({ chain: z.array(z.string()) })),
  problems: z.array(problemSchema),
  /** For the flows and chains that are furthest from being met. */
  diagnoses: z.array(diagnosisSchema).default([]),
  /** What would saturate first in each mode. A stored result may lack it. */
  bottlenecks: z.array(bottleneckSchema).optional(),
  /** If asked for: the factor by which all bandwidths may grow, under 1 if it is not verified, and the flow or chain that then fails. */
  headroom: z.number().optional(),
  firstToFail: z.string().optional(),
  headroomByMode: z.array(z.object({ mode: z.string(), headroom: z.number(), firstToFail: z.string() })).optional(),
  /** Of `design` with a margin: whether the network has also passed with that much more traffic. */
  margin: z.object({ share: z.number(), isMet: z.boolean() }).optional(),
  /** The search was stopped, and this is the best that it had verified. */
  stoppedEarly: z.literal(true).optional(),
  /** Of a redesign. */
  changes: changesSchema.optional(),
  warnings: z.array(z.string()),
  notes: z.array(z.string()),
});
export type DesignResult = z.infer<typeof designResultSchema>;

export const judgedDesignSchema = z.object({ design: designSchema, result: designResultSchema });

export type JudgedDesign = z.infer<typeof judgedDesignSchema>;

/** Something other than the network is at fault, so no other network would be verified either. */
export function isBeyondNetwork({ problems }: DesignResult): boolean {
  return problems.some(({ kind }) => kind === 'memory' || kind === 'fifo' || kind === 'outstanding');
}

export function unmetCount({ flows, chains }: DesignResult): number {
  return [...flows, ...chains].filter(({ met }) => !met).length;
}

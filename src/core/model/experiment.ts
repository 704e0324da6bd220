import { z } from 'zod';
import { MESH_ADDITION_SETTINGS } from './interconnect.ts';
import { meshSchema, tileSchema } from './mesh.ts';
import { linkSchema, vcGroupSchema } from './network.ts';
import { serviceLevelSchema } from './requirements.ts';
import { ROUTING_PARAMETERS } from './routing-settings.ts';
import { bySetting, newShapeOf } from './settings.ts';
import { amountUpTo, countUpTo, listUpTo } from './work-limits.ts';

/** How nodes create packets. A closed-loop node reads: it sends one-flit requests, and the packets are the replies. */
export const SOURCES = ['bernoulli', 'poisson', 'periodic', 'on-off', 'self-similar', 'closed-loop'] as const;

/** A packet may leave its method's escape VC at any hop, keeps to it to the end, or has none and can deadlock. */
export const ESCAPE_USES = ['any-hop', 'to-the-end', 'none'] as const;
export type EscapeUse = (typeof ESCAPE_USES)[number];

const flits = countUpTo('packetFlits');
const weight = z.number().positive();
const cycles = countUpTo('cycles');

/** A rectangle of the mesh whose nodes talk only to each other. */
export const regionSchema = z.strictObject({
  /** Its top left tile. */
  tile: tileSchema,
  mesh: meshSchema,
  pattern: z.string(),
  /** Its nodes' rate, as a multiple of the experiment's. */
  scale: z.number().min(0).default(1),
});

/** When a run starts to measure, when it stops, and what it reports. */
export const runControlSchema = z.strictObject({
  /** Detected if absent. */
  warmupCycles: countUpTo('cycles', { least: 0 }).optional(),
  /** The length of the measured window. If absent, the run goes on until it reaches `precision` or `maxCycles`. */
  cycles: cycles.optional(),
  /** The half-width of the mean's 95% interval, as a share of the mean. */
  precision: z.number().positive().max(1).default(0.01),
  maxCycles: cycles.optional(),
  /** Also report each flow, link and router. */
  detail: z.boolean().default(false),
});
export type RunControl = z.infer<typeof runControlSchema>;

/** A network of identical routers under synthetic traffic. Everything but the rate. */
export const experimentSchema = runControlSchema.extend({
  /** A mesh if absent. `mesh` gives any topology its switches, and the patterns their rows and columns. */
  topology: z.string().optional(),
  mesh: meshSchema.default({ rows: 8, cols: 8 }),
  ...newShapeOf(['coresPerRouter', 'routing', ...ROUTING_PARAMETERS, ...MESH_ADDITION_SETTINGS]),
  /** `predictive`: a core that is held back stands still, so that all its later packets are put off too. */
  pausesSources: z.boolean().optional(),
  /** `reconfigurable`: a single run is repeated for every split of the lanes. */
  sweepsSplit: z.boolean().optional(),
  /** Simulate even if a deadlock is possible. */
  force: z.boolean().default(false),
  escapeVc: z.enum(ESCAPE_USES).optional(),
  /** `gca` and `lgca`: the map is always true, which shows the most that better news could give. */
  instantMap: z.boolean().optional(),
  /** `rim`: the nodes sit on the outward ports of the outer routers, two on each corner, and none inside. */
  endpoints: z.enum(['tiles', 'rim']).default('tiles'),
  /** For each class and service level in use. */
  vcs: vcGroupSchema.shape.vcs.default(4),
  bufferFlits: vcGroupSchema.shape.bufferFlits.default(4),
  lanes: linkSchema.shape.lanes.default(1),
  /** Of the links between routers, like the next. */
  clockDivider: linkSchema.shape.clockDivider.default(1),
  pipelineStages: linkSchema.shape.pipelineStages.default(0),
  /** The divider slows every link, the cores' too, by a rest after each word and not by a clock of its own. */
  handshakes: z.boolean().optional(),
  /** The cycles from one word of a core to its next. */
  sourceInterval: countUpTo('clockDivider').optional(),
  /** A head wins its VC and the crossbar in one cycle, however deep the router. */
  speculates: z.boolean().optional(),
  /** What a head waits at the front of its FIFO before it asks for a VC. */
  routingCycles: countUpTo('selectionCycles', { least: 0 }).optional(),
  // The last three matter only for energy.
  ...newShapeOf(['routerCycles', 'flowControl', 'clockMHz', 'flitBits', 'tileMm']),

  pattern: z.string().default('uniform'),
  /** `hotspot`: the middle tile if absent. */
  hotspots: z.array(tileSchema).min(1).optional(),
  /** `hot-flows`: the favourite destinations of each node. */
  hotFlows: countUpTo('flows').default(1),
  /** `hot-flows`: the favourites change after this long, and come round again after five changes. */
  phaseCycles: cycles.optional(),
  /** The share of the packets that goes to the hotspots (0.2 if absent), or along the hot flows (0.8). */
  hotShare: z.number().positive().max(1).optional(),
  regions: z.array(regionSchema).optional(),
  /** `table`: who sends to whom, by node. A flow's rate is its share times the experiment's. */
  table: listUpTo(
    'flows',
    z.strictObject({ source: z.int().min(0), destination: z.int().min(0), share: weight }),
  ).optional(),
  /** One length, or a mix with each length's share of the packets. */
  packetFlits: z.union([flits, z.array(z.strictObject({ flits, weight })).min(1)]).default(4),
  /** Each level's share of the packets. All are read-write if absent. */
  serviceLevels: z
    .array(z.strictObject({ level: serviceLevelSchema, weight }))
    .min(1)
    .optional(),

  source: z.enum(SOURCES).default('bernoulli'),
  /** `on-off` and `self-similar`: the share of the time that a node is on, and the mean length of that. */
  duty: z.number().min(0.001).max(1).default(0.25),
  onCycles: amountUpTo('cycles', { least: 1 }).default(200),
  hurst: z.number().gt(0.5).lt(1).default(0.8),
  /** `closed-loop`: a master's cap, a slave's service time, and the requests that a slave holds at once. */
  outstanding: countUpTo('outstanding').default(4),
  serviceCycles: countUpTo('serviceCycles', { least: 0 }).default(0),
  requestSlots: countUpTo('requestSlots').default(8),
});
/** The fields that only an addition to the mesh reads. */
export const MESH_ADDITIONS = bySetting(
  [...MESH_ADDITION_SETTINGS, 'pausesSources', 'sweepsSplit'],
  () => true as const,
);
export type Experiment = z.infer<typeof experimentSchema>;
export type ExperimentInput = z.input<typeof experimentSchema>;

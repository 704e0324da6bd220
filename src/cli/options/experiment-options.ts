import type { Experiment, RunControl } from '../../core/model/experiment.ts';
import { MESH_ADDITION_SETTINGS } from '../../core/model/interconnect.ts';
import { asMix, asPacketLengths, asRegions, asTable } from '../../core/model/notations.ts';
import { ROUTING_PARAMETERS } from '../../core/model/routing-settings.ts';
import { bySetting, type SettingName } from '../../core/model/settings.ts';
import { PATTERNS } from '../../core/simulate/patterns/registry.ts';
import { TOPOLOGIES } from '../../core/topology/registry.ts';
import type { OptionSpec } from './schema-options.ts';
import { settingOption } from './settings-options.ts';
import { asMesh, asNumber, asText, asTiles, parserOf } from './value-parsers.ts';

const asInDesigns = <Name extends SettingName>(...names: Name[]): Record<Name, OptionSpec> =>
  bySetting(names, (name) => settingOption(name, { isSynthetic: true }));
const patternNames = PATTERNS.map(({ name }) => name).join(', ');

/** The mesh, which a design replaces. */
export const FABRIC_OPTIONS = {
  topology: [
    '--topology <name>',
    `how the switches are joined: ${TOPOLOGIES.map(({ name }) => name).join(', ')}; a mesh if absent`,
    asText,
  ],
  mesh: ['--mesh <RxC>', 'the switches, as rows by columns; a ring takes them all in one loop', asMesh],
  vcs: ['--vcs <count>', 'VCs of each class and service level in use', asNumber],
  bufferFlits: ['--buffer <flits>', 'the depth of each VC', asNumber],
  ...asInDesigns('routing', ...ROUTING_PARAMETERS, ...MESH_ADDITION_SETTINGS),
  pausesSources: ['--pause-sources', 'predictive: a core that is held back puts off its later packets too', asText],
  escapeVc: [
    '--escape-vc <use>',
    'a packet may leave it at any hop, keeps to it, or has none and can deadlock',
    asText,
  ],
  instantMap: ['--instant-map', 'gca, lgca: the map is always true, which no hardware can achieve', asText],
  endpoints: ['--endpoints <where>', 'a node on each tile, or on each outward port of the mesh', asText],
  lanes: ['--lanes <count>', 'flits that a port carries in a cycle', asNumber],
  clockDivider: ['--clock-divider <factor>', 'slows the links between routers', asNumber],
  pipelineStages: ['--pipeline-stages <count>', 'registers along each link between routers', asNumber],
  handshakes: [
    '--handshake',
    '--clock-divider slows every link by a rest after each word, with no other clock',
    asText,
  ],
  sourceInterval: ['--source-interval <cycles>', 'from one word of a core to its next; 1 if absent', asNumber],
  speculates: ['--speculative', 'a head wins its VC and the crossbar in one cycle', asText],
  routingCycles: [
    '--routing-cycles <cycles>',
    'what a head waits in its FIFO before it asks for a VC; 0 if absent',
    asNumber,
  ],
  ...asInDesigns('routerCycles', 'flowControl', 'coresPerRouter', 'clockMHz', 'flitBits', 'tileMm'),
} satisfies Partial<Record<keyof Experiment, OptionSpec>>;

/** The synthetic traffic, which a trace or a design replaces. */
export const TRAFFIC_OPTIONS = {
  pattern: ['--pattern <name>', `who sends to whom: ${patternNames}`, asText],
  packetFlits: ['--packet <flits>', 'one length, or a mix with weights such as 1:3,16:1', parserOf(asPacketLengths)],
  serviceLevels: ['--service-levels <mix>', 'such as real-time:1,block-transfer:4', parserOf(asMix('level', asText))],
  hotspots: ['--hotspots <tiles>', 'hotspot: such as "0,0 2,3"; the middle tile if absent', asTiles],
  hotFlows: ['--hot-flows <count>', 'hot-flows: the favourite destinations of each node', asNumber],
  phaseCycles: ['--phase <cycles>', 'hot-flows: the favourites change after this long', asNumber],
  hotShare: ['--hot-share <share>', 'hotspot, hot-flows: their share of the packets; 0.2 and 0.8 if absent', asNumber],
  regions: ['--region <region>', 'regions: ROW,COLUMN:RxC:PATTERN[:SCALE]; repeat it for each', parserOf(asRegions)],
  table: ['--table <flows>', 'table: SOURCE>DESTINATION:SHARE by node, such as "0>5:1 2>3:0.5"', parserOf(asTable)],
  source: ['--source <name>', 'how nodes create packets', asText],
  duty: ['--duty <share>', 'on-off, self-similar: the share of the time that a node is on', asNumber],
  onCycles: ['--on-cycles <cycles>', 'on-off, self-similar: the mean length of that', asNumber],
  hurst: ['--hurst <exponent>', 'self-similar: between 0.5 and 1', asNumber],
  outstanding: ['--outstanding <reads>', 'closed-loop: the reads that a master may have under way', asNumber],
  serviceCycles: ['--service-cycles <cycles>', "closed-loop: a slave's service time", asNumber],
  requestSlots: ['--request-slots <count>', 'closed-loop: the requests that a slave holds at once', asNumber],
} satisfies Partial<Record<keyof Experiment, OptionSpec>>;

const RUN_OPTIONS: Record<Exclude<keyof RunControl, 'detail'>, OptionSpec> = {
  warmupCycles: ['--warmup <cycles>', 'cycles before measuring; detected if absent', asNumber],
  cycles: ['--cycles <cycles>', 'cycles to measure; until --precision is reached if absent', asNumber],
  precision: ['--precision <share>', "half the width of the mean's 95% interval, as a share of the mean", asNumber],
  maxCycles: ['--max-cycles <cycles>', 'stop here even if the precision is not reached', asNumber],
};

/** A record over all the keys, so that a new field cannot be left without a flag. The two left out are switches of `simulate`. */
export const EXPERIMENT_OPTIONS: Record<Exclude<keyof Experiment, 'detail' | 'sweepsSplit'>, OptionSpec> = {
  ...FABRIC_OPTIONS,
  ...TRAFFIC_OPTIONS,
  ...RUN_OPTIONS,
  force: ['--force', 'simulate even if a deadlock is possible', asText],
};

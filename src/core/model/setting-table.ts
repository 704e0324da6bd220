// Every choice that shapes a design, apart from its requirements and its technology. The schema, the flags, the forms,
// the wording of comparisons and the reference page all follow from this table.

import { z } from 'zod';
import { formatMesh, formatTile, meshSchema, tileSchema } from './mesh.ts';
import { asMesh, asNameOrNumber, asPins, asShare, asTiles } from './notations.ts';
import { qosSettingSchema } from './qos.ts';
import { percentileOrMaxSchema } from './requirements.ts';
import { busPlanSchema, describeLock, formatPin, linkLockSchema, pinnedRouteSchema } from './setting-values.ts';
import { parameterOf, setting } from './setting.ts';
import { FAMILIES } from './topology.ts';
import { count, formatNumber } from './units.ts';
import { amountUpTo, countUpTo, listUpTo } from './work-limits.ts';

const ofRouting = parameterOf('routing', 'Routing');
const ofMeshAddition = parameterOf('mesh-addition', 'Interconnect');
const ofBus = parameterOf('bus', 'Interconnect');

const lanes = countUpTo('lanes');
const storedClock = amountUpTo('clockMHz', { isStored: true });
const share = z.number().min(0).max(1);
const arrivals = z.enum(['poisson', 'periodic', 'on-off', 'self-similar']);
const interconnects = z.enum(['mesh', 'bus', 'segmented-bus', 'benoc', 'bypass', 'reconfigurable', 'predictive']);
const objective = z.union([z.enum(['area', 'power']), share]);
const MOST_MARGIN = 4;
const MARGIN_ADVICE = 'give a share of at most 400%, as in 20%';
const formatMargin = (margin: number): string => `${formatNumber(100 * margin, 9)}%`;
const waits = z
  .array(countUpTo('timerCycles', { least: 0 }))
  .refine(({ length }) => length === 1 || length === 4, 'give one wait, or one for each of the four service levels');

/** In the order of the keys in a design's JSON. */
export const SETTINGS = {
  clockMHz: setting('Clock', '--clock <frequency>', storedClock.default(500), {
    group: 'Routers and links',
    isBasic: true,
    unit: 'MHz',
    help: 'Of the routers and the links, such as 250MHz or 1GHz',
    forNewWork: amountUpTo('clockMHz'),
  }),
  flitBits: setting('Flit', '--flit-bits <bits>', countUpTo('flitBits', { least: 8 }).default(32), {
    group: 'Routers and links',
    isBasic: true,
    unit: 'bits',
    help: 'The flit width: that of one lane of a link',
  }),
  laneChoices: setting('Lanes on offer', '--lanes <list>', z.array(lanes).min(1).default([1, 2, 4, 8, 16]), {
    group: 'Routers and links',
    help: 'The widths that a port may have, in flits a cycle',
    forNewWork: listUpTo('choices', lanes).min(1),
  }),
  burstBytes: setting('Default burst', '--burst <bytes>', countUpTo('burstBytes').default(64), {
    group: 'Traffic and limits',
    unit: 'bytes',
    help: 'The data behind one header flit, for flows that name no burst size',
    altersTask: true,
  }),
  arrivals: setting('Arrivals', '--arrivals <name>', arrivals.default('poisson'), {
    group: 'Traffic and limits',
    help: "How a flow's bursts are spread over time",
    altersTask: true,
  }),
  tileMm: setting('Default tile', '--tile <length>', amountUpTo('tileMm').default(1), {
    group: 'Placement',
    unit: 'mm',
    help: 'The side of a tile whose cores name no size',
    altersTask: true,
  }),

  routing: setting('Routing', '--routing <name>', z.string().default('xy'), {
    group: 'Routing',
    isBasic: true,
    help: 'The routing method',
  }),
  selection: ofRouting('Selection', '--selection <name>', z.string(), {
    assumed: 'buffer-level',
    help: 'Picks among the outputs that an adaptive method allows',
  }),
  selectionCycles: ofRouting('Choosing', '--selection-cycles <count>', countUpTo('selectionCycles', { least: 0 }), {
    assumed: 0,
    unit: 'cycles',
    help: 'What the selection adds to each hop',
  }),
  reselection: ofRouting('Chooses again', '--reselection <when>', z.enum(['every-cycle', 'never']), {
    assumed: 'every-cycle',
    help: 'When a waiting head chooses its output anew',
  }),
  vcReuse: ofRouting('VC reuse', '--vc-reuse <when>', z.enum(['after-tail', 'when-empty']), {
    assumed: 'after-tail',
    help: "When a head that chooses may take another packet's VC: once its tail is sent, or its credits are back",
  }),
  unseenLinks: ofRouting('Unseen links', '--unseen-links <state>', z.enum(['idle', 'busy']), {
    ifAbsent: 'idle for rca, busy for dbar',
    help: 'What stands in for the links beyond the rim under rca, and beyond the destination under dbar',
  }),
  congestionThreshold: ofRouting('Congested at', '--congestion-threshold <share>', z.number().positive().max(2), {
    assumed: 0.6,
    help: "The share of a neighbour's FIFO at which it counts as congested",
  }),
  timerCycles: ofRouting('Timer', '--timer-cycles <list>', waits, {
    assumed: [4, 8, 16, 64],
    unit: 'cycles',
    help: 'The wait before a packet looks for another link: one, or one for each service level',
  }),
  bidorRanks: ofRouting('BiDOR ranks', '--bidor-ranks <source>', z.enum(['best', 'n-rank', 'load']), {
    assumed: 'best',
    help: 'What says how busy each router will be',
    meanings: {
      best: 'Whichever of the other two, or plain XY, puts least on the busiest link.',
      'n-rank': "The paper's N-Rank.",
      load: 'Its load if every pair took its XY route.',
    },
  }),
  atdorAlpha: ofRouting('ATDOR α', '--atdor-alpha <share>', z.number().positive().max(1), {
    assumed: 15 / 16,
    help: "A pair changes route if the other route's busiest link has at most this share of the load",
  }),
  atdorReset: ofRouting('ATDOR reset', '--atdor-reset <policy>', z.enum(['manual', 'periodic', 'adaptive']), {
    assumed: 'manual',
    help: 'When the counters are reset',
  }),
  atdorResetCycles: ofRouting('Reset after', '--atdor-reset-cycles <cycles>', countUpTo('cycles', { isStored: true }), {
    assumed: 2_000_000,
    unit: 'cycles',
    help: 'The time between periodic resets',
    forNewWork: countUpTo('cycles'),
  }),
  atdorCluster: ofRouting('ATDOR cluster', '--atdor-cluster <side>', countUpTo('meshSide'), {
    ifAbsent: '1 up to 12x12',
    help: 'The side of a block of routers that is seen as one',
  }),
  antPeriod: ofRouting('Ant period', '--ant-period <packets>', countUpTo('antPeriod'), {
    assumed: 100,
    unit: 'packets',
    help: 'One packet in this many carries an ant',
  }),
  pinnedRoutes: setting('Pinned routes', '--pin <route>', z.array(pinnedRouteSchema).optional(), {
    group: 'Routing',
    help: 'Routes that pairs of cores must take, such as "cpu -> dram: yx; dsp -> dram: 0,0 1,0 1,1"',
    notation: asPins,
    format: (pins) => pins.map(formatPin).join('; '),
  }),

  interconnect: setting('Interconnect', '--interconnect <kind>', interconnects.optional(), {
    group: 'Interconnect',
    assumed: 'mesh',
    help: 'The plain mesh, or an alternative to it',
  }),
  periodCycles: ofMeshAddition('Period', '--period <cycles>', countUpTo('periodCycles', { least: 100 }), {
    assumed: 10_000,
    unit: 'cycles',
    help: 'The time between two decisions on the paths',
  }),
  setupCycles: ofMeshAddition('Setup', '--setup <cycles>', countUpTo('periodCycles', { least: 0 }), {
    ifAbsent: '2% of a period',
    unit: 'cycles',
    help: 'The bypass layer is out of use for this long in each period',
  }),
  reconfigurableShare: ofMeshAddition('Split', '--split <share>', share, {
    assumed: 0.75,
    help: "The share of each link's lanes that is reconfigurable; the fixed mesh keeps at least one",
  }),
  availabilityBits: ofMeshAddition('Availability', '--availability-bits <bits>', countUpTo('availabilityBits'), {
    assumed: 4,
    unit: 'bits',
    help: 'The wires that tell a neighbour how much room an input has',
  }),
  leastAvailability: ofMeshAddition(
    'Wait for',
    '--least-availability <flits>',
    countUpTo('leastAvailability', { least: 0 }),
    {
      assumed: 1,
      unit: 'flits',
      help: 'The predicted room at which a source may send, or that of an idle network if less; 0 never holds it back',
    },
  ),
  interfaceFlits: ofMeshAddition(
    'Interface memory',
    '--interface-memory <flits>',
    countUpTo('interfaceFlits', { least: 32 }),
    { assumed: 100, unit: 'flits', help: "Where a core's packets wait once they are admitted" },
  ),
  busBits: ofBus('Bus width', '--bus-bits <bits>', busPlanSchema.shape.widthBits, {
    ifAbsent: 'chosen by sizing',
    unit: 'bits',
    help: "The bus's width; sizing takes the narrowest that meets the limits",
  }),
  busClockMHz: ofBus('Bus clock', '--bus-clock <frequency>', storedClock, {
    ifAbsent: 'the fastest possible',
    unit: 'MHz',
    help: "At most what the bus's wires and the network's clock allow",
    forNewWork: amountUpTo('clockMHz'),
  }),
  busSegments: ofBus('Segments', '--bus-segments <count>', countUpTo('busSegments'), {
    assumed: 2,
    help: 'The number of segments, each with an equal share of the cores',
  }),
  busRank: ofBus('Branches', '--bus-rank <branches>', countUpTo('busRank', { least: 2 }), {
    assumed: 4,
    help: 'The branches of each station of the tree bus',
  }),
  busMessageBytes: ofBus('Longest on bus', '--bus-message <bytes>', countUpTo('burstBytes', { least: 0 }), {
    assumed: 16,
    unit: 'bytes',
    help: 'Longer bursts always take the mesh',
  }),
  busPlan: setting('Bus plan', null, busPlanSchema.optional(), {
    group: 'Interconnect',
    help: 'What sizing has chosen for a bus; every design chooses anew',
  }),

  routerCycles: setting('Cycles in a router', '--router-cycles <count>', countUpTo('routerCycles').default(3), {
    group: 'Routers and links',
    help: "The depth of a router's pipeline",
  }),
  flowControl: setting('Flow control', '--flow-control <name>', z.enum(['credit', 'valid-wait']).default('credit'), {
    group: 'Routers and links',
    help: 'How a port holds back its sender',
  }),
  scheme: setting('Scheme', '--scheme <name>', z.enum(['power', 'p2p', 'e2e']).default('p2p'), {
    group: 'Traffic and limits',
    help: 'How latency limits are applied',
    meanings: {
      power: 'Places for least power, then verifies every limit.',
      p2p: 'Places for the limits of flows and of chains.',
      e2e: "A chain's limit replaces those of its legs.",
    },
    altersTask: true,
  }),
  capacity: setting('Capacity', '--capacity <name>', z.enum(['uniform', 'slack', 'tuned']).default('tuned'), {
    group: 'Sizing',
    isBasic: true,
    help: 'How ports get their sizes',
    meanings: {
      uniform: 'Gives every port the same size.',
      slack: "Scales the uniform network down by its flows' slack.",
      tuned: 'Sizes each port for itself.',
    },
  }),
  linkClocksMHz: setting('Slower link clocks', '--link-clocks <list>', z.array(z.number().positive()).default([]), {
    group: 'Sizing',
    unit: 'MHz',
    help: 'The clocks that the slack method may give a link',
    forNewWork: listUpTo('choices', amountUpTo('clockMHz')),
  }),
  objective: setting('Objective', '--objective <name>', objective.default('area'), {
    group: 'Sizing',
    help: 'What sizing makes small: area, power, or a mix, given as the weight of power from 0 to 1',
    notation: asNameOrNumber,
    describe: (value) => (typeof value === 'number' ? `power weighted ${value}` : value),
  }),
  wireWeight: setting('Weight of wire metal', '--wire-weight <factor>', z.number().min(0).max(100).default(0), {
    group: 'Sizing',
    help: "How much of the wires' metal counts as area in the objective. Off the mesh of tiles, 0 stands for 0.1",
  }),
  envelope: setting('Sized for', '--envelope', z.boolean().default(false), {
    group: 'Sizing',
    help: "Whether to size for the envelope: each flow's largest bandwidth and tightest limit of all modes at once",
    states: ['each mode', 'the envelope'],
    describe: (isOn) => (isOn ? 'the envelope of all modes' : 'each mode'),
    altersTask: true,
  }),
  vcs: setting('VCs for each class', '--vcs <count>', countUpTo('designVcs').optional(), {
    group: 'Routers and links',
    ifAbsent: 'chosen by sizing',
    help: 'The virtual channels on every port, for requests and for responses each',
  }),
  packetOrder: setting('Packet order', '--order <name>', z.enum(['kept', 'any']).optional(), {
    group: 'Routing',
    ifAbsent: 'kept where it can be',
    help: "Whether a flow's packets arrive in order",
    meanings: {
      kept: "A flow keeps to one VC, so its packets can't overtake.",
      any: 'A packet takes any free VC, and can overtake.',
    },
  }),
  maxLatencyNs: setting('Default limit', '--max-latency <time>', z.number().positive().optional(), {
    group: 'Traffic and limits',
    isBasic: true,
    unit: 'ns',
    help: 'The latency limit of flows that have none, such as 400ns',
    altersTask: true,
  }),
  percentile: setting('Limits bind', '--percentile <number>', percentileOrMaxSchema.optional(), {
    group: 'Traffic and limits',
    ifAbsent: 'the mean',
    help: 'The percentile of latency that limits bind, such as 99, or max for a bound, unless a flow names its own',
    notation: asNameOrNumber,
    describe: (percentile) => (percentile === 'max' ? 'the worst case' : `percentile ${percentile}`),
    altersTask: true,
  }),
  margin: setting('Margin', '--margin <share>', z.number().min(0).max(MOST_MARGIN, MARGIN_ADVICE).optional(), {
    group: 'Traffic and limits',
    help: 'Designs for this much more traffic, such as 20%',
    notation: asShare,
    format: formatMargin,
    describe: formatMargin,
    altersTask: true,
  }),
  qos: setting('QoS', '--qos <name>', z.enum(['auto', 'off', 'given']).optional(), {
    group: 'Sizing',
    assumed: 'auto',
    help: 'Who sets priorities, regulators and outstanding limits',
    meanings: {
      auto: 'The optimiser, where there are memories, FIFOs, greedy flows or bounds.',
      off: 'No one: flows have only the service levels and the limits of the requirements.',
      given: "You, in the design file's qosPlan.",
    },
  }),
  qosPlan: setting('QoS settings', null, z.array(qosSettingSchema).optional(), {
    group: 'Sizing',
    help: 'What firmware sets for each flow',
    describe: (plan) => (plan.length > 0 ? `for ${count(plan.length, 'flow')}` : ''),
  }),
  topology: setting('Topology', '--topology <name>', z.enum(['auto', ...FAMILIES]).optional(), {
    group: 'Placement',
    isBasic: true,
    ifAbsent: 'mesh, or auto on a given die',
    help: 'How routers and cores are joined',
    meanings: {
      auto: 'Tries every family, and keeps the best.',
      mesh: 'A grid of routers, each joined to its four neighbours.',
      torus: 'A mesh whose rows and columns are closed into loops.',
      ring: 'Routers in one loop, each with a few cores.',
      tree: 'Cores on the leaves, and four routers under each parent.',
      crossbar: 'One router for all the cores that have to do with each other.',
      custom: 'Routers, links and routes synthesised for the traffic.',
    },
  }),
  mesh: setting('Mesh', '--mesh <RxC>', meshSchema.optional(), {
    group: 'Placement',
    isBasic: true,
    ifAbsent: 'chosen by placement',
    help: 'Rows by columns, such as 4x8',
    notation: asMesh,
    format: (mesh) => formatMesh(mesh).replace('×', 'x'),
    describe: formatMesh,
  }),
  coresPerRouter: setting('Cores on a router', '--cores-per-router <count>', countUpTo('coresPerRouter').default(1), {
    group: 'Placement',
    help: 'The most cores that share a router and its tile',
  }),
  blockedTiles: setting('Blocked tiles', '--blocked-tiles <tiles>', z.array(tileSchema).default([]), {
    group: 'Placement',
    help: 'Tiles that may hold no core, such as "0,0 2,3"; routes may still cross them',
    notation: asTiles,
    format: (tiles) => tiles.join(' '),
    describe: (tiles) => tiles.map(formatTile).join(' '),
  }),
  lockedPorts: setting('Locked ports', null, z.array(linkLockSchema).optional(), {
    group: 'Sizing',
    help: 'Sizes that no search may change; ports are locked on the floorplan',
    describe: (locks) => locks.map(describeLock).join(', '),
  }),
  effort: setting('Effort', '--effort <factor>', amountUpTo('effort').default(1), {
    group: 'Sizing',
    isBasic: true,
    help: 'Scales the placements tried and the search, but never the check',
  }),

  axiIdBits: setting('ID width', '--axi-id-bits <bits>', z.int().min(1).max(16).optional(), {
    group: 'AXI ports',
    assumed: 4,
    unit: 'bits',
    help: "Of a manager's AWID and ARID, unless its flows need more",
  }),
  axiUserBits: setting('User width', '--axi-user-bits <bits>', z.int().min(0).max(64).optional(), {
    group: 'AXI ports',
    assumed: 0,
    unit: 'bits',
    help: 'Of AWUSER, ARUSER and TUSER, which travel in the headers',
  }),
  counterBits: setting('Counter width', '--counter-bits <bits>', z.int().min(0).max(32).optional(), {
    group: 'AXI ports',
    assumed: 32,
    unit: 'bits',
    help: "Of each initiator's traffic counters in the register block; 0 leaves them out",
  }),
};

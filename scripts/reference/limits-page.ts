import { formatAmount, type LimitName, WORK_LIMITS } from '../../src/core/model/work-limits.ts';
import { table } from './markdown.ts';

const SUBJECTS: Record<LimitName, string> = {
  meshSide: '`--mesh`, `--atdor-cluster`',
  tiles: '`--mesh`',
  tabledTiles: '`--mesh` with `bidor`, `bamr`, `gca`, `aco`, `bypass` or `reconfigurable`',
  tabledSwitches: 'A ring or a torus',
  coresPerRouter: '`--cores-per-router`',
  clockMHz: '`--clock`, `--bus-clock`, `--link-clocks`',
  tileMm: '`--tile`',
  flitBits: '`--flit-bits`',
  lanes: 'The width of a link',
  choices: 'The lists `--lanes` and `--link-clocks`',
  designVcs: 'Each class on a link of a design',
  portVcs: 'A link, over all its classes and service levels',
  bufferFlits: '`--buffer`',
  lockedWords: 'Each VC of a locked link',
  burstBytes: '`--burst`, `--bus-message`',
  packetFlits: '`--packet`',
  routerCycles: '`--router-cycles`',
  pipelineStages: '`--pipeline-stages`, and those that a long link needs',
  clockDivider:
    "`--clock-divider`, `--source-interval`, and the network cycles that a core's own interface takes for a word",
  domainDivider: 'The network cycles in one cycle of a clock domain',

  effort: '`--effort`',
  combinations: 'The lists of `explore`',
  verifySeeds: '`verify --seeds`',
  rankSeeds: '`rank --seeds`',
  rankMethods: '`rank --methods`',
  spreadLinks: 'The links that each pair of a design can take, summed over the pairs',
  threads: "The library's option `threads`",
  retries: '`--retries`',

  flows: "One simulation. A pattern's sender counts once for each service level",
  pairs: 'The traffic of `sweep`, `limit` and `rank`',
  cycles: '`--cycles`, `--warmup` and the other lengths of a run',
  flitHops: 'One simulation, as estimated from its length, load and mesh',
  simulatorMB: 'The memory that the simulator reserves',
  rate: '`simulate --rate`',
  rankRate: '`rank --rate`',
  traceMB: '`--trace`',
  outstanding: '`--outstanding`',
  requestSlots: '`--request-slots`',
  serviceCycles: '`--service-cycles`',
  banks: 'An SRAM',
  interleaveBytes: 'The interleave of a group',
  ids: 'One flow',
  tracedTransactions: 'A trace that a flow replays',

  selectionCycles: '`--selection-cycles`, `--routing-cycles`',
  timerCycles: '`--timer-cycles`',
  antPeriod: '`--ant-period`',
  periodCycles: '`--period`, `--setup`',
  availabilityBits: '`--availability-bits`',
  leastAvailability: '`--least-availability`',
  interfaceFlits: '`--interface-memory`',
  busBits: '`--bus-bits`',
  busSegments: '`--bus-segments`',
  busRank: '`--bus-rank`',

  cmpTiles: '`cmp --mesh`',
  placements: '`cmp --placements`',
  phases: '`cmp --profile`',
  instructions: 'Each phase of a profile',
  misses: 'All threads of `cmp` together',
  outstandingMisses: '`cmp --outstanding`',
  lineBytes: '`cmp --line`',
  privateCacheKiB: '`cmp --private-cache`',
  sharedCacheKiB: '`cmp --shared-cache`',
  memoryCycles: '`cmp --bank-cycles`, `--dram-cycles`',

  rtlCycles: '`--rtl-cycles`',
  samples: '`--samples`',
};

export function limitsPage(): string[] {
  const rowOf = (name: LimitName): string[] => [
    SUBJECTS[name],
    formatAmount(WORK_LIMITS[name].most, WORK_LIMITS[name].unit),
  ];
  return [
    '# Limits on the size of the work',
    `These are the same in the app, on the command line and in the library. Work past a limit is refused before it starts,
with a message that names the limit. Only three are found during a run: the stages of a long link, the links that routes
can take, and memory that packets and histograms fill. Work within the limits may still take hours.
[Imports](spreadsheets.md#files) have limits of their own.`,
    table(['What', 'At most'], (Object.keys(WORK_LIMITS) as LimitName[]).map(rowOf)),
  ];
}

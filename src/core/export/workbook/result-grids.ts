import { RESULTS_TITLE } from '../../import/tables/find-tables.ts';
import type { ChainResult, DesignResult, FlowResult, PortResult, TopologyResult } from '../../model/design-result.ts';
import { formatMesh, formatTile } from '../../model/mesh.ts';
import { type Endpoint, isSwitch } from '../../model/network.ts';
import { resultRowsOf } from '../../model/result-rows.ts';
import { causesFirst } from '../../present/causes.ts';
import { areaBounds } from '../../present/cost-wording.ts';
import { crossingRows, type CrossingRow } from '../../present/domain-wording.ts';
import { boundNsOf, confidentNs, hasBound, longestNsOf, measuredPartsOf } from '../../present/flow-figures.ts';
import { MEASURED_PARTS } from '../../present/measured-latency.ts';
import { describeOrder, hopsOf } from '../../present/result-wording.ts';
import { contestantRows, describeTopology, ownTopologyOf, type ContestantRow } from '../../present/topology-wording.ts';
import { verdictTerms } from '../../present/verdict-terms.ts';
import { type Grid, type GridColumn, gridOf, type Value, yesOrNo } from './grid.ts';
import { listingGrids } from './listing-grids.ts';
import { REQUIRED_COLUMNS } from './requirement-grids.ts';
import { ifUsed } from './transaction-grids.ts';

const TITLES = [RESULTS_TITLE];

const JUDGED_COLUMNS: GridColumn<FlowResult | ChainResult>[] = [
  ['Estimated [ns]', (one) => one.estimatedNs],
  ['Simulated [ns]', (one) => one.simulatedNs],
  ['Upper 95% bound [ns]', confidentNs],
  ['Slack [ns]', (one) => one.slackNs],
  ['Verdict', (one) => one.verdict],
];

const BOUND: GridColumn<FlowResult | ChainResult> = ['Worst-case bound [ns]', boundNsOf];

/** A stored result may have none of them. */
const MEASURED_COLUMNS: GridColumn<FlowResult>[] = [
  ['Achieved [MB/s]', (flow) => flow.achievedMBps],
  ['Longest seen [ns]', (flow) => longestNsOf(flow) ?? undefined],
  ...MEASURED_PARTS.map(({ label, key }): GridColumn<FlowResult> => [
    `${label} [ns]`,
    (flow) => measuredPartsOf(flow)?.[key],
  ]),
  ['Traffic assumed', (flow) => flow.assumed],
];

export function resultGrids(result: DesignResult): Grid[] {
  const flows = resultRowsOf(result.flows);
  const flowColumns: GridColumn<FlowResult>[] = [
    ...REQUIRED_COLUMNS,
    ...JUDGED_COLUMNS,
    ['Packets', (flow) => flow.packets],
    ['Hops', hopsOf],
    ...(flows.some(hasBound) ? [BOUND] : []),
    ...MEASURED_COLUMNS.flatMap((column) => ifUsed([column], flows)),
  ];
  const chainColumns: GridColumn<ChainResult>[] = [
    ['Chain', ({ path }) => path.join(' → ')],
    ['Mode', ({ mode }) => mode],
    ['Limit [ns]', ({ latencyNs }) => latencyNs],
    ...JUDGED_COLUMNS,
    ...(result.chains.some(hasBound) ? [BOUND] : []),
  ];
  return [
    summaryGrid(result),
    gridOf('Flow verdicts', flowColumns, flows, TITLES),
    ...(result.chains.length > 0 ? [gridOf('Chain verdicts', chainColumns, result.chains, TITLES)] : []),
    ...listingGrids(result, TITLES),
    ...topologyGrids(result),
    ...crossingGrids(result),
    portGrid(result),
    costGrid(result),
  ];
}

function summaryGrid(result: DesignResult): Grid {
  const { baseline } = result;
  const order = describeOrder(result);
  const rows: Value[][] = [
    ['Verified', yesOrNo(result.verified)],
    ['Free of deadlock', yesOrNo(result.deadlockFree)],
    ...(order ? [['Order', order]] : []),
    ...verdictTerms(result),
    ['Seed', result.seed],
    ...(ownTopologyOf(result) ? [['Topology', describeTopology(result)]] : [['Mesh', formatMesh(result.mesh)]]),
    ['Estimated area [mm²]', result.areaMm2],
    ...areaBounds(result).map(({ label, areaMm2 }) => [`${label} [mm²]`, areaMm2]),
    ['Trimmed baseline [mm²]', baseline.trimmedAreaMm2],
    ['Full baseline [mm²]', baseline.fullAreaMm2],
    ['Baseline verified', yesOrNo(baseline.verified)],
    ['Estimated wire area [mm²]', result.wireAreaMm2],
    ['Estimated interface area [mm²]', result.interfaceAreaMm2],
    ['Estimated area of the Verilog [mm²]', result.rtlAreaMm2],
    ['Estimated power [mW]', result.powerMw],
    ['Estimated fastest clock [MHz]', result.maxClockMHz],
    ...result.cost.extrapolations.map((text) => ['Extrapolated', text]),
    ...causesFirst(result).map(({ message }) => ['Problem', message]),
    ...result.warnings.map((text) => ['Warning', text]),
  ];
  return { name: 'Summary', titles: TITLES, header: ['Figure', 'Value'], rows };
}

function crossingGrids(result: DesignResult): Grid[] {
  const rows = crossingRows(result);
  const columns: GridColumn<CrossingRow>[] = [
    ['From', ({ from }) => from],
    ['To', ({ to }) => to],
    ['From clock [MHz]', ({ fromMHz }) => fromMHz],
    ['To clock [MHz]', ({ toMHz }) => toMHz],
    ['FIFO [words]', ({ fifoWords }) => fifoWords],
    ['Added latency [ns]', ({ latencyNs }) => latencyNs],
  ];
  return rows.length > 0 ? [gridOf('Clock crossings', columns, rows, TITLES)] : [];
}

/** None for a mesh of tiles that had no rival. A core's point is its pin. */
function topologyGrids(result: DesignResult): Grid[] {
  const [own, rivals] = [ownTopologyOf(result), contestantRows(result)];
  const nodeColumns: GridColumn<TopologyResult['nodes'][number]>[] = [
    ['Node', ({ name }) => name],
    ['Role', ({ role }) => role],
    ['X [mm]', ({ xMm }) => xMm],
    ['Y [mm]', ({ yMm }) => yMm],
  ];
  const linkColumns: GridColumn<TopologyResult['links'][number]>[] = [
    ['From', ({ from }) => from],
    ['To', ({ to }) => to],
    ['Length [mm]', ({ lengthMm }) => lengthMm],
    ['Pipeline stages', ({ pipelineStages }) => pipelineStages],
  ];
  const rivalColumns: GridColumn<ContestantRow>[] = [
    ['Topology', ({ kind }) => kind],
    ['Routers', ({ switches }) => switches],
    ['Estimated area [mm²]', ({ areaMm2 }) => areaMm2],
    ['Estimated wire area [mm²]', ({ wireAreaMm2 }) => wireAreaMm2],
    ['Estimated power [mW]', ({ powerMw }) => powerMw],
    ['Basis', ({ basis }) => basis],
    ['Why', ({ reason }) => reason],
  ];
  return [
    ...(rivals.length > 0 ? [gridOf('Topologies', rivalColumns, rivals, TITLES)] : []),
    ...(own ? [gridOf('Nodes', nodeColumns, own.nodes, TITLES), gridOf('Links', linkColumns, own.links, TITLES)] : []),
  ];
}

/** A row for each group of VCs. */
function portGrid({ links, corePorts, modes }: DesignResult): Grid {
  const name = (end: Endpoint): string => (isSwitch(end) ? `router ${formatTile(end)}` : end);
  const items = [...links, ...corePorts].flatMap((link: PortResult) => link.groups.map((group) => ({ link, group })));
  const columns: GridColumn<(typeof items)[number]>[] = [
    ['From', ({ link }) => name(link.from)],
    ['To', ({ link }) => name(link.to)],
    ['Lanes', ({ link }) => link.lanes],
    ['Width [bits]', ({ link }) => link.widthBits],
    ['Capacity [MB/s]', ({ link }) => link.capacityMBps],
    ['Service level', ({ group }) => group.serviceLevel],
    ['Carries', ({ group }) => group.carries],
    ['VCs', ({ group }) => group.vcs],
    ['Depth [flits]', ({ group }) => group.bufferFlits],
    ...modes.map((mode): (typeof columns)[number] => [
      `Load in ${mode} [%]`,
      ({ link }) => 100 * (link.loads.find((load) => load.mode === mode)?.utilisation ?? 0),
    ]),
  ];
  return gridOf('Ports', columns, items, TITLES);
}

function costGrid({ cost }: DesignResult): Grid {
  const rows = [
    ...cost.components.map(({ name, areaMm2, dynamicMw, leakageMw }) => [name, areaMm2, dynamicMw, leakageMw]),
    ['Total', cost.areaMm2, cost.dynamicMw, cost.leakageMw],
    ...cost.modes.map(({ mode, dynamicMw, leakageMw }) => [`In mode ${mode}`, null, dynamicMw, leakageMw]),
  ];
  return {
    name: 'Costs',
    titles: TITLES,
    header: ['Part', 'Estimated area [mm²]', 'Dynamic power [mW]', 'Leakage [mW]'],
    rows,
  };
}

import { constraintsOf } from '../../core/export/requirement-change-wording.ts';
import type { Chain, Core, Flow } from '../../core/model/requirements.ts';
import { numberColumn, textColumn, type Column } from '../widgets/columns.ts';
import { whole } from '../widgets/figures.ts';

const FLOW_COLUMNS: Column<Flow>[] = [
  textColumn('Source', (flow) => flow.source, 1.4),
  textColumn('Destination', (flow) => flow.destination, 1.4),
  textColumn('Kind', (flow) => flow.kind),
  textColumn('Mode', (flow) => flow.mode),
  numberColumn('Bandwidth', 'MB/s', (flow) => flow.bandwidthMBps),
  numberColumn('Latency limit', 'ns', (flow) => flow.latencyNs, { width: 1.3 }),
];

const OPTIONAL_FLOW_COLUMNS = Object.entries<Column<Flow>>({
  percentile: numberColumn('Percentile', undefined, (flow) => flow.percentile, {
    hint: 'Without one, the limit binds the mean',
  }),
  burstBytes: numberColumn('Burst', 'bytes', (flow) => flow.burstBytes, { text: (flow) => whole(flow.burstBytes) }),
  serviceLevel: textColumn('Service level', (flow) => flow.serviceLevel, 1.4),
});

/** A column that no flow fills is left out. */
export function flowColumns(flows: Flow[]): Column<Flow>[] {
  const filled = OPTIONAL_FLOW_COLUMNS.filter(([field]) =>
    flows.some((flow) => flow[field as keyof Flow] !== undefined),
  );
  return [...FLOW_COLUMNS, ...filled.map(([, column]) => column)];
}

export const CHAIN_COLUMNS: Column<Chain>[] = [
  textColumn('Path', (chain) => chain.path.join(' → '), 5),
  numberColumn('Legs', undefined, (chain) => chain.path.length - 1),
  numberColumn('Latency limit', 'ns', (chain) => chain.latencyNs),
];

export interface CoreRow {
  core: Core;
  sendsMBps: number;
  receivesMBps: number;
}

export const CORE_COLUMNS: Column<CoreRow>[] = [
  textColumn('Core', ({ core }) => core.name, 1.2),
  numberColumn('Sends', 'MB/s', (row) => row.sendsMBps),
  numberColumn('Receives', 'MB/s', (row) => row.receivesMBps),
  textColumn('Fixed by the requirements', ({ core }) => constraintsOf(core).join(', ') || undefined, 5),
];

/** Modes never run together, so a core's figure is that of its busiest mode among `flows`, and not their sum. */
export function coreRows(cores: Core[], flows: Flow[]): CoreRow[] {
  const peaks = (end: 'source' | 'destination'): ((core: Core) => number) => {
    const totals = new Map<string, Map<string, number>>();
    for (const flow of flows) {
      const byMode = totals.get(flow[end]) ?? new Map<string, number>();
      totals.set(flow[end], byMode.set(flow.mode, (byMode.get(flow.mode) ?? 0) + flow.bandwidthMBps));
    }
    return ({ name }) => Math.max(0, ...(totals.get(name)?.values() ?? []));
  };
  const [sends, receives] = [peaks('source'), peaks('destination')];
  return cores.map((core) => ({ core, sendsMBps: sends(core), receivesMBps: receives(core) }));
}

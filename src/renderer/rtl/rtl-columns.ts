import { formatTile } from '../../core/model/mesh.ts';
import type { RtlChain, RtlFlow, Synthesis, SynthesizedPart, SynthesizedRouter } from '../../core/model/rtl-result.ts';
import { describePart, describeWidths, errorPercent, estimatedDelayNs } from '../../core/present/rtl-wording.ts';
import { numberColumn, statusColumn, textColumn, type Column } from '../widgets/columns.ts';
import { NO_VALUE, tenths, whole } from '../widgets/figures.ts';
import { VERDICT_STATUSES } from '../widgets/statuses.ts';

export type FlowRow = RtlFlow & { estimatedNs: number | null };
type Judged = RtlFlow | RtlChain;

function nsColumn<Row>(title: string, ns: (row: Row) => number | null, hint: string): Column<Row> {
  return numberColumn(title, 'ns', ns, { hint, text: (row) => tenths(ns(row)), width: 1.15 });
}

const VERDICT = statusColumn<Judged>('In RTL', (row) => VERDICT_STATUSES[row.verdict], 1.4);
const MODE = textColumn<Judged>('Mode', (row) => row.mode, 0.85);
const IN_RTL: Column<Judged>[] = [
  nsColumn('RTL', (row) => row.rtlNs, 'Under Verilator'),
  nsColumn('At 95%', (row) => row.upperNs, 'In RTL, of the mean or of the percentile that the limit binds'),
  numberColumn('Limit', 'ns', (row) => row.latencyNs, { width: 0.85 }),
];

const FLOW: Column<RtlFlow>[] = [
  textColumn('Flow', (flow) => `${flow.source} → ${flow.destination}`, 2.2),
  textColumn('Kind', (flow) => flow.kind, 0.85),
  MODE,
];

/** Its targets answer after a fixed time, so it judges no limit. */
export const PORT_FLOW_COLUMNS: Column<RtlFlow>[] = [
  ...FLOW,
  numberColumn<RtlFlow>('Transactions', '', (flow) => flow.packets, { text: (flow) => whole(flow.packets) }),
  nsColumn('Simulator', (flow) => flow.simulatorNs, 'The mean of the same transactions as in RTL'),
  nsColumn('RTL', (flow) => flow.rtlNs, 'Under Verilator'),
];

export const FLOW_COLUMNS: Column<FlowRow>[] = [
  VERDICT,
  ...FLOW,
  numberColumn<FlowRow>('Zero load', 'cycles', (flow) => flow.zeroLoadCycles.rtl, {
    hint: "In RTL, and after it the simulator's if that differs",
    text: ({ zeroLoadCycles: { rtl, simulator } }) => `${rtl ?? NO_VALUE}${rtl === simulator ? '' : ` ≠ ${simulator}`}`,
    width: 1.1,
  }),
  nsColumn('Estimated', (flow) => flow.estimatedNs, 'From the analytic model'),
  nsColumn('Simulator', (flow) => flow.simulatorNs, 'The mean of the same packets as in RTL'),
  ...IN_RTL,
];

export const CHAIN_COLUMNS: Column<RtlChain>[] = [
  VERDICT,
  textColumn('Chain', (chain) => chain.path.join(' → '), 6),
  MODE,
  ...IN_RTL,
];

function figureColumns(synthesis: Synthesis): Column<SynthesizedPart>[] {
  const { fit, timing } = synthesis;
  const area = (title: string, um2: (part: SynthesizedPart) => number, hint: string): Column<SynthesizedPart> =>
    numberColumn(title, 'µm²', um2, { hint, text: (part) => whole(Math.round(um2(part))) });
  const error = (part: SynthesizedPart): number => errorPercent(part, fit);
  const delay = (title: string, ns: (part: SynthesizedPart) => number | null, hint: string): Column<SynthesizedPart> =>
    numberColumn(title, 'ns', ns, { hint, text: (part) => ns(part)?.toFixed(2) ?? NO_VALUE });
  const delays = [
    delay(
      'Est. delay',
      (part) => estimatedDelayNs(part, synthesis),
      "The model's critical path, at the cell library's speed",
    ),
    delay('Timed', (part) => part.delayNs ?? null, 'The critical path by OpenSTA, before placement'),
  ];
  return [
    area('Estimated', (part) => part.estimatedUm2, "In the design's technology"),
    area('Scaled', (part) => fit.scale * part.estimatedUm2, 'The estimate, times one factor for all routers'),
    area('Synthesised', (part) => part.cellAreaUm2, "The cells' area, before placement"),
    numberColumn('Error', '%', error, { text: (part) => tenths(error(part)), width: 0.7 }),
    ...(timing ? delays : []),
  ];
}

export function routerColumns(synthesis: Synthesis): Column<SynthesizedRouter>[] {
  return [
    textColumn('Router', ({ tile }) => tile && formatTile(tile), 0.7),
    { ...textColumn<SynthesizedRouter>('Inputs', ({ inputs }) => describeWidths(inputs), 1.5), unit: 'bits' },
    { ...textColumn<SynthesizedRouter>('Outputs', ({ outputs }) => describeWidths(outputs), 1.5), unit: 'bits' },
    ...figureColumns(synthesis),
  ];
}

export function partColumns(synthesis: Synthesis): Column<SynthesizedPart>[] {
  return [textColumn('Part', describePart, 2.6), ...figureColumns(synthesis)];
}

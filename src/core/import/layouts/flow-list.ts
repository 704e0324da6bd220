import { burstBytesSchema, percentileSchema, type ServiceLevel } from '../../model/requirements.ts';
import { hasFigures, sheetLabel, type Row } from '../sheet.ts';
import type { Statements } from '../statements.ts';
import type { TableReader } from '../table-reader.ts';
import { BANDWIDTH, BYTES } from '../values/dimensions.ts';
import { matchColumns, type Column, type ColumnSpec } from '../values/headings.ts';
import { modeInTitles } from '../values/titles.ts';
import type { Layout } from './layout.ts';
import { isTotal, KIND_HEADINGS, KINDS, LATENCY_COLUMN, MASTER_HEADINGS } from './vocabulary.ts';

const COLUMNS = {
  source: { names: ['source', 'src', 'from', 'sender', 'producer', ...MASTER_HEADINGS] },
  destination: {
    names: ['destination', 'dest', 'dst', 'to', 'target', 'sink', 'receiver', 'consumer', 'slave', 'subordinate'],
  },
  bandwidth: { names: ['bandwidth', 'bw', 'rate', 'datarate', 'throughput', 'weight'], dimension: BANDWIDTH },
  latency: LATENCY_COLUMN,
  mode: { names: ['mode', 'usecase', 'scenario'] },
  kind: { names: KIND_HEADINGS },
  burst: { names: ['burst', 'burstsize'], dimension: BYTES },
  serviceLevel: { names: ['servicelevel', 'qos'] },
  percentile: { names: ['percentile'] },
} satisfies Record<string, ColumnSpec>;

type Columns = Partial<Record<keyof typeof COLUMNS, Column>>;

const SERVICE_LEVEL_WORDS: Record<ServiceLevel, string[]> = {
  signalling: ['signalling', 'signaling'],
  'real-time': ['realtime', 'rt'],
  'read-write': ['readwrite', 'rdwr'],
  'block-transfer': ['blocktransfer', 'block'],
};

/** One flow a row. Without a bandwidth column it lists limits for the flows of other tables. */
export const flowList: Layout = {
  description: 'a flow list (source, destination, bandwidth)',
  isHeader(row) {
    // Cores can be called "source" and "sink", but then their row has a bandwidth too.
    if (hasFigures(row)) return false;
    const found = matchColumns(row, COLUMNS);
    return found.has('source') && found.has('destination');
  },
  read(table, statements) {
    const columns = table.columns(COLUMNS);
    if (!columns.bandwidth && !columns.latency) {
      table.problem(table.header, undefined, 'the flow list needs a column headed like "bandwidth [MB/s]".');
      return;
    }
    const titleMode = modeInTitles(table.titles);
    for (const row of table.rows) {
      const ends = [table.text(row, columns.source), table.text(row, columns.destination)];
      const label = ends.some(Boolean) ? ends.join('') : [...row.cells.values()][0].text;
      if (isTotal(label)) table.warning(row, undefined, 'this row of totals is not a flow, and is left out.');
      else readRow(table, row, columns, titleMode, statements);
    }
  },
};

function readRow(
  table: TableReader,
  row: Row,
  columns: Columns,
  titleMode: string | undefined,
  into: Statements,
): void {
  const first = table.name(row, columns.source, 'source');
  const second = table.name(row, columns.destination, 'destination');
  const mode = columns.mode ? table.name(row, columns.mode, 'mode (or "all")')?.name : titleMode;
  const kind = table.choice(row, columns.kind, KINDS);
  const bandwidthMBps = table.requirement(row, columns.bandwidth);
  const latencyNs = table.requirement(row, columns.latency);
  const percentile = table.number(row, columns.percentile, percentileSchema);
  const burstBytes = table.number(row, columns.burst, burstBytesSchema);
  const serviceLevel = table.choice(row, columns.serviceLevel, SERVICE_LEVEL_WORDS);
  if (!first || !second) return;

  // A column of masters says who asks. The data of a read goes the other way.
  const isReversed = kind === 'read' && MASTER_HEADINGS.includes(columns.source?.name ?? '');
  const [source, destination] = isReversed ? [second.name, first.name] : [first.name, second.name];
  const pair = { source, destination, mode, place: table.place(row, columns.bandwidth ?? columns.latency) };
  if (!columns.bandwidth) {
    if (latencyNs) into.limits.push({ ...pair, kind, latencyNs, percentile });
    return;
  }
  into.mentions.push(first, second);
  if (bandwidthMBps) {
    const flow = { kind: kind ?? 'stream', bandwidthMBps, latencyNs: latencyNs ?? null };
    into.traffic.push({
      ...pair,
      sheetLabel: sheetLabel(table.sheet),
      flow: {
        ...flow,
        ...(burstBytes && { burstBytes }),
        ...(serviceLevel && { serviceLevel }),
        ...(percentile && { percentile }),
      },
    });
  } else {
    const lost = latencyNs ? 'it and its latency limit are' : 'it is';
    table.warning(row, columns.bandwidth, `${source} → ${destination} has no traffic, so ${lost} left out.`);
  }
}

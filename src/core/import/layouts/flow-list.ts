import { burstBytesSchema, percentileSchema, type Flow, type ServiceLevel } from '../../model/requirements.ts';
import { quote } from '../findings.ts';
import { checkLimit } from '../limits.ts';
import { EVERY_CORE, receiversIn } from '../multicast.ts';
import { firstCell, hasFigures, sheetLabel, type Row } from '../sheet.ts';
import type { Named, Statements } from '../statements.ts';
import type { TableReader } from '../tables/table-reader.ts';
import { BANDWIDTH, BYTES } from '../values/dimensions.ts';
import { figureHeading } from '../values/figure-headings.ts';
import { keyword, matchColumns, type Column, type ColumnSpec } from '../values/headings.ts';
import { kindInTitles, modeInTitles } from '../values/titles.ts';
import { ARROW } from './chain-table.ts';
import { figureColumnsOf, type FigureColumn, type FigureColumns } from './figure-columns.ts';
import type { Layout } from './layout.ts';
import { serviceLevels } from './priorities.ts';
import {
  DESTINATION_HEADINGS,
  isTotal,
  KIND_HEADINGS,
  KINDS,
  MASTER_HEADINGS,
  MODE_HEADINGS,
  NUMBER_COLUMN,
  SOURCE_HEADINGS,
} from './vocabulary.ts';

const OF_A_CORE = /(core|ip|block|node|name|id|module|port|task|agent)+$/;
const COLUMNS = {
  source: { names: SOURCE_HEADINGS, suffix: OF_A_CORE },
  destination: { names: DESTINATION_HEADINGS, suffix: OF_A_CORE },
  mode: { names: MODE_HEADINGS },
  kind: { names: KIND_HEADINGS },
  burst: { names: ['burst', 'burstsize', 'burstlength', 'packetsize'], dimension: BYTES },
  serviceLevel: { names: ['servicelevel', 'qos', 'qosclass', 'priority', 'prio'] },
  percentile: { names: ['percentile'] },
  multicast: { names: ['multicast', 'multicastgroup'] },
  number: NUMBER_COLUMN,
} satisfies Record<string, ColumnSpec>;

/** Both ends in one cell, as `A -> B`. */
const PAIR = { pair: { names: ['flow', 'connection', 'link', 'edge', 'path'] } };
/** These head other things too, so they count only if they hold kinds. */
const KIND_BY_CONTENT = ['type', 'op', 'operation', 'command', 'cmd', 'transaction'];

type Columns = Partial<Record<keyof typeof COLUMNS | 'pair', Column>>;

interface Reading extends FigureColumns {
  table: TableReader;
  columns: Columns;
  mode: string | undefined;
  kind: Flow['kind'] | undefined;
  sheetLabel: string;
  levelOf: (row: Row) => ServiceLevel | undefined;
}

/** One pair of cores a row. Without a bandwidth column it lists limits for the flows of other tables, or mere connections. */
export const flowList: Layout = {
  roles: ['flows'],
  description: 'a flow list (source, destination, bandwidth)',
  isHeader(row) {
    // Cores can be called "source" and "sink", but then their row has a bandwidth too.
    if (row.cells.size < 2 || row.cells.size > 2000 || hasFigures(row)) return false;
    const headings = [...row.cells.values()].map(({ text }) => text);
    const found = matchColumns(row, { ...COLUMNS, ...PAIR });
    if (found.has('source') && found.has('destination')) return !headings.some((text) => /^via\b/i.test(text));
    return found.has('pair') && headings.some((text) => figureHeading(text).dimension === BANDWIDTH);
  },
  read(table, statements) {
    const reading = readingOf(table);
    const { columns, bandwidths, limits } = reading;
    if (!columns.pair && (!columns.source || !columns.destination)) {
      table.problem(table.header, undefined, 'the flow list needs columns headed like "source" and "destination".');
      return 'flows';
    }
    const declared = table.sheet.implied?.cores ?? [];
    for (const name of declared) statements.mentions.add({ name, place: table.place(table.header) });
    for (const row of table.rows) {
      const ends = [table.text(row, columns.source ?? columns.pair), table.text(row, columns.destination)];
      if (isTotalRow(row, ends) && !table.sheet.implied) {
        table.warning(row, undefined, 'this row of totals is not a flow, and is left out.');
      } else {
        readRow(reading, row, bandwidths.length === 0 && limits.length === 0, statements);
      }
    }
    return 'flows';
  },
};

/** An adder may well be called "sum", so beside another core's name that is a core. */
function isTotalRow(row: Row, ends: (string | undefined)[]): boolean {
  const [first, second] = ends;
  if (!first && !second) return isTotal(firstCell(row).text);
  const isBesideCore = first && second && !/^[-–—*]|^all$/i.test(second);
  return ends.some((end) => isTotal(end) && !(isBesideCore && /^sum$/i.test(end ?? '')));
}

function readingOf(table: TableReader): Reading {
  const hasEnds = matchColumns(table.header, COLUMNS).has('source');
  const holdsKinds = (index: number): boolean =>
    table.rows.every(
      (row) =>
        table.isBlank(row, { index }) ||
        Object.values(KINDS)
          .flat()
          .includes(keyword(table.text(row, { index }) ?? '')),
    );
  const kindHeadings = [...table.header.cells]
    .filter(([index, { text }]) => KIND_BY_CONTENT.includes(keyword(text)) && holdsKinds(index))
    .map(([, { text }]) => keyword(text));
  const specs = {
    ...COLUMNS,
    kind: { names: [...KIND_HEADINGS, ...kindHeadings] },
    pair: hasEnds ? { names: [] } : PAIR.pair,
  };
  const known = matchColumns(table.header, specs);
  const taken = new Set([...known.values()].flat().map(({ index }) => index));
  const figures = figureColumnsOf(table, taken, known.has('mode'));
  const columns = table.columns(specs, [...figures.bandwidths, ...figures.limits]);
  // A column that is empty all the way down names no modes.
  if (table.rows.every((row) => table.text(row, columns.mode) === undefined)) delete columns.mode;
  const label = sheetLabel(table.sheet);
  return {
    ...figures,
    table,
    columns,
    mode: table.correction?.mode ?? modeInTitles(table.titles),
    kind: kindInTitles([table.sheet.name ?? '', ...table.titles]),
    sheetLabel: label,
    levelOf: serviceLevels(table, columns.serviceLevel),
  };
}

function endsOf({ table, columns }: Reading, row: Row): (Named | undefined)[] {
  if (!columns.pair)
    return [table.name(row, columns.source, 'source'), table.name(row, columns.destination, 'destination')];
  const pair = table.name(row, columns.pair, 'flow');
  const names = pair?.name.split(ARROW).filter(Boolean) ?? [];
  if (pair && names.length === 2) return names.map((name) => ({ name, place: pair.place }));
  if (pair) table.refuse(row, columns.pair, 'is not two cores with -> between them');
  return [];
}

function readRow(reading: Reading, row: Row, isConnection: boolean, into: Statements): void {
  const { table, columns, bandwidths, limits } = reading;
  const [first, second] = endsOf(reading, row);
  const rowMode = columns.mode ? table.name(row, columns.mode, 'mode (or "all")')?.name : reading.mode;
  const rowKind = table.choice(row, columns.kind, KINDS) ?? reading.kind;
  const isOpen = (column: Column): boolean => table.text(row, column) === '?';
  const rates = bandwidths.map((column) => (isOpen(column) ? undefined : table.requirement(row, column)));
  const latencies = limits.map((column) => table.requirement(row, column));
  const rowPercentile = table.number(row, columns.percentile, percentileSchema);
  const burstBytes = table.number(row, columns.burst, burstBytesSchema);
  const serviceLevel = reading.levelOf(row);
  if (!first || !second) return;

  const isOfMasters = MASTER_HEADINGS.includes(columns.source?.name ?? '');
  const pairOf = (column: FigureColumn | undefined) => {
    const kind = column?.kind ?? rowKind;
    // A column of masters says who asks, and so does a row with both a read and a write. The data of a read goes the other way.
    const isReversed = kind === 'read' && (isOfMasters || column?.kind !== undefined);
    const [source, destination] = isReversed ? [second.name, first.name] : [first.name, second.name];
    return { kind, source, destination, mode: column?.mode ?? rowMode, place: table.place(row, column) };
  };
  if (bandwidths.length === 0 && !isConnection) {
    limits.forEach((column, at) => {
      const [latencyNs, percentile] = [latencies[at], rowPercentile ?? column.percentile];
      if (latencyNs) into.limits.push({ ...pairOf(column), latencyNs, percentile, bindsReads: isOfMasters });
    });
    return;
  }
  into.mentions.add(first);
  const receivers = receiversIn(second.name);
  if (!receivers && /\{.*[,;]|[,;].*\}/s.test(second.name)) {
    table.context.findings.warning(
      second.place,
      `${quote(second.name)} is taken as one core. A list of several is {a, b} alone.`,
    );
  }
  for (const name of receivers ?? [second.name])
    if (!receivers || !EVERY_CORE.test(name)) into.mentions.add({ ...second, name });
  const multicast = table.text(row, columns.multicast) ?? (receivers && second.name);
  const usedLimits = new Set<number>();
  (isConnection ? [undefined] : bandwidths).forEach((column, at) => {
    const bandwidthMBps = rates.at(at);
    if (column && !bandwidthMBps && !isOpen(column)) return;
    const { kind = 'stream', source, destination, mode, place } = pairOf(column);
    const flow: Omit<Flow, 'source' | 'destination' | 'mode'> = {
      kind,
      bandwidthMBps: bandwidthMBps ?? 0,
      latencyNs: null,
    };
    if (burstBytes) flow.burstBytes = burstBytes;
    if (serviceLevel) flow.serviceLevel = serviceLevel;
    if (multicast && kind === 'read') {
      table.refuse(
        row,
        receivers ? (columns.destination ?? columns.pair) : columns.multicast,
        'makes a multicast, which a read cannot be',
      );
      return;
    }
    if (multicast) flow.multicast = multicast;
    let percentile = rowPercentile;
    limits.forEach((limit, index) => {
      const latencyNs = latencies[index];
      if (!latencyNs || (limit.kind ?? kind) !== kind || (limit.mode ?? mode)?.toLowerCase() !== mode?.toLowerCase())
        return;
      usedLimits.add(index);
      if (latencyNs < (flow.latencyNs ?? Infinity))
        [flow.latencyNs, percentile] = [latencyNs, rowPercentile ?? limit.percentile];
    });
    if (percentile) flow.percentile = percentile;
    const statement = {
      source,
      destination,
      mode,
      place,
      sheetLabel: reading.sheetLabel,
      flow,
      ...(receivers && { receivers }),
    };
    if (bandwidthMBps) checkLimit('flows', into.traffic.push(statement), place);
    else into.connections.push({ ...statement, table: table.place(table.header) });
  });
  if (!isConnection && !rates.some(Boolean) && !bandwidths.some(isOpen)) {
    const { source, destination } = pairOf(bandwidths.length > 1 ? undefined : bandwidths[0]);
    const lost = latencies.some(Boolean) ? 'it and its latency limit are' : 'it is';
    table.warning(row, bandwidths[0], `${source} → ${destination} has no traffic, so ${lost} left out.`);
    return;
  }
  limits.forEach((limit, index) => {
    if (latencies[index] && !usedLimits.has(index))
      table.warning(row, limit, 'the limit has no traffic, and is left out.');
  });
}

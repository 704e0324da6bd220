// A flow list may have several columns of bandwidths and of limits: for reads and writes, and for each mode.

import { quote } from '../findings.ts';
import { isFigure } from '../sheet.ts';
import type { TableReader } from '../tables/table-reader.ts';
import { BANDWIDTH, TIME, type Dimension } from '../values/dimensions.ts';
import { figureHeading, type FigureHeading } from '../values/figure-headings.ts';
import type { Column } from '../values/headings.ts';
import { isTotal, subjectIn } from './vocabulary.ts';

export interface FigureColumn extends Column, Pick<FigureHeading, 'kind' | 'percentile'> {
  mode?: string;
}

export interface FigureColumns {
  bandwidths: FigureColumn[];
  limits: FigureColumn[];
}

type Candidate = FigureHeading & { index: number };

/** `taken` are the columns that have another meaning. */
export function figureColumnsOf(table: TableReader, taken: Set<number>, hasModeColumn: boolean): FigureColumns {
  const candidates = [...table.header.cells]
    .filter(([index]) => !taken.has(index))
    .map(([index, { text }]) => ({ index, ...figureHeading(text) }));
  const subject = subjectIn(table.titles, table.sheet);
  const parts = candidates.filter(({ label }) => !isTotal(label));
  const headed = (dimension: Dimension): Candidate[] =>
    parts.filter(
      (one) => (one.dimension ?? (one.kind && !one.label ? (subject ?? BANDWIDTH) : undefined)) === dimension,
    );
  const latencies = headed(TIME);
  let rates = headed(BANDWIDTH);
  if (rates.length === 0) rates = candidates.filter(({ dimension }) => dimension === BANDWIDTH);
  // With no heading that says so, columns of figures are named after their modes.
  const bare = parts.filter(({ dimension, index }) => !dimension && holdsFigures(table, index));
  const isMeant = bare.length > 1 || subject !== undefined;
  if (rates.length === 0 && isMeant && subject === TIME && latencies.length === 0) latencies.push(...bare);
  else if (rates.length === 0 && isMeant && subject !== TIME) rates = bare;

  const bandwidths = columnsOf(table, rates, BANDWIDTH, hasModeColumn);
  const modes = new Set(bandwidths.map(({ mode }) => mode?.toLowerCase()));
  const isOurs = ({ label, isBracketed }: Candidate): boolean =>
    !label ||
    bandwidths.length === 0 ||
    modes.has(label.toLowerCase()) ||
    (isBracketed && latencies.length === 1) ||
    /^(e2e|end.to.end|constraint|cons|bound)$/i.test(label);
  const ofModes = latencies.filter(({ label }) => modes.has(label.toLowerCase()));
  const limits = [
    ...columnsOf(
      table,
      latencies.filter((one) => isOurs(one) && !ofModes.includes(one)),
      TIME,
      hasModeColumn,
    ),
    ...ofModes.map((one) => columnOf(one, TIME, one.label)),
  ];
  for (const columns of [bandwidths, limits]) checkRepeats(table, columns);
  for (const { index, dimension, kind, mode } of [...bandwidths, ...limits]) {
    table.meanings.set(index, [mode, kind, dimension === TIME ? 'latency' : 'bandwidth'].filter(Boolean).join(' '));
  }
  return { bandwidths, limits };
}

function holdsFigures({ rows }: TableReader, index: number): boolean {
  const cells = rows.slice(0, 100).flatMap(({ cells: all }) => all.get(index) ?? []);
  return cells.some(isFigure);
}

function columnOf({ index, unit, kind, percentile }: Candidate, dimension: Dimension, mode?: string): FigureColumn {
  return { index, name: dimension.name, dimension, unit, kind, percentile, mode };
}

/** Labels are modes only if all the columns have one, and they differ. Beside a plain column, a labelled one is no requirement. */
function columnsOf(
  table: TableReader,
  candidates: Candidate[],
  dimension: Dimension,
  hasModeColumn: boolean,
): FigureColumn[] {
  const plain = candidates.filter(({ label }) => !label);
  if (plain.length > 0) return plain.map((one) => columnOf(one, dimension));
  const labels = new Set(candidates.map(({ label }) => label));
  if (labels.size > 1 && !hasModeColumn) {
    if (candidates.some((one) => !one.dimension)) {
      table.warning(table.header, undefined, `the columns ${[...labels].map(quote).join(', ')} are read as modes.`);
    }
    return candidates.map((one) => columnOf(one, dimension, one.label));
  }
  return candidates.map((one) => {
    const doubt = { doubt: `${quote(one.label)} is no unit of ${dimension.name}` };
    return columnOf(one.isBracketed && !one.unit ? { ...one, unit: doubt } : one, dimension);
  });
}

function checkRepeats(table: TableReader, columns: FigureColumn[]): void {
  columns.forEach((column, at) => {
    const isOverlap = ({ kind, dimension }: FigureColumn): boolean =>
      kind === column.kind || (dimension === BANDWIDTH && (!kind || !column.kind));
    const first = columns.slice(0, at).find((other) => other.mode === column.mode && isOverlap(other));
    if (first) table.refuseRepeat(column, first);
  });
}

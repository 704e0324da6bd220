// A flow list may have several columns of bandwidths and of limits: for reads and writes, for each mode or target,
// for the mean and the peak. This picks those that are requirements.

import { displace, leaveOut, onlyOne } from '../../tables/table-columns.ts';
import type { TableReader } from '../../tables/table-reader.ts';
import { AMOUNT, BANDWIDTH, TIME, type Dimension } from '../../values/dimensions.ts';
import { figureHeading } from '../../values/figure-headings.ts';
import { isRowNumber, type Column } from '../../values/headings.ts';
import { isTotal, looksLikeMode, subjectIn } from '../vocabulary.ts';
import { askWhichColumn, labelled } from './column-labels.ts';
import type { FieldColumns } from './field-columns.ts';
import { figureCandidates, inUse, overlap, TYPICAL, withoutLabel, type FigureColumn } from './figure-candidates.ts';
import { holdsNumbers, isHarmless } from './unknown-columns.ts';

export interface FigureColumns {
  /** Of the dimension `AMOUNT` where a rate makes them bandwidths. */
  bandwidths: FigureColumn[];
  peaks: FigureColumn[];
  limits: FigureColumn[];
  /** Columns that wait for the user to say which of them holds the figures. */
  asked: Column[];
}

const WORST = /^(worst(.case)?|burst)$/i;
const OF_A_LIMIT =
  /^(|e2e|end.to.end|constraint|cons|bound|worst(.case)?|toleran(ce|t)|tolerated|allowed|acceptable|spec|goal)$/i;
const OF_NO_LIMIT = /^(typ|typical|nominal|best(.case)?|zero|unloaded|estimated?|expected)$/i;

export function figureColumnsOf(table: TableReader, fields: FieldColumns): FigureColumns {
  const candidates = figureCandidates(table, (fields['frame-rate'] ?? fields.period) !== undefined).map((column) => ({
    ...column,
    unitIndex: unitColumnFor(table, column, fields.units),
  }));
  const of = (dimension: Dimension | undefined): FigureColumn[] =>
    candidates.filter((one) => one.dimension === dimension);
  const bare = of(undefined).filter((column) => {
    const cell = table.header.cells.get(column.index);
    return cell && !isRowNumber(cell) && !isHarmless(cell.text) && holdsNumbers(table, column);
  });
  const figures: FigureColumns = { bandwidths: [], peaks: [], limits: [], asked: [] };
  const settle = (columns: FigureColumn[], dimension: Dimension, isHeadedSo: boolean): FigureColumn[] => {
    const isPlain = columns.length === 1 && (table.isGuessed ?? subjectIn(table.titles, table.sheet) === dimension);
    const found = labelled(table, columns, dimension, fields);
    const isNamed = isHeadedSo || found?.every(({ mode, target, isPart }) => mode ?? target ?? isPart);
    if (found && isPlain && !isNamed) {
      const message = `${table.heading(columns[0])} is the only column of figures, and is read as the ${dimension === TIME ? 'latency' : 'bandwidth'}.`;
      table.warning(table.header, columns[0], message);
    }
    if (found && (isNamed || isPlain)) return withoutRepeats(table, found);
    askWhichColumn(table, columns, dimension, fields);
    figures.asked.push(...columns);
    return [];
  };

  const { means, peaks } = meansAndPeaks(table, of(BANDWIDTH));
  const sizes = of(AMOUNT);
  const isOfLimits = subjectIn(table.titles, table.sheet) === TIME && of(TIME).length === 0;
  if (means.length > 0) figures.bandwidths = settle(means, BANDWIDTH, true);
  else if (sizes.length > 0) figures.bandwidths = settle(sizes, AMOUNT, true);
  else if (bare.length > 0 && isOfLimits) figures.limits = settle(bare, TIME, false);
  else if (bare.length > 0) figures.bandwidths = settle(bare, BANDWIDTH, false);

  const isBeside = (one: FigureColumn, other: FigureColumn): boolean =>
    one.kind === other.kind && (figures.bandwidths.length === 1 || one.label === other.label);
  figures.bandwidths = figures.bandwidths.map((column) => {
    if (column.dimension === AMOUNT) return inUse(table, column, 'frame-size');
    const size = sizes.find((one) => isBeside(one, column) && !/bpp|pixel|px/i.test(table.heading(one)));
    return { ...inUse(table, column, 'bandwidth'), size: size && inUse(table, size, 'frame-size') };
  });
  figures.peaks = withoutRepeats(
    table,
    peaks.map((peak) => ({ ...peak, ...labelOf(peak, figures.bandwidths) })),
  ).map((peak) => inUse(table, peak, 'peak'));
  if (figures.limits.length === 0)
    figures.limits = limitsAmong(table, of(TIME), figures, (columns) => settle(columns, TIME, true));
  figures.limits = figures.limits.map((column) => inUse(table, column, 'latency'));

  // This answers the question of which column is the bandwidth, and that says that the others are left out.
  const isAnswer = ({ index }: Column): boolean => {
    const { given, text = '' } = table.header.cells.get(index) ?? {};
    return Boolean(given?.isFresh) && !figureHeading(text).dimension;
  };
  if (of(BANDWIDTH).length > 0 && of(BANDWIDTH).every(isAnswer))
    leaveOut(table, bare, { why: 'is not the bandwidth, and is', isRemembered: true });
  return figures;
}

/** The nearest to its right that holds such units, or else any that does. */
function unitColumnFor(
  table: TableReader,
  { index, dimension = BANDWIDTH }: FigureColumn,
  units: Column[],
): number | undefined {
  const fitting = units.filter((unit) => table.sample(unit).some(({ text }) => dimension.unit(text)));
  return (fitting.find((unit) => unit.index > index) ?? fitting.at(-1))?.index;
}

function covers(peak: FigureColumn, mean: FigureColumn): boolean {
  return (peak.kind ?? mean.kind) === mean.kind && (!peak.label || peak.isGiven || peak.label === mean.label);
}

/** The mode or the target of the bandwidths that have the same label. */
function labelOf({ label }: FigureColumn, bandwidths: FigureColumn[]): Pick<FigureColumn, 'mode' | 'target'> {
  const { mode, target } = bandwidths.find((column) => column.label.toLowerCase() === label.toLowerCase()) ?? {};
  return { mode, target };
}

/** A peak with no mean beside it is the bandwidth. So is a least or a measured one, where there is no other. */
function meansAndPeaks(table: TableReader, all: FigureColumn[]): { means: FigureColumn[]; peaks: FigureColumn[] } {
  const hasPlain = (isPeak: boolean): boolean =>
    all.some(({ label, statistic }) => !label && (statistic === 'peak') === isPeak);
  const columns = all.map((column): FigureColumn => {
    if (!column.isGiven && TYPICAL.test(column.label) && hasPlain(true))
      return { ...column, label: '', statistic: 'mean' };
    return !column.isGiven && WORST.test(column.label) && hasPlain(false)
      ? { ...column, label: '', statistic: 'peak' }
      : column;
  });
  const isSpare = ({ isGiven, label, statistic }: FigureColumn): boolean =>
    !isGiven && (isTotal(label) || statistic === 'least' || statistic === 'measured');
  const wanted = columns.every(isSpare) ? columns : columns.filter((column) => !isSpare(column));
  leaveOut(
    table,
    columns.filter((column) => !wanted.includes(column)),
    { why: 'is no requirement beside the others, and is' },
  );
  const steady = wanted.filter(({ statistic }) => statistic !== 'peak');
  const peaks = wanted.filter((peak) => peak.statistic === 'peak' && steady.some((mean) => covers(peak, mean)));
  const means = wanted.filter((column) => !peaks.includes(column));
  const given = means.filter(({ isGiven }) => isGiven);
  if (given.length === 0)
    return { means: means.some(({ label }) => !label) ? means.filter(({ label }) => !label) : means, peaks };
  return { means: besideGiven(table, means), peaks };
}

/** A column that the user names takes the place of any guess for the same flows. */
function besideGiven(table: TableReader, columns: FigureColumn[]): FigureColumn[] {
  const areModes = (...pair: FigureColumn[]): boolean =>
    pair[0].label !== pair[1].label && pair.every(({ label }) => looksLikeMode(label));
  return columns.filter((column) => {
    const rival = column.isGiven
      ? undefined
      : columns.find((other) => other.isGiven && overlap(column, other) && !areModes(column, other));
    if (rival) displace(table, column, rival);
    return !rival;
  });
}

function limitsAmong(
  table: TableReader,
  times: FigureColumn[],
  { bandwidths, asked }: FigureColumns,
  settle: (columns: FigureColumn[]) => FigureColumn[],
): FigureColumn[] {
  const isMeasured = (column: FigureColumn): boolean =>
    !column.isGiven &&
    (column.statistic === 'measured' || (OF_NO_LIMIT.test(column.label) && !labelOf(column, bandwidths).mode));
  leaveOut(table, times.filter(isMeasured), { why: 'is no limit, and is' });
  const hasTraffic = bandwidths.length + asked.length > 0;
  const wanted = times.filter((column) => !isMeasured(column));
  const limits = wanted.flatMap((column): FigureColumn | [] => {
    const own = labelOf(column, bandwidths);
    if (column.label && (own.mode ?? own.target)) return { ...column, ...own };
    if (OF_A_LIMIT.test(column.label)) return { ...column, label: '' };
    const isOnly = wanted.length === 1 && column.isNamed;
    const isLabelled = !hasTraffic && wanted.every(({ label }) => !OF_A_LIMIT.test(label));
    return column.isGiven || isOnly || isLabelled ? withoutLabel(column) : [];
  });
  const rank = ({ statistic }: FigureColumn): number => (statistic === 'least' ? 0 : statistic === 'mean' ? 1 : 2);
  const ranked = besideGiven(table, limits).filter((column) => {
    const above = limits.find(
      (other) =>
        other.kind === column.kind && other.label === column.label && rank(other) > rank(column) && !other.percentile,
    );
    if (!above) return true;
    const message = `the column ${table.heading(column)} is not read: ${table.heading(above)} is the limit.`;
    table.warning(table.header, column, message, {
      offers: rank(column) > 0 ? [table.offer(column, 'latency', 'that is the limit')] : undefined,
    });
    leaveOut(table, [column], {});
    return false;
  });
  return hasTraffic || ranked.length === 0 ? withoutRepeats(table, ranked) : settle(ranked);
}

function withoutRepeats(table: TableReader, columns: FigureColumn[]): FigureColumn[] {
  const kept: FigureColumn[] = [];
  for (const column of columns) {
    const at = kept.findIndex(
      (other) => other.mode === column.mode && other.target === column.target && overlap(column, other),
    );
    // Of two limits on the same statistic, the tighter holds.
    const isSecondLimit =
      at >= 0 &&
      column.dimension === TIME &&
      kept[at].percentile === column.percentile &&
      kept[at].isGiven === column.isGiven;
    if (isSecondLimit)
      table.warning(
        table.header,
        column,
        `${table.heading(kept[at])} and ${table.heading(column)} are both limits. The tighter holds.`,
      );
    if (at < 0 || column.isPart || isSecondLimit) kept.push(column);
    else if (onlyOne(table, [kept[at], column]) === column) kept[at] = column;
  }
  return kept;
}

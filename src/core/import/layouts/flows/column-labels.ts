// Columns of figures side by side are named after use cases or after targets, or they hold different things.

import type { Offer } from '../../choices.ts';
import { listOf, quote } from '../../findings.ts';
import type { TableReader } from '../../tables/table-reader.ts';
import { BANDWIDTH, TIME, type Dimension } from '../../values/dimensions.ts';
import { unitInTitles } from '../../values/titles.ts';
import { looksLikeMode, looksLikeTarget, wordsOf } from '../vocabulary.ts';
import type { FieldColumns } from './field-columns.ts';
import { overlap, withoutLabel, type FigureColumn } from './figure-candidates.ts';

const QUANTITY =
  /\b(bytes?|bits?|packets?|pkts?|flits?|pir|por|rate|size|count|num|number|total|phase|time|period|t on|t off|start|end|duration|load|weight|volume|ratio|factor|capacity|available|overhead|headroom|margin|payload|link|raw|net|gross|effective|theoretical|column)\b/;
/** They name cores too, so they count only where the columns cannot be cores. */
const MAY_BE_MODE =
  /\b(video|audio|voice|camera|music|photo|capture|record|web|browse|boot|active|wifi|gps|low|high)\b/;
const OF_MODES = /\b(modes?|use ?cases?|scenarios?)\b/i;

export const AS_MODES: Offer = { label: 'the columns are use cases', choice: 'columnsAre', value: 'modes' };
export const AS_TARGETS: Offer = { label: 'the columns are the targets', choice: 'columnsAre', value: 'targets' };

const AS_PARTS: Offer = { label: 'they run together, and add up', choice: 'columnsAre', value: 'parts' };

export function hasTargetColumn({ target, flow }: FieldColumns): boolean {
  return flow !== undefined || (target !== undefined && target.index >= 0);
}

/** The columns with their modes or targets. Nothing if it is not clear what their labels stand for. */
export function labelled(
  table: TableReader,
  columns: FigureColumn[],
  dimension: Dimension,
  fields: FieldColumns,
): FigureColumn[] | undefined {
  const labels = [...new Set(columns.map(({ label }) => label))];
  const { columnsAre } = table.context.answers;
  const named = listOf(labels.map(quote));
  const are = labels.length > 1 ? `columns ${named} are` : `column ${named} is`;
  const lacksTarget = !hasTargetColumn(fields);
  if (lacksTarget && !labels.includes('') && (columnsAre ? columnsAre === 'targets' : labels.some(looksLikeTarget))) {
    if (!columnsAre) table.warning(table.header, undefined, `the ${are} read as targets.`, { offers: [AS_MODES] });
    return columns.map((column) => ({ ...column, dimension, target: column.label }));
  }
  const areApart = !columns.some((one, at) => columns.slice(0, at).some((other) => overlap(one, other)));
  if (labels.length === 1 || labels.includes('') || (areApart && !labels.every(looksLikeMode))) {
    return columns.map((column) => withoutLabel({ ...column, dimension }));
  }
  if (columnsAre === 'parts' && dimension !== TIME)
    return columns.map((column) => ({ ...column, dimension, isPart: true }));
  if (
    (fields.mode && fields.mode.index >= 0) ||
    (columnsAre !== 'modes' && !areModes(table, columns, dimension, lacksTarget))
  )
    return undefined;
  const offers = [...(lacksTarget ? [AS_TARGETS] : []), ...(dimension === TIME ? [] : [AS_PARTS])];
  if (columnsAre !== 'modes') table.warning(table.header, undefined, `the ${are} read as modes.`, { offers });
  return columns.map((column) => ({ ...column, dimension, mode: column.label }));
}

/** Modes never run together, so to take parts of one traffic for modes would size the network too small. */
function areModes(
  { titles }: TableReader,
  columns: FigureColumn[],
  dimension: Dimension,
  lacksTarget: boolean,
): boolean {
  const labels = columns.map(({ label }) => label);
  if (labels.every(looksLikeMode)) return true;
  if (labels.some((label) => QUANTITY.test(wordsOf(label)) && !looksLikeMode(label))) return false;
  const areHeadedAlike = columns.every((column) => column.dimension ?? column.kind);
  // The question for the target says how the columns are read.
  if (areHeadedAlike && (lacksTarget || dimension === TIME)) return true;
  const isHinted =
    titles.some((title) => OF_MODES.test(title)) ||
    columns.some(({ namesMode }) => namesMode) ||
    labels.some((label) => looksLikeMode(label) || MAY_BE_MODE.test(wordsOf(label)));
  return isHinted && (areHeadedAlike || unitInTitles(titles, dimension) !== undefined);
}

/** From the likeliest bandwidth down. */
const LIKELY = [
  /\b(pir|rate|load|traffic|inj\w*|throughput|required|demand)\b/,
  /\b(bytes|bits|volume|data|weight|payload)\b/,
];

export function askWhichColumn(
  table: TableReader,
  columns: FigureColumn[],
  dimension: Dimension,
  fields: FieldColumns,
): void {
  const measure = dimension === TIME ? 'latency' : 'bandwidth';
  const headingOf = ({ index }: FigureColumn): string => wordsOf(table.header.cells.get(index)?.text ?? '');
  const rank = (column: FigureColumn): number => [...LIKELY, /^/].findIndex((words) => words.test(headingOf(column)));
  const one = columns
    .toSorted((a, b) => rank(a) - rank(b))
    .map((column) =>
      column.isGiven
        ? table.offer(column, 'ignore', `${table.heading(column)} is not the ${measure}`)
        : table.offer(column, measure, `${table.heading(column)} is the ${measure}`),
    );
  const mayBeLabels = columns.length > 1 && !columns.some(({ label }) => QUANTITY.test(wordsOf(label)));
  const all = [
    ...(mayBeLabels && !fields.mode ? [AS_MODES] : []),
    ...(hasTargetColumn(fields) ? [] : [AS_TARGETS]),
    ...(columns.length > 1 && columns.every((column) => column.dimension === BANDWIDTH || column.kind)
      ? [AS_PARTS]
      : []),
  ];
  const headings = listOf(
    columns.map((column) => table.heading(column)),
    12,
  );
  const [message, none] =
    columns.length > 1
      ? [`which of the columns ${headings} is the ${measure}? The others are then left out.`, []]
      : [`no column is headed as the ${measure}. Is it ${headings}?`, [table.offer(columns[0], 'ignore', 'it is not')]];
  const likely = columns.filter((column) => rank(column) < LIKELY.length).length;
  const offers = [...one.slice(0, Math.min(3, likely || 3)), ...all, ...none];
  table.problem(table.header, columns.length > 1 ? undefined : columns[0], message, { offers });
}

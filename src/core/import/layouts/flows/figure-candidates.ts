// The columns of a flow list that may hold bandwidths or limits, as their headings or the user describe them.

import { quote } from '../../findings.ts';
import type { ColumnRole } from '../../roles.ts';
import type { Cell } from '../../sheet.ts';
import type { TableReader } from '../../tables/table-reader.ts';
import { AMOUNT, BANDWIDTH, TIME, type Dimension } from '../../values/dimensions.ts';
import { figureHeading, sizeHeading, type FigureHeading } from '../../values/figure-headings.ts';
import { givenUnit, type Column } from '../../values/headings.ts';
import { PAIR_OF_FIGURES } from '../../values/numbers.ts';
import { subjectIn } from '../vocabulary.ts';

export interface FigureColumn extends Column, FigureHeading {
  isGiven: boolean;
  /** What its label names, once that is settled. */
  mode?: string;
  target?: string;
  /** The data of one frame, for a row whose bandwidth is blank. */
  size?: FigureColumn;
  /** It stands for all that the row's port can carry, of which a duty cycle takes a share. */
  isPort?: boolean;
  /** A limit in periods of the row's frame rate. */
  countsFrames?: boolean;
  /** It is one of several that add up. */
  isPart?: boolean;
}

export const TYPICAL = /^(typ|typical|nominal)$/i;

const PAIRED = String.raw`(r|w|rd|wr|read|write|avg|average|mean|peak|max|min)`;
const PAIRED_WORDS = new RegExp(String.raw`\b${PAIRED} ?/ ?${PAIRED}\b`, 'i');

const MEANINGS: Partial<Record<ColumnRole, Pick<FigureHeading, 'kind' | 'statistic'> & { dimension: Dimension }>> = {
  bandwidth: { dimension: BANDWIDTH },
  'read-bandwidth': { dimension: BANDWIDTH, kind: 'read' },
  'write-bandwidth': { dimension: BANDWIDTH, kind: 'write' },
  peak: { dimension: BANDWIDTH, statistic: 'peak' },
  latency: { dimension: TIME },
  'read-latency': { dimension: TIME, kind: 'read' },
  'write-latency': { dimension: TIME, kind: 'write' },
  'frame-size': { dimension: AMOUNT },
};

/** One for each column that has no use yet. Sizes count only in a table that `hasRate`, or if they are per frame. */
export function figureCandidates(table: TableReader, hasRate: boolean): FigureColumn[] {
  const subject = subjectIn(table.titles, table.sheet) ?? BANDWIDTH;
  const hasPeak = [...table.header.cells.values()].some(({ text }) => /^(max(imum)?|peak)\.?$/i.test(text));
  return [...table.header.cells].flatMap(([index, cell]): FigureColumn | FigureColumn[] => {
    if (table.uses.has(index)) return [];
    const halves = cell.given ? undefined : halvesOf(table, index, cell);
    if (halves) return halves;
    if (cell.given) return asGiven(index, cell, cell.given.role) ?? [];
    const [heading, size] = [figureHeading(cell.text), sizeHeading(cell.text)];
    const isSize = size.dimension && !heading.unit && (size.isPerFrame || (hasRate && heading.dimension !== TIME));
    if (isSize) return { ...size, index, isGiven: false };
    // "Read" and "Peak" are of whatever the table is about.
    const isBare = heading.label
      ? TYPICAL.test(heading.label) && hasPeak
      : (heading.kind ?? heading.statistic) !== undefined;
    return { ...heading, dimension: heading.dimension ?? (isBare ? subject : undefined), index, isGiven: false };
  });
}

/** `800/400` under `R/W BW`, or under `BW avg/peak`, is two columns in one. */
function halvesOf(table: TableReader, index: number, { text }: Cell): FigureColumn[] | undefined {
  const pair = PAIRED_WORDS.exec(text);
  const cells = pair ? table.sample({ index }) : [];
  if (!pair || cells.length === 0 || !cells.every((cell) => PAIR_OF_FIGURES.test(cell.text))) return undefined;
  const halves = [pair[1], pair[2]].map((word, half) => ({
    ...figureHeading(text.replace(pair[0], word)),
    index,
    half,
    isGiven: false,
  }));
  if (!halves[0].dimension) return undefined;
  table.warning(
    table.header,
    { index },
    `each cell under ${quote(text)} is read as two figures: ${pair[1]}, then ${pair[2]}.`,
  );
  return halves;
}

function asGiven(index: number, cell: Cell, role: ColumnRole): FigureColumn | undefined {
  const meaning = MEANINGS[role];
  if (!meaning) return undefined;
  const heading = meaning.dimension === AMOUNT ? sizeHeading(cell.text) : figureHeading(cell.text);
  const given = givenUnit(cell, meaning.dimension);
  const unit = given ?? (heading.dimension === meaning.dimension ? heading.unit : undefined);
  const scale = given ? undefined : heading.scale;
  return { ...heading, statistic: undefined, ...meaning, unit, scale, isNamed: true, index, isGiven: true };
}

/** Whether the two would give one flow two figures. A limit of all kinds may stand beside one of reads. */
export function overlap(one: FigureColumn, other: FigureColumn): boolean {
  return one.kind === other.kind || (one.dimension !== TIME && (!one.kind || !other.kind));
}

/** A label that stands for nothing may be a unit that is not known, or a divisor. */
export function withoutLabel(column: FigureColumn): FigureColumn {
  const { label, isBracketed, isGiven, unit, dimension } = column;
  if (dimension === TIME && !unit && /^frames?$/i.test(label))
    return { ...column, unit: { factor: 1 }, countsFrames: true };
  if (isGiven || !label) return column;
  if (/^10+$/.test(label))
    return { ...column, unit: { doubt: `it is unclear whether ${label} multiplies or divides the unit` } };
  return isBracketed && !unit
    ? { ...column, unit: { doubt: `${quote(label)} is no unit of ${dimension?.name}`, isForeign: true } }
    : column;
}

/** Notes what the column is read as. */
export function inUse(
  table: TableReader,
  column: FigureColumn,
  measure: 'bandwidth' | 'latency' | 'peak' | 'frame-size',
): FigureColumn {
  const { kind, mode, target } = column;
  const role = kind && (measure === 'bandwidth' || measure === 'latency') ? (`${kind}-${measure}` as const) : measure;
  const words = { peak: 'peak bandwidth', 'frame-size': 'data per frame', bandwidth: 'bandwidth', latency: 'latency' };
  const meaning = [mode, kind, words[measure], target && `to ${target}`].filter(Boolean).join(' ');
  const otherHalf = column.half === undefined ? undefined : table.uses.get(column.index);
  if (otherHalf?.meaning) table.reads(column, otherHalf.role, `${otherHalf.meaning} and ${meaning}`);
  else table.reads(column, role, meaning);
  return { ...column, role };
}

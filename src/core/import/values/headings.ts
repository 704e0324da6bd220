import type { ColumnRole } from '../roles.ts';
import type { Cell, Row } from '../sheet.ts';
import { scaledBy, type Dimension, type Unit } from './dimensions.ts';
import { keyword, narrowed } from './keyword.ts';
import { takeScale } from './scales.ts';

/** A column that a layout knows. */
export interface ColumnSpec {
  /** The headings it goes by, as `keyword` leaves them. */
  names: string[];
  /** These head other things too, so they count only with a unit of the dimension. */
  namesWithUnit?: string[];
  dimension?: Dimension;
  /** Its figures are in the dimension's base unit unless they say otherwise. */
  needsNoUnit?: boolean;
  /** Its figures may end in `%`. */
  isShare?: boolean;
  /** A word that may follow any of the names. */
  suffix?: RegExp;
}

export type ColumnSpecs = Partial<Record<ColumnRole, ColumnSpec>>;

/** A column of the user's table. */
export interface Column {
  /** Negative for one that the table lacks, and the user fills. */
  index: number;
  /** Absent for those of a matrix. */
  role?: ColumnRole;
  /** The name under which the heading was recognised. */
  name?: string;
  dimension?: Dimension;
  isShare?: boolean;
  /** What the heading says of the unit. */
  unit?: Unit;
  /** The heading counts in multiples of the unit, wherever that comes from. */
  scale?: number;
  /** The column that gives each row's unit. */
  unitIndex?: number;
  /** Its cells hold two figures with a slash between them, and it is this one of them. */
  half?: number;
  /** Stands in for a blank cell. */
  fill?: Cell;
}

export const LONGEST_HEADING = 80;

/** Each way to cut the text before a word, with the longest second part first. */
export function splitsOf(text: string): [string, string][] {
  const starts = [...text.matchAll(/(?<=[^\p{L}])\p{L}|(?<=\p{Ll})\p{Lu}/gu)];
  return starts.map(({ index }) => [text.slice(0, index), text.slice(index)]);
}

/** The heading as a label and a unit, in each way that it can be cut so. */
function labelsAndUnits(heading: string): [string, string][] {
  const bracketed = /^(.*?)[([] ?(?:in )?(.*?) ?[)\]]$/.exec(heading);
  return bracketed ? [[bracketed[1], bracketed[2]]] : splitsOf(heading);
}

/** Understands `Bandwidth [Mb/s]`, `bandwidth_MBps`, `latencyNs` and `Latency in ns`. */
function matchHeading(heading: string, spec: ColumnSpec): Pick<Column, 'name' | 'unit'> | undefined {
  const { names, namesWithUnit = [], dimension, suffix } = spec;
  const whole = [keyword(heading), keyword(heading).replace(suffix ?? /^/, '')].find((name) => names.includes(name));
  if (whole !== undefined) return { name: whole };
  if (!dimension) {
    const name = keyword(/^(.*?)[([].*[)\]]$/.exec(heading)?.[1] ?? heading);
    return name && names.includes(name) ? { name } : undefined;
  }
  for (const [label, unitText] of labelsAndUnits(heading)) {
    const name = keyword(label.replace(/[ _]in[ _]$/i, ''));
    const unit = names.includes(name) || namesWithUnit.includes(name) ? dimension.unit(unitText) : undefined;
    if (unit) return { name, unit };
  }
  return undefined;
}

/** The unit that the user gave with a column's role. */
export function givenUnit({ given }: Cell, dimension: Dimension): Unit | undefined {
  if (given?.unit === undefined) return undefined;
  const { rest, scale } = takeScale(narrowed(given.unit));
  return scaledBy(dimension.unit(rest), scale) ?? { doubt: `"${given.unit}" is no unit of ${dimension.name}` };
}

/** The column under this heading in that role, with whatever the heading says of its unit. */
export function columnAs(role: ColumnRole, spec: ColumnSpec, index: number, cell: Cell): Column {
  const { dimension, isShare, needsNoUnit } = spec;
  const { rest, scale } = takeScale(narrowed(cell.text.slice(0, LONGEST_HEADING)));
  const match = matchHeading(rest, spec);
  const column = { index, role, name: match?.name, dimension, isShare };
  const given = dimension && givenUnit(cell, dimension);
  if (given) return { ...column, unit: given };
  const units = match ? [match.unit] : [...labelsAndUnits(rest), ['', rest]].map(([, text]) => dimension?.unit(text));
  return { ...column, scale, unit: units.find(Boolean) ?? (needsNoUnit ? { factor: 1 } : undefined) };
}

/** For each known column that the row has, every heading that could be it. More than one is the user's to settle. */
export function matchColumns<Specs extends ColumnSpecs>(header: Row, specs: Specs): Map<keyof Specs, Column[]> {
  const matches = new Map<keyof Specs, Column[]>();
  const entries = Object.entries(specs) as [ColumnRole, ColumnSpec][];
  for (const [index, cell] of header.cells) {
    if (cell.text.length > LONGEST_HEADING && !cell.given) continue;
    const heading = takeScale(narrowed(cell.text)).rest;
    const found = entries.find(([role, spec]) => (cell.given ? cell.given.role === role : matchHeading(heading, spec)));
    if (found) matches.set(found[0], [...(matches.get(found[0]) ?? []), columnAs(...found, index, cell)]);
  }
  return matches;
}

/** Only numbers the row. `#` leaves an empty keyword. */
export function isRowNumber({ text, given }: Cell): boolean {
  return !given && ['', 'no', 'nr', 'id'].includes(keyword(text)) && !text.includes('%');
}

import type { Row } from '../sheet.ts';
import type { Dimension, Unit } from './dimensions.ts';

/** A column that a layout knows. */
export interface ColumnSpec {
  /** The headings it goes by, as `keyword` leaves them. */
  names: string[];
  dimension?: Dimension;
  /** A word that may follow any of the names. */
  suffix?: RegExp;
}

/** A column of the user's table. */
export interface Column {
  index: number;
  /** The name under which the heading was recognised. */
  name?: string;
  dimension?: Dimension;
  /** What the heading says of the unit. */
  unit?: Unit;
}

export const LONGEST_HEADING = 80;

/** Case, spaces and punctuation carry no meaning in headings and in fixed words. */
export function keyword(text: string): string {
  return text.toLowerCase().replace(/[^\p{L}\d]/gu, '');
}

/** Each way to cut the text before a word, with the longest second part first. */
export function splitsOf(text: string): [string, string][] {
  const starts = [...text.matchAll(/(?<=[^\p{L}])\p{L}|(?<=\p{Ll})\p{Lu}/gu)];
  return starts.map(({ index }) => [text.slice(0, index), text.slice(index)]);
}

/** Understands `Bandwidth [Mb/s]`, `bandwidth_MBps`, `latencyNs` and `Latency in ns`. */
function matchHeading(heading: string, { names, dimension, suffix }: ColumnSpec): Omit<Column, 'index'> | undefined {
  if (heading.length > LONGEST_HEADING) return undefined;
  const whole = [keyword(heading), keyword(heading).replace(suffix ?? /^/, '')].find((name) => names.includes(name));
  if (whole !== undefined) return { name: whole, dimension };
  const bracketed = /^(.*?)[([] ?(?:in )?(.*?) ?[)\]]$/.exec(heading);
  if (!dimension)
    return bracketed && names.includes(keyword(bracketed[1])) ? { name: keyword(bracketed[1]) } : undefined;
  const splits = bracketed ? [[bracketed[1], bracketed[2]]] : splitsOf(heading);
  for (const [label, unitText] of splits) {
    const name = keyword(label.replace(/[ _]in[ _]$/i, ''));
    const unit = names.includes(name) ? dimension.unit(unitText) : undefined;
    if (unit) return { name, dimension, unit };
  }
  return undefined;
}

/** For each known column that the row has, every heading that could be it. More than one is the user's to settle. */
export function matchColumns<Key extends string>(header: Row, specs: Record<Key, ColumnSpec>): Map<Key, Column[]> {
  const matches = new Map<Key, Column[]>();
  for (const [index, { text }] of header.cells) {
    for (const key of Object.keys(specs) as Key[]) {
      const match = matchHeading(text, specs[key]);
      if (!match) continue;
      matches.set(key, [...(matches.get(key) ?? []), { index, ...match }]);
      break;
    }
  }
  return matches;
}

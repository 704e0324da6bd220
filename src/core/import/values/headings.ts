import type { Row } from '../sheet.ts';
import type { Dimension, Unit } from './dimensions.ts';

/** A column that a layout knows. */
export interface ColumnSpec {
  /** The headings it goes by, as `keyword` leaves them. */
  names: string[];
  dimension?: Dimension;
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

const LONGEST_HEADING = 80;

/** Case, spaces and punctuation carry no meaning in headings and in fixed words. */
export function keyword(text: string): string {
  return text.toLowerCase().replace(/[^\p{L}\d]/gu, '');
}

/** Understands `Bandwidth [Mb/s]`, `bandwidth_MBps`, `latencyNs` and `Latency in ns`. */
function matchHeading(heading: string, { names, dimension }: ColumnSpec): Omit<Column, 'index'> | undefined {
  if (heading.length > LONGEST_HEADING) return undefined;
  if (names.includes(keyword(heading))) return { name: keyword(heading), dimension };
  const bracketed = /^(.*?)[([] ?(?:in )?(.*?) ?[)\]]$/.exec(heading);
  if (!dimension)
    return bracketed && names.includes(keyword(bracketed[1])) ? { name: keyword(bracketed[1]) } : undefined;
  const splits = bracketed
    ? [[bracketed[1], bracketed[2]]]
    : [...heading.matchAll(/(?<=[^\p{L}])\p{L}|(?<=\p{Ll})\p{Lu}/gu)].map(({ index }) => [
        heading.slice(0, index),
        heading.slice(index),
      ]);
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

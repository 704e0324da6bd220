import { cleanText } from '../import/sheet.ts';
import { InputError, isInputError } from '../model/input-error.ts';
import type { Names } from './names.ts';

/** One column of a list of flows, cores or chains. */
export interface Field<Row> {
  title: string;
  /** A new row must give it. */
  isRequired?: boolean;
  /** Unrounded, and such that `read` gives the same value back. */
  value: (row: Row) => string | number | null | undefined;
  read: (text: string, names: Names) => Partial<Row>;
}

export interface RowEdit<Row> {
  /** Absent for a new row. */
  index?: number;
  /** What a message calls the row. */
  place: string;
  cells: [field: Field<Row>, text: string][];
}

const MOST_PROBLEMS = 20;

/** Gathers what is wrong with an edit, so that it is refused as a whole. */
export class Problems {
  readonly #lines: string[] = [];

  add(place: string, cause: string): void {
    if (this.#lines.length === MOST_PROBLEMS) throw new InputError([...this.#lines, 'There are more problems.']);
    this.#lines.push(`${place}: ${cause}`);
  }

  at(place: () => string, action: () => void): void {
    try {
      action();
    } catch (error) {
      if (!isInputError(error)) throw error;
      this.add(place(), error.message);
    }
  }

  refuseIfAny(): void {
    if (this.#lines.length > 0) throw new InputError(this.#lines);
  }
}

/** `places` holds the rows that changed, by index. The others are shared with `rows`. */
export function editRows<Row extends object>(
  rows: readonly Row[],
  edits: RowEdit<Row>[],
  fields: Record<string, Field<Row>>,
  names: Names,
): { rows: Row[]; places: Map<number, string> } {
  const next = rows.slice();
  const places = new Map<number, string>();
  const problems = new Problems();
  const allFields = Object.values(fields);
  for (const { index, place, cells } of edits) {
    const before = index === undefined ? undefined : next[index];
    const row: Partial<Row> = { ...before };
    const given = before ? cells : new Map([...allFields.map((field) => [field, ''] as const), ...cells]);
    for (const [field, typed] of given) {
      const text = cleanText(typed);
      if (before && text === String(field.value(before) ?? '')) continue;
      problems.at(
        () => `${place}, ${field.title}`,
        () => Object.assign(row, field.read(text, names)),
      );
    }
    // Every field of a new row has been read, so it is whole unless the edit is refused.
    const after = Object.fromEntries(Object.entries(row).filter(([, value]) => value !== undefined)) as Row;
    if (before && cells.every(([field]) => field.value(before) === field.value(after))) continue;
    places.set(index ?? next.length, place);
    next[index ?? next.length] = after;
  }
  problems.refuseIfAny();
  return { rows: next, places };
}

export function withoutRows<Row>(rows: readonly Row[], indices: Iterable<number>): Row[] {
  const gone = new Set(indices);
  return rows.filter((_, index) => !gone.has(index));
}

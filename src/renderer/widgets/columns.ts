import { figure, NO_VALUE } from './figures.ts';
import type { StatusLabel } from './statuses.ts';

export interface Column<Row> {
  title: string;
  /** Stands under the title, and holds for every number in the column. */
  unit?: string;
  /** Explains the column, as a tooltip. */
  hint?: string;
  /** Its share of the table's width, against the other columns'. */
  width: number;
  isNumeric?: boolean;
  text: (row: Row) => string;
  /** What the column sorts by, if not its text. Rows without a number come last. */
  number?: (row: Row) => number | null | undefined;
  status?: (row: Row) => StatusLabel;
}

export interface Sorting<Row> {
  column: Column<Row>;
  descending: boolean;
}

export function textColumn<Row>(title: string, text: (row: Row) => string | undefined, width = 1): Column<Row> {
  return { title, width, text: (row) => text(row) ?? NO_VALUE };
}

export function numberColumn<Row>(
  title: string,
  unit: string | undefined,
  number: (row: Row) => number | null | undefined,
  more: Partial<Column<Row>> = {},
): Column<Row> {
  return { title, unit, width: 1, isNumeric: true, number, text: (row) => figure(number(row)), ...more };
}

export function statusColumn<Row>(title: string, status: (row: Row) => StatusLabel, width = 1.2): Column<Row> {
  return { title, width, status, text: (row) => status(row).label };
}

/** Puts M2 before M10. */
const collator = new Intl.Collator('en', { numeric: true });

export function sortRows<Row>(rows: readonly Row[], { column, descending }: Sorting<Row>): Row[] {
  const keys = column.number
    ? rows.map((row) => column.number?.(row) ?? null)
    : ranksOf(rows.map((row) => column.text(row)));
  const order = Array.from(rows.keys()).sort((first, second) => {
    const [a, b] = [keys[first], keys[second]];
    if (a === null || b === null) return Number(a === null) - Number(b === null);
    return descending ? b - a : a - b;
  });
  return order.map((index) => rows[index]);
}

/** Collating is slow and names repeat, so only the distinct texts are collated. */
function ranksOf(texts: string[]): number[] {
  const ranks = new Map([...new Set(texts)].sort(collator.compare).map((text, rank) => [text, rank]));
  return texts.map((text) => ranks.get(text) ?? 0);
}

// The role of each column of a table that has been read, for the user to check.

import { z } from 'zod';
import type { ReadTable } from './read-files.ts';
import { COLUMN_ROLE_NAMES } from './roles.ts';
import { columnKey } from './tables/given-roles.ts';
import { inOrder } from './tables/headers.ts';

export const readColumnSchema = z.object({
  index: z.int(),
  /** Empty if it has none. */
  heading: z.string(),
  /** Names it among the choices' `columns`. */
  key: z.string(),
  /** Null while it is asked about. */
  role: z.enum(COLUMN_ROLE_NAMES).nullable(),
  /** In words, with its mode or target. Absent if it is not read. */
  meaning: z.string().optional(),
  isGiven: z.boolean(),
});
export type ReadColumn = z.infer<typeof readColumnSchema>;

/** So many rows are searched for columns that have no heading. */
const SEARCHED_ROWS = 200;

export function columnsOf({ header, ignored = new Map(), rows, sheet, uses }: ReadTable): ReadColumn[] {
  const whole = { ...header, cells: inOrder(new Map([...header.cells, ...ignored])) };
  const indices = new Set([whole, ...rows.slice(0, SEARCHED_ROWS)].flatMap(({ cells }) => [...cells.keys()]));
  return [...indices]
    .filter((index) => index >= 0)
    .sort((a, b) => a - b)
    .map((index) => {
      const cell = whole.cells.get(index);
      const { role = cell ? null : 'ignore', meaning } = uses.get(index) ?? {};
      return {
        index,
        heading: cell?.text ?? '',
        key: columnKey(whole, sheet, index),
        role,
        meaning,
        isGiven: cell?.given !== undefined,
      };
    });
}

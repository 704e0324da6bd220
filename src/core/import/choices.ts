// What the user says of the files where they leave something open, or are misread.

import { z } from 'zod';
import { TABLE_ROLES } from './roles.ts';

const index = z.int().min(0);
const text = z.string().max(200);
const key = z.string().min(1).max(2000);

/** Rows and columns count from 0, and both ends belong to it. */
export const rangeSchema = z.strictObject({ top: index, left: index, bottom: index, right: index });

export const correctionSchema = z.strictObject({
  file: z.string(),
  sheet: z.string().optional(),
  /** With no bottom, the table goes on as far as it does in each version of the file. */
  range: rangeSchema.partial({ bottom: true }),
  /** The text of the range's first row, by which a newer version's table is found. Absent if that row holds data. */
  header: z.string().optional(),
  /** `bandwidths` and `latencies` are matrices. */
  role: z.enum(TABLE_ROLES),
  /** Headings in place of the file's. An empty one leaves its column out. */
  columns: z.array(z.strictObject({ index, heading: text })).default([]),
  /** Overrides the table's titles and headings, but not a unit in a cell. Written like `unit` below. */
  unit: text.optional(),
  mode: text.optional(),
});
export type Correction = z.infer<typeof correctionSchema>;

export const cellCorrectionSchema = z.strictObject({
  /** Its name, or that of its text file. Needed where there are several. */
  sheet: z.string().optional(),
  row: index,
  column: index,
  text,
  /** The row as the file had it. A newer version is corrected only if it still has such a row. */
  was: z.string().optional(),
});
export type CellCorrection = z.infer<typeof cellCorrectionSchema>;

/** A name such as `cpu[0..3]` is several cores that each have the row's figure or share it, or it is one core. */
export const SEVERAL = ['each', 'shared', 'one'] as const;
export type Several = (typeof SEVERAL)[number];

export const COLUMNS_ARE = ['modes', 'targets', 'parts'] as const;

export const importChoicesSchema = z.strictObject({
  /** For figures whose file names no clear unit: one of bandwidth, one of time, or both, as in `MB/s,ns`. */
  unit: text.optional(),
  /** For figures in cycles. */
  clockMHz: z.number().positive().optional(),
  /** For rates in packets. */
  packetBytes: z.int().min(1).max(65_536).optional(),
  /** For connections that have no bandwidth. */
  bandwidthMBps: z.number().positive().optional(),
  /** Settles numbers such as `1,250`. */
  decimal: z.enum(['point', 'comma']).optional(),
  /** Of text that is not Unicode, as the WHATWG Encoding Standard names it. */
  encoding: text.optional(),
  /** Which end of a column of numbered priorities is the urgent one. */
  urgent: z.enum(['low', 'high']).optional(),
  /** A role, perhaps with a unit in brackets, by heading, by `column C`, or by either after `Sheet!`. */
  columns: z.record(key, text).optional(),
  /** What several columns of figures side by side are. Parts add up. */
  columnsAre: z.enum(COLUMNS_ARE).optional(),
  /** By the name of the sheet, or of its text file. `read` takes a table on it by its shape. */
  sheets: z.record(key, z.enum(['read', 'ignore'])).optional(),
  /** By name, or `*` for all that are not named. */
  several: z.record(key, z.enum(SEVERAL)).optional(),
  /** By role: the value for a flow list that lacks such a column, or has blanks in it. */
  fill: z.record(key, text).optional(),
  cells: z.array(cellCorrectionSchema).max(10_000).optional(),
  tables: z.array(correctionSchema).max(1000).optional(),
});
export type ImportChoices = z.infer<typeof importChoicesSchema>;

/** The choice that would settle a finding. */
export const QUESTIONS = [
  'bandwidthUnit',
  'timeUnit',
  'clockMHz',
  'packetBytes',
  'bandwidthMBps',
  'decimal',
  'encoding',
  'urgent',
] as const;
export type Question = (typeof QUESTIONS)[number];

/** One answer to a finding about a column or a name. The app shows it as a button, and the command line as a flag. */
export const offerSchema = z.object({
  /** What the answer means, as a clause. */
  label: z.string(),
  choice: z.enum(['columns', 'several', 'fill', 'sheets', 'columnsAre']),
  key: z.string().optional(),
  value: z.string(),
  /** The user has to type the value, of which `value` only shows the form. */
  isOpen: z.boolean().optional(),
});
export type Offer = z.infer<typeof offerSchema>;

/** The choices with one more answer, or without the one under that key if `value` is empty. */
export function withAnswer(
  choices: ImportChoices,
  { choice, key: name = '', value }: Omit<Offer, 'label'>,
): ImportChoices {
  if (choice === 'columnsAre')
    return { ...choices, columnsAre: importChoicesSchema.shape.columnsAre.parse(value || undefined) };
  const others = Object.entries<string>(choices[choice] ?? {}).filter(([other]) => other !== name);
  return { ...choices, [choice]: Object.fromEntries(value ? [...others, [name, value]] : others) };
}

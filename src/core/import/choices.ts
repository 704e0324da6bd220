// What the user says of the files where they leave something open, or are misread.

import { z } from 'zod';

export const TABLE_ROLES = ['flows', 'bandwidths', 'latencies', 'chains', 'cores', 'modes', 'ignored'] as const;
export type TableRole = (typeof TABLE_ROLES)[number];

const index = z.int().min(0);
const text = z.string().max(200);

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

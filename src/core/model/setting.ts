// What an entry of the table of settings holds.

import type { z } from 'zod';
import type { Notation } from './notations.ts';

/** In the order of the help, the form and the reference page. */
export const SETTING_GROUPS = [
  'Traffic and limits',
  'Placement',
  'Routers and links',
  'AXI ports',
  'Sizing',
  'Routing',
  'Interconnect',
] as const;

export const SWITCH_STATES = ['off', 'on'];

/** Parameters that only some routing methods, or some kinds of interconnect, read. */
export type Family = 'routing' | 'mesh-addition' | 'bus';

interface Details<Value> {
  /** A phrase, with a capital and no full stop. */
  help: string;
  /** A single value in MHz, ns, mm or bytes may also be typed in another unit. */
  unit?: string;
  /** Shown first. The others are shown in their groups. */
  isBasic?: boolean;
  /** It alters the traffic, the limits or the prices, and not merely how they are met. */
  altersTask?: boolean;
  /** What leaving it out means, where that is no one value. "none" if absent. */
  ifAbsent?: string;
  /** Of each name of an enumeration. */
  meanings?: Record<Extract<Value, string>, string>;
  /** What the form calls a switch's two positions. */
  states?: [off: string, on: string];
  /** The limit on new work, where a stored design may hold more. */
  forNewWork?: z.ZodType<Value>;
  /** From typed text to a value, and back. Numbers, lists of numbers, names and switches need neither. */
  notation?: Notation;
  format?(value: Value): string;
  /** For comparisons and reports, where the value and its unit do not read well. */
  describe?(value: Value): string;
}

export interface Setting<Value = unknown> extends Details<Value> {
  label: string;
  /** With the name of its value, unless it is a switch. Null if nobody types it. */
  flag: string | null;
  /** Has the default, or is optional. */
  schema: z.ZodType;
  group: (typeof SETTING_GROUPS)[number];
  family?: Family;
  /** A default that designs do not record. */
  assumed?: Value;
}

type ValueOf<Schema> = NonNullable<z.output<Schema>>;

export function setting<Schema extends z.ZodDefault | z.ZodOptional>(
  label: string,
  flag: string | null,
  schema: Schema,
  details: Details<ValueOf<Schema>> & Pick<Setting<ValueOf<Schema>>, 'group' | 'assumed'>,
): Omit<Setting, 'schema' | 'family'> & { schema: Schema } {
  return { label, flag, schema, ...details };
}

/** Like `setting`. Each parameter is optional, so that a design names only those of its own method and kind. */
export function parameterOf<Of extends Family>(family: Of, group: Setting['group']) {
  return <Schema extends z.ZodType, Assumed extends z.output<Schema> | undefined = undefined>(
    label: string,
    flag: string,
    schema: Schema,
    details: Details<z.output<Schema>> & { assumed?: Assumed },
  ): Omit<Setting, 'schema' | 'assumed'> & {
    schema: z.ZodOptional<Schema>;
    family: Of;
    assumed?: NoInfer<Assumed>;
  } => ({
    ...{ label, flag, schema: schema.optional(), group, family },
    ...details,
  });
}

import { z } from 'zod';
import { experimentSchema } from '../../core/model/experiment.ts';
import { isInputError } from '../../core/model/input-error.ts';
import { seedCountSchema } from '../../core/model/ranking.ts';
import { DEFAULT_SEED, seedSchema } from '../../core/model/settings.ts';
import { amountUpTo, WORK_LIMITS } from '../../core/model/work-limits.ts';
import { fallbackOf, FIELDS, fieldsFor, type Draft, type FieldName, type Load } from './experiment-fields.ts';
import { asNumber } from '../../core/model/notations.ts';

export const setupSchema = experimentSchema.omit({ detail: true }).extend({
  seed: seedSchema.default(DEFAULT_SEED),
  seeds: seedCountSchema.optional(),
  commonRate: amountUpTo('rankRate').optional(),
  rate: amountUpTo('rate', { least: 0 }).default(Number(fallbackOf('rate'))),
});

export type Setup = z.output<typeof setupSchema>;
export type FieldErrors = Partial<Record<FieldName, string>>;
export type ParsedExperiment = { setup: Setup; errors?: undefined } | { setup?: undefined; errors: FieldErrors };

/** Fields that do not apply keep their text in the form, but count as empty. */
export function parseExperiment(load: Load, draft: Draft): ParsedExperiment {
  const errors: FieldErrors = {};
  const values: Partial<Record<FieldName, unknown>> = {};
  for (const name of fieldsFor(load, draft)) {
    const text = draft[name].trim();
    try {
      if (text !== '') values[name] = (FIELDS[name].notation ?? asNumber)(text);
      else if (name === 'regions') errors.regions = 'Give at least one, as in 0,0:4x4:uniform';
      else if (name === 'table') errors.table = 'Give at least one flow, as in 0>5:1';
    } catch (error) {
      if (!isInputError(error)) throw error;
      errors[name] = error.message;
    }
  }
  const parsed = setupSchema.safeParse(values);
  for (const issue of parsed.error?.issues ?? []) errors[issue.path[0] as FieldName] ??= adviceOn(issue);
  return parsed.success && Object.keys(errors).length === 0 ? { setup: parsed.data } : { errors };
}

function adviceOn(issue: z.core.$ZodIssue): string {
  if (issue.code === 'invalid_union')
    return `Give whole lengths from 1 to ${WORK_LIMITS.packetFlits.most.toLocaleString('en-US')}, and weights above 0`;
  return issue.code === 'invalid_type' && issue.expected === 'int' ? 'Give a whole number' : issue.message;
}

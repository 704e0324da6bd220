import { z } from 'zod';
import { InputError } from '../model/input-error.ts';
import type { Requirements } from '../model/requirements.ts';
import { withAdvice } from './advice.ts';
import { importChoicesSchema } from './choices.ts';
import { columnsOf, readColumnSchema } from './read-columns.ts';
import { readFiles, type Reading, type ImportOptions as ReadOptions } from './read-files.ts';
import { TABLE_ROLES } from './roles.ts';
import { describePlace, placeIn, type InputFile } from './sheet.ts';

export interface ImportOptions extends ReadOptions {
  /** Adds `explanation` to the result. */
  explain?: boolean;
}

export const explanationSchema = z.object({
  tables: z.array(z.object({ place: z.string(), role: z.enum(TABLE_ROLES), columns: z.array(readColumnSchema) })),
  /** The rows that are not in the requirements: the first thousand for each cause. */
  leftOut: z.array(z.string()),
  /** Those in force, to be `remembered` for the next version of the files. */
  choices: importChoicesSchema,
});
export type Explanation = z.infer<typeof explanationSchema>;

export interface Imported {
  requirements: Requirements;
  warnings: string[];
  explanation?: Explanation;
}

/** Throws an `InputError` with every problem that was found. */
export function importRequirements(files: InputFile[], { explain, ...options }: ImportOptions = {}): Imported {
  const reading = readFiles(files, options);
  const { requirements, findings } = reading;
  const warnings = findings.list('warning').map(withAdvice);
  if (requirements) return { requirements, warnings, ...(explain && { explanation: explanationOf(reading) }) };
  const problems = findings.list('problem');
  // Where nothing at all was read, what was left out is the reason.
  const isEmptyHanded = problems.length === 1 && problems[0].message.startsWith('no table gives');
  throw new InputError([...problems.map(withAdvice), ...(isEmptyHanded ? warnings : [])]);
}

function explanationOf({ tables, findings, choices }: Reading): Explanation {
  const leftOut = findings
    .list('warning')
    .filter(({ isLeftOut }) => isLeftOut)
    .flatMap((finding) => [finding, ...(finding.others ?? [])]);
  return {
    tables: tables.map((table) => ({
      place: describePlace(placeIn(table.sheet, table.header.index)),
      role: table.role,
      columns: columnsOf(table),
    })),
    leftOut: leftOut.map(({ place, message }) => `${describePlace(place)}: ${message}`),
    choices,
  };
}

import { InputError } from '../model/input-error.ts';
import type { Requirements } from '../model/requirements.ts';
import { describeFinding } from './findings.ts';
import { readFiles, type ImportOptions } from './read-files.ts';
import type { InputFile } from './sheet.ts';

export type { ImportOptions };

export interface Imported {
  requirements: Requirements;
  warnings: string[];
}

/** Throws an `InputError` with every problem that was found. */
export function importRequirements(files: InputFile[], options: ImportOptions = {}): Imported {
  const { requirements, findings } = readFiles(files, options);
  const warnings = findings.list('warning').map(describeFinding);
  if (requirements) return { requirements, warnings };
  const problems = findings.list('problem');
  // Where nothing at all was read, what was left out is the reason.
  const isEmptyHanded = problems.length === 1 && problems[0].message.startsWith('no table gives');
  throw new InputError([...problems.map(describeFinding), ...(isEmptyHanded ? warnings : [])]);
}

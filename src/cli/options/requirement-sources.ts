import { join } from 'node:path';
import { Option, type Command } from 'commander';
import { EXAMPLE_NAMES, findExample } from '../../core/import/examples.ts';
import { IMPORT_FORMATS } from '../../core/import/formats.ts';
import type { Imported } from '../../core/import/import-requirements.ts';
import type { InputFile } from '../../core/import/sheet.ts';
import { InputError } from '../../core/model/input-error.ts';
import type { SettingsInput } from '../../core/model/settings.ts';
import { readFiles } from '../files.ts';
import { EXAMPLE_FOLDER } from '../installation.ts';
import { printDiagnostics } from '../output.ts';
import { runWithProgress } from '../run-with-progress.ts';
import type { CommonOptions } from './common-options.ts';

export interface SourceOptions extends CommonOptions {
  example?: string;
  unit?: string;
}

export function addRequirementSources(command: Command): Command {
  return command
    .argument('[files...]', `the requirements: ${IMPORT_FORMATS.join(', ')}`)
    .addOption(new Option('--example <name>', 'a bundled example instead of files').choices(EXAMPLE_NAMES))
    .option('--unit <unit>', 'for figures whose file names no clear unit: MB/s, Mb/s, ns, or two as in MB/s,ns');
}

/** The settings that the user gave, over those that the example comes with. */
export function withExampleSettings(given: SettingsInput, { example }: SourceOptions): SettingsInput {
  return { ...findExample(example)?.settings, ...given };
}

/** Imports the files or the example, and prints the warnings. */
export async function loadRequirements(
  paths: string[],
  { example: name, unit, seed }: SourceOptions,
  unitOptional = false,
): Promise<Imported & { files: InputFile[] }> {
  const example = findExample(name);
  if (example && paths.length > 0) throw new InputError('Give either files or --example, not both.');
  if (!example && paths.length === 0) throw new InputError('Give the files of requirements, or --example NAME.');
  const files = await readFiles(example?.files.map((file) => join(EXAMPLE_FOLDER, file)) ?? paths);
  const imported = await runWithProgress('import', { files, unit, unitOptional }, seed);
  printDiagnostics('warning', imported.warnings);
  return { ...imported, files };
}

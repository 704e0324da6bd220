import { join } from 'node:path';
import { Option, type Command } from 'commander';
import { describeChoices } from '../../core/import/advice.ts';
import type { ImportChoices } from '../../core/import/choices.ts';
import { EXAMPLE_NAMES, findExample } from '../../core/import/examples.ts';
import { IMPORT_FORMATS } from '../../core/import/formats.ts';
import type { Imported } from '../../core/import/import-requirements.ts';
import { checkLimit } from '../../core/import/limits.ts';
import type { InputFile } from '../../core/import/sheet.ts';
import { InputError } from '../../core/model/input-error.ts';
import type { SettingsInput } from '../../core/model/settings.ts';
import { readFiles } from '../files.ts';
import { EXAMPLE_FOLDER } from '../../tools/installation.ts';
import { printDiagnostics } from '../output.ts';
import { rememberedChoices } from '../project-file.ts';
import { runWithProgress } from '../run-with-progress.ts';
import type { CommonOptions } from './common-options.ts';
import { addImportAnswers, choicesOf, type AnswerOptions } from './import-answers.ts';

export interface SourceOptions extends CommonOptions, AnswerOptions {
  example?: string;
  project?: string;
}

export function addRequirementSources(command: Command): Command {
  command
    .argument('[files...]', `the requirements: ${IMPORT_FORMATS.join(', ')}`)
    .addOption(new Option('--example <name>', 'a bundled example instead of files').choices(EXAMPLE_NAMES));
  return addImportAnswers(command);
}

/** The settings that the user gave, over those that the example comes with. */
export function withExampleSettings(given: SettingsInput, { example }: SourceOptions): SettingsInput {
  return { ...findExample(example)?.settings, ...given };
}

/** Imports the files or the example, and prints the warnings. */
export async function loadRequirements(
  paths: string[],
  options: SourceOptions,
  unitOptional = false,
): Promise<Required<Imported> & { files: InputFile[]; choices: ImportChoices }> {
  const example = findExample(options.example);
  if (example && paths.length > 0) throw new InputError('Give either files or --example, not both.');
  if (!example && paths.length === 0) throw new InputError('Give the files of requirements, or --example NAME.');
  const files = await readFiles(example?.files.map((file) => join(EXAMPLE_FOLDER, file)) ?? paths, (bytes, file) =>
    checkLimit('fileBytes', bytes, { file }),
  );
  const given = choicesOf(options);
  const remembered = options.project === undefined ? undefined : await rememberedChoices(options.project);
  const input = { files, ...given, remembered, unitOptional, explain: true };
  const { explanation, ...imported } = await runWithProgress('import', input, options.seed);
  if (!explanation) throw new Error('The import gave no explanation.');
  const [fresh, earlier] = [given, remembered ?? {}].map((choices) => new Set(describeChoices(choices)));
  const reused = describeChoices(explanation.choices).filter((answer) => earlier.has(answer) && !fresh.has(answer));
  if (reused.length > 0) printDiagnostics('note', [`${options.project} remembers these answers: ${reused.join(', ')}`]);
  printDiagnostics('warning', imported.warnings);
  return { ...imported, explanation, files, choices: explanation.choices };
}

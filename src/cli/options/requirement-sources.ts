import { join } from 'node:path';
import { Option, type Command } from 'commander';
import { importChoicesSchema, type ImportChoices } from '../../core/import/choices.ts';
import { EXAMPLE_NAMES, findExample } from '../../core/import/examples.ts';
import { IMPORT_FORMATS } from '../../core/import/formats.ts';
import type { Imported } from '../../core/import/import-requirements.ts';
import { checkLimit } from '../../core/import/limits.ts';
import type { InputFile } from '../../core/import/sheet.ts';
import { BANDWIDTH } from '../../core/import/values/dimensions.ts';
import { parseQuantity } from '../../core/import/values/parse-quantity.ts';
import { InputError } from '../../core/model/input-error.ts';
import type { SettingsInput } from '../../core/model/settings.ts';
import { readFiles } from '../files.ts';
import { EXAMPLE_FOLDER } from '../../tools/installation.ts';
import { printDiagnostics } from '../output.ts';
import { rememberedCorrections } from '../project-file.ts';
import { runWithProgress } from '../run-with-progress.ts';
import type { CommonOptions } from './common-options.ts';
import { asNumber, checkedOption, parserOf } from './value-parsers.ts';

export interface SourceOptions extends CommonOptions {
  example?: string;
  unit?: string;
  /** A list, for `explore`. */
  clock?: number | number[];
  bandwidth?: number;
  packetBytes?: number;
  decimal?: ImportChoices['decimal'];
  encoding?: string;
  urgent?: ImportChoices['urgent'];
  project?: string;
}

export function addRequirementSources(command: Command): Command {
  const { bandwidthMBps, packetBytes } = importChoicesSchema.shape;
  const asBandwidth = (text: string): number => {
    if (/^[\d.]+$/.test(text)) throw new InputError('Give it with its unit, such as 100MB/s.');
    return parseQuantity(text, BANDWIDTH);
  };
  return command
    .argument('[files...]', `the requirements: ${IMPORT_FORMATS.join(', ')}`)
    .addOption(new Option('--example <name>', 'a bundled example instead of files').choices(EXAMPLE_NAMES))
    .option('--unit <unit>', 'for figures whose file names no clear unit: MB/s, Mb/s, ns, or two as in MB/s,ns')
    .addOption(
      checkedOption(
        '--bandwidth <rate>',
        'for connections that have none, such as 100MB/s',
        parserOf(asBandwidth),
        bandwidthMBps,
      ),
    )
    .addOption(checkedOption('--packet-bytes <bytes>', 'for rates in packets a cycle', asNumber, packetBytes))
    .addOption(new Option('--decimal <mark>', 'settles numbers such as 1,250').choices(['point', 'comma']))
    .option('--encoding <name>', 'of text that is not Unicode, such as shift_jis; detected if absent')
    .addOption(new Option('--urgent <end>', 'which numbered priorities go first').choices(['low', 'high']));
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
): Promise<Imported & { files: InputFile[]; choices: ImportChoices }> {
  const { example: name, unit, clock, bandwidth, packetBytes, decimal, encoding, urgent, seed } = options;
  const example = findExample(name);
  if (example && paths.length > 0) throw new InputError('Give either files or --example, not both.');
  if (!example && paths.length === 0) throw new InputError('Give the files of requirements, or --example NAME.');
  const files = await readFiles(example?.files.map((file) => join(EXAMPLE_FOLDER, file)) ?? paths, (bytes, file) =>
    checkLimit('fileBytes', bytes, { file }),
  );
  const clocks = [clock ?? []].flat();
  const flags = {
    unit,
    clockMHz: clocks.length === 1 ? clocks[0] : undefined,
    bandwidthMBps: bandwidth,
    packetBytes,
    decimal,
    encoding,
    urgent,
  };
  const given = Object.fromEntries(Object.entries(flags).filter(([, value]) => value !== undefined));
  const choices = { ...given, ...(options.project && (await rememberedCorrections(options.project))) };
  const imported = await runWithProgress('import', { files, ...choices, unitOptional }, seed);
  printDiagnostics('warning', imported.warnings);
  return { ...imported, files, choices };
}

import { basename } from 'node:path';
import type { Command } from 'commander';
import { formatJson } from '../../core/export/format-json.ts';
import { jobs } from '../../core/jobs/registry.ts';
import { InputError } from '../../core/model/input-error.ts';
import { checkOutputs, writeOutput } from '../files.ts';
import { DESIGN_ARGUMENT, pathOf, readDesign } from '../judged-design.ts';
import type { CommonOptions } from '../options/common-options.ts';
import { addSchemaOptions } from '../options/schema-options.ts';
import { asNumber } from '../options/value-parsers.ts';
import { EXIT, printDiagnostics, printResult } from '../output.ts';
import { runWithProgress } from '../run-with-progress.ts';
import { synthesisSummary } from '../summaries/rtl-summary.ts';

interface SynthesizeOptions extends CommonOptions {
  liberty: string;
  out?: string;
}

export function addSynthesizeCommand(program: Command): void {
  const command = program
    .command('synthesize')
    .description("map a design, and its baseline's routers, to a cell library with Yosys, and time them with OpenSTA")
    .argument('[design]', `${DESIGN_ARGUMENT}; sample routers if absent`)
    .requiredOption('--liberty <file>', 'the cell library')
    .option('--out <file>', 'write the result as JSON, for `calibrate`');
  const chosen = addSchemaOptions(command, jobs.synthesize.input.shape, {
    samples: ['--samples <count>', 'how many sample routers', asNumber],
  });
  command.action(async (argument: string | undefined, options: SynthesizeOptions) => {
    const { liberty, out, seed } = options;
    if (argument !== undefined && 'samples' in chosen()) throw new InputError('Give a design or --samples, not both.');
    await checkOutputs({ '--out': out }, argument === undefined ? [liberty] : [liberty, pathOf(argument)]);
    const design = argument === undefined ? undefined : (await readDesign(argument)).design;
    const input = { ...chosen(), design, library: basename(liberty) };
    const synthesis = await runWithProgress('synthesize', input, seed, { liberty });
    printDiagnostics('warning', synthesis.warnings);
    if (out) await writeOutput(out, formatJson(synthesis));
    printResult(options, synthesis, () => synthesisSummary(synthesis));
    printDiagnostics('problem', synthesis.problems);
    if (!synthesis.passed) process.exitCode = EXIT.notVerified;
  });
}

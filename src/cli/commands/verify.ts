import type { Command } from 'commander';
import { renderReport } from '../../core/export/report.ts';
import { checkOutputs, readJsonFile, writeOutput } from '../files.ts';
import { asNumber } from '../options/value-parsers.ts';
import { printDiagnostics } from '../output.ts';
import { explainOption, printVerdict, type VerdictOptions } from '../print-verdict.ts';
import { runWithProgress } from '../run-with-progress.ts';

interface VerifyOptions extends VerdictOptions {
  report?: string;
  seeds?: number;
}

export function addVerifyCommand(program: Command): void {
  program
    .command('verify')
    .description('judge a saved design by a fresh simulation')
    .argument('<design>', 'a file that `design --out` wrote')
    .option('--report <file>', 'write a self-contained HTML report')
    .option('--seeds <count>', 'verify on this many seeds, counting up from --seed, on all cores', asNumber)
    .addOption(explainOption())
    .action(run);
}

async function run(path: string, options: VerifyOptions): Promise<void> {
  await checkOutputs({ '--report': options.report }, [path]);
  const input = { design: await readJsonFile(path), origin: path, seeds: options.seeds };
  const { design, result } = await runWithProgress('verify', input, options.seed);
  printDiagnostics('warning', result.warnings);
  if (options.report) await writeOutput(options.report, renderReport(design, result));
  printVerdict(result, options);
}

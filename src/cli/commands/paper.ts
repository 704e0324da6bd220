import type { Command } from 'commander';
import type { CommonOptions } from '../options/common-options.ts';
import { printDiagnostics, printResult } from '../output.ts';
import { runWithProgress } from '../run-with-progress.ts';
import { paperSummary } from '../summaries/paper-summary.ts';

export function addPaperCommand(program: Command): void {
  program
    .command('paper')
    .description("rerun a paper's experiment, and set our figures beside its own")
    .argument('<name>', 'one of the papers that `list` gives')
    .option('--quick', 'run a tenth of the cycles, for a rough look')
    .action(async (paper: string, options: CommonOptions & { quick?: boolean }) => {
      const result = await runWithProgress('paper', { paper, isQuick: options.quick }, options.seed);
      printDiagnostics('warning', result.warnings);
      printResult(options, result, () => paperSummary(result));
    });
}

import type { Command } from 'commander';
import { lineChartsSvg } from '../../core/export/line-chart.ts';
import { drawnCharts } from '../../core/present/paper-charts.ts';
import { checkOutputs, writeOutput } from '../files.ts';
import { labProjectOption, recording, type LabOptions } from '../lab-record.ts';
import type { CommonOptions } from '../options/common-options.ts';
import { printDiagnostics, printResult } from '../output.ts';
import { runWithProgress } from '../run-with-progress.ts';
import { paperSummary } from '../summaries/paper-summary.ts';

interface PaperOptions extends CommonOptions, LabOptions {
  quick?: boolean;
  plot?: string;
}

export function addPaperCommand(program: Command): void {
  program
    .command('paper')
    .description("rerun a paper's experiment, and set our figures beside its own")
    .argument('<name>', 'one of the papers that `list` gives')
    .option('--quick', 'run a tenth of the cycles, for a rough look')
    .option('--plot <file>', "write our curves, with the paper's points, as SVG")
    .addOption(labProjectOption())
    .action(async (paper: string, options: PaperOptions) => {
      const { quick, plot, project, seed } = options;
      await checkOutputs({ '--plot': plot, '--project': project }, []);
      const input = { paper, isQuick: quick };
      const result = await recording('paper', input, options, () => runWithProgress('paper', input, seed));
      printDiagnostics('warning', result.warnings);
      if (plot) await writeOutput(plot, lineChartsSvg(drawnCharts(result.charts)).source);
      printResult(options, result, () => paperSummary(result));
    });
}

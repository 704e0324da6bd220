import { Option, type Command } from 'commander';
import { lineChartsSvg } from '../../core/export/line-chart.ts';
import { jobs } from '../../core/jobs/registry.ts';
import { experimentSchema } from '../../core/model/experiment.ts';
import { fallbackWarnings } from '../../core/model/fallback.ts';
import { InputError } from '../../core/model/input-error.ts';
import { runCharts } from '../../core/present/interconnect-charts.ts';
import { checkOutputs, readJsonFile, writeOutput } from '../files.ts';
import { labProjectOption, recording, type LabOptions } from '../lab-record.ts';
import type { CommonOptions } from '../options/common-options.ts';
import { configOption, configured } from '../options/config-option.ts';
import { EXPERIMENT_OPTIONS, FABRIC_OPTIONS, TRAFFIC_OPTIONS } from '../options/experiment-options.ts';
import { idleOptionWarnings } from '../options/idle-options.ts';
import { addSchemaOptions, attributeNames } from '../options/schema-options.ts';
import { asNumber, checkedOption } from '../options/value-parsers.ts';
import { EXIT, printDiagnostics, printResult } from '../output.ts';
import { runWithProgress } from '../run-with-progress.ts';
import { simulationSummary } from '../summaries/simulation-summary.ts';
import { readTraceText } from '../trace-file.ts';

interface SimulateOptions extends CommonOptions, LabOptions {
  rate?: number;
  config?: string;
  trace?: string;
  design?: string;
  mode?: string;
  detail?: boolean;
  sweepSplit?: boolean;
  plot?: string;
}

export function addSimulateCommand(program: Command): void {
  const traffic = ['rate', ...attributeNames(TRAFFIC_OPTIONS)];
  const trace = new Option('--trace <file>', 'instead of a pattern: CSV of cycle, source, destination, flits[, level]');
  const design = new Option('--design <file>', "instead of a mesh and a pattern: a design's own network and traffic");
  const command = program
    .command('simulate')
    .description('measure latency and throughput at one load')
    .addOption(checkedOption('--rate <rate>', 'flits per node per cycle', asNumber, jobs.simulate.input.shape.rate))
    .addOption(configOption())
    .addOption(trace.conflicts(traffic))
    .addOption(design.conflicts(['trace', 'config', ...traffic, ...attributeNames(FABRIC_OPTIONS)]))
    .option('--mode <name>', 'the mode of --design, if it has several')
    .option('--detail', 'also report each flow, link and router')
    .option('--sweep-split', 'reconfigurable: repeat the run for every split of the lanes')
    .option('--plot <file>', 'bypass, reconfigurable, predictive: write their charts as SVG')
    .addOption(labProjectOption());
  const experiment = addSchemaOptions(command, experimentSchema.shape, EXPERIMENT_OPTIONS);
  command.action(async (options: SimulateOptions) => {
    const { rate, trace: tracePath, design: designPath, mode, detail, sweepSplit, plot, seed } = options;
    await checkOutputs(
      { '--plot': plot, '--project': options.project },
      [tracePath, designPath, options.config].flatMap((path) => path ?? []),
    );
    if (mode !== undefined && designPath === undefined) throw new InputError('--mode needs --design.');
    printDiagnostics('warning', idleOptionWarnings(experiment()));
    const { experiment: chosen, rate: configuredRate, report } = await configured(options.config, experiment());
    const input = {
      ...chosen,
      rate: tracePath === undefined ? (rate ?? configuredRate) : undefined,
      detail,
      sweepsSplit: sweepSplit,
      trace: tracePath === undefined ? undefined : { name: tracePath, text: await readTraceText(tracePath) },
      ofDesign:
        designPath === undefined ? undefined : { design: await readJsonFile(designPath), origin: designPath, mode },
    };
    const result = await recording('simulate', input, options, () => runWithProgress('simulate', input, seed));
    printDiagnostics('warning', fallbackWarnings(result));
    if (sweepSplit && !result.splits)
      printDiagnostics('warning', ['--sweep-split has no effect without reconfigurable links.']);
    const charts = runCharts(result);
    if (plot && charts.length > 0) await writeOutput(plot, lineChartsSvg(charts).source);
    else if (plot) printDiagnostics('warning', ['--plot writes nothing: this run has no curve over time.']);
    printResult(options, { ...result, ...report }, () => simulationSummary(result));
    if (result.outcome === 'stalled') {
      printDiagnostics('problem', [result.message]);
      process.exitCode = EXIT.notVerified;
    }
  });
}

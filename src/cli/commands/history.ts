import type { Command } from 'commander';
import { z } from 'zod';
import { lineChartsSvg } from '../../core/export/line-chart.ts';
import { InputError } from '../../core/model/input-error.ts';
import { asNumbers } from '../../core/model/notations.ts';
import { labCharts } from '../../core/present/lab-runs.ts';
import { readLabRun } from '../../store/lab-runs.ts';
import { openProject, type Project } from '../../store/project.ts';
import { checkOutputs, writeOutput } from '../files.ts';
import type { CommonOptions } from '../options/common-options.ts';
import { checkedOption } from '../options/value-parsers.ts';
import { printDiagnostics, printResult } from '../output.ts';
import { historySummary } from '../summaries/history-summary.ts';
import { labRunSummary } from '../summaries/lab-run-summary.ts';

interface HistoryOptions extends CommonOptions {
  runs?: number[];
  plot?: string;
}

export function addHistoryCommand(program: Command): void {
  const about = 'show a run of simulate, sweep, rank or paper again, or compare several, as in 3,5';
  program
    .command('history')
    .description("list a project's revisions and runs")
    .argument('<project>', 'a project file')
    .addOption(checkedOption('--runs <numbers>', about, asNumbers, z.array(z.int().min(1))))
    .option('--plot <file>', 'write the curves of --runs as SVG')
    .action(run);
}

async function run(path: string, options: HistoryOptions): Promise<void> {
  if (options.plot !== undefined && !options.runs) throw new InputError('--plot needs --runs.');
  await checkOutputs({ '--plot': options.plot }, [path]);
  const project = await openProject(path, { readOnly: true });
  try {
    if (options.runs) await showRuns(project, options.runs, options);
    else listAll(project, options);
  } finally {
    project.close();
  }
}

function listAll(project: Project, options: HistoryOptions): void {
  const revisions = project.listRevisionsWithSlack();
  const runs = project.listRuns();
  printResult(options, { revisions, runs }, () => historySummary(revisions, runs));
}

async function showRuns(project: Project, runIds: number[], options: HistoryOptions): Promise<void> {
  const runs = [...new Set(runIds)].map((id) => ({ label: `Run ${id}`, run: readLabRun(project, id) }));
  const charts = labCharts(runs);
  if (options.plot && charts.length > 0) await writeOutput(options.plot, lineChartsSvg(charts).source);
  else if (options.plot) printDiagnostics('warning', ['--plot writes nothing: these runs have no curves.']);
  printResult(options, { runs: runs.map((one) => one.run) }, () => labRunSummary(runs));
}

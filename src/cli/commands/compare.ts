import type { Command } from 'commander';
import { checkComparedCount, compareDesigns, type Contender } from '../../core/compare/comparison.ts';
import { renderComparisonReport } from '../../core/export/comparison-report.ts';
import { checkOutputs, writeOutput } from '../files.ts';
import { DESIGN_ARGUMENT, judged, pathOf, readDesign, type NamedDesign } from '../judged-design.ts';
import type { CommonOptions } from '../options/common-options.ts';
import { printResult } from '../output.ts';
import { comparisonSummary } from '../summaries/comparison-summary.ts';
import { noteLines } from '../summaries/note-lines.ts';

export function addCompareCommand(program: Command): void {
  program
    .command('compare')
    .description('set two to four designs side by side, with their differences from the first')
    .argument('<designs...>', `each ${DESIGN_ARGUMENT}`)
    .option('--report <file>', 'write a self-contained HTML report')
    .action(run);
}

async function run(args: string[], options: CommonOptions & { report?: string }): Promise<void> {
  checkComparedCount(args.length);
  await checkOutputs({ '--report': options.report }, args.map(pathOf));
  // All are read before any is simulated, so that a wrong name costs no time.
  const named: NamedDesign[] = [];
  for (const argument of args) named.push(await readDesign(argument));
  const spansFiles = new Set(args.map(pathOf)).size > 1;
  const contenders: Contender[] = [];
  for (const [at, one] of named.entries()) {
    const name = spansFiles && one.result ? `${one.name} of ${pathOf(args[at])}` : one.name;
    contenders.push(await judged({ ...one, name }, options.seed));
  }
  const comparison = compareDesigns(contenders);
  const notes = [...new Set(contenders.flatMap(({ result }) => result.notes))];
  if (options.report) await writeOutput(options.report, renderComparisonReport(contenders, comparison));
  printResult(options, { ...comparison, notes }, () => [...comparisonSummary(comparison), ...noteLines(notes)]);
}

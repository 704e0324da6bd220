import type { Command } from 'commander';
import { openProject } from '../../store/project.ts';
import type { CommonOptions } from '../options/common-options.ts';
import { printResult } from '../output.ts';
import { historySummary } from '../summaries/history-summary.ts';

export function addHistoryCommand(program: Command): void {
  program
    .command('history')
    .description("list a project's revisions and runs")
    .argument('<project>', 'a project file')
    .action(run);
}

async function run(path: string, options: CommonOptions): Promise<void> {
  const project = await openProject(path, { readOnly: true });
  try {
    const revisions = project.listRevisionsWithSlack();
    const runs = project.listRuns();
    printResult(options, { revisions, runs }, () => historySummary(revisions, runs));
  } finally {
    project.close();
  }
}

import type { Command } from 'commander';
import { jobs } from '../../core/jobs/registry.ts';
import { fallbackWarnings } from '../../core/model/fallback.ts';
import { labProjectOption, recording, type LabOptions } from '../lab-record.ts';
import { addClusterOptions, type ClusterOptions } from '../options/cluster-options.ts';
import type { CommonOptions } from '../options/common-options.ts';
import { configOption, configured } from '../options/config-option.ts';
import { EXPERIMENT_OPTIONS } from '../options/experiment-options.ts';
import { idleOptionWarnings } from '../options/idle-options.ts';
import { addSchemaOptions } from '../options/schema-options.ts';
import { printDiagnostics, printResult } from '../output.ts';
import { runAnywhere } from '../run-anywhere.ts';
import { sweepSummary } from '../summaries/sweep-summary.ts';

export function addSweepCommand(program: Command): void {
  const command = program
    .command('sweep')
    .description('find the latency–load curve and its saturation rate')
    .addOption(configOption())
    .addOption(labProjectOption());
  const experiment = addSchemaOptions(command, jobs.sweep.input.shape, EXPERIMENT_OPTIONS);
  addClusterOptions(command);
  command.action(async (options: CommonOptions & ClusterOptions & LabOptions & { config?: string }) => {
    printDiagnostics('warning', idleOptionWarnings(experiment()));
    const { experiment: chosen, report } = await configured(options.config, experiment());
    const result = await recording('sweep', chosen, options, () => runAnywhere('sweep', chosen, options));
    if (!result) return;
    printDiagnostics('warning', fallbackWarnings(result));
    printResult(options, { ...result, ...report }, () => sweepSummary(result));
  });
}

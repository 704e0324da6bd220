import type { Command } from 'commander';
import { jobs } from '../../core/jobs/registry.ts';
import { fallbackWarnings } from '../../core/model/fallback.ts';
import type { SweepResult } from '../../core/model/simulation-result.ts';
import { formatNumber } from '../../core/model/units.ts';
import { addClusterOptions, type ClusterOptions } from '../options/cluster-options.ts';
import type { CommonOptions } from '../options/common-options.ts';
import { configOption, configured } from '../options/config-option.ts';
import { EXPERIMENT_OPTIONS } from '../options/experiment-options.ts';
import { idleOptionWarnings } from '../options/idle-options.ts';
import { addSchemaOptions } from '../options/schema-options.ts';
import { printDiagnostics, printResult } from '../output.ts';
import { runAnywhere } from '../run-anywhere.ts';
import { figureCell, textTable } from '../summaries/text-table.ts';

export function addSweepCommand(program: Command): void {
  const command = program
    .command('sweep')
    .description('find the latency–load curve and its saturation rate')
    .addOption(configOption());
  const experiment = addSchemaOptions(command, jobs.sweep.input.shape, EXPERIMENT_OPTIONS);
  addClusterOptions(command);
  command.action(async (options: CommonOptions & ClusterOptions & { config?: string }) => {
    printDiagnostics('warning', idleOptionWarnings(experiment()));
    const { experiment: chosen, report } = await configured(options.config, experiment());
    const result = await runAnywhere('sweep', chosen, options);
    if (!result) return;
    printDiagnostics('warning', fallbackWarnings(result));
    printResult(options, { ...result, ...report }, () => summary(result));
  });
}

function summary({
  points,
  zeroLoadLatencyCycles,
  saturationRate,
  channelLoadBound,
  bottleneck,
}: SweepResult): string[] {
  const rows = points.map(
    ({ rate, acceptedRate, meanLatencyCycles, intervalCycles, p99Cycles, saturated, converged }) => [
      ...[rate, acceptedRate, meanLatencyCycles].map(figureCell),
      intervalCycles?.map(figureCell).join(' to ') ?? figureCell(null),
      figureCell(p99Cycles),
      saturated ? 'saturated' : converged ? '' : 'not converged',
    ],
  );
  return [
    `Zero-load latency: ${formatNumber(zeroLoadLatencyCycles)} cycles`,
    `Saturation rate: ${saturationRate === null ? 'not reached' : `${formatNumber(saturationRate)} flits per node per cycle`}`,
    `Channel load bound: ${formatNumber(channelLoadBound)}, set by ${bottleneck}`,
    '',
    ...textTable([['Rate', 'Accepted', 'Mean cycles', '95% interval', 'p99 cycles'], ...rows], [0, 1, 2, 3, 4]),
  ];
}

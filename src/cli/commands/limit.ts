import type { Command } from 'commander';
import type { CommonOptions } from '../options/common-options.ts';
import { FABRIC_OPTIONS, TRAFFIC_OPTIONS } from '../options/experiment-options.ts';
import { addWorkloadOptions } from '../options/workload-options.ts';
import { printResult } from '../output.ts';
import { runWithProgress } from '../run-with-progress.ts';
import { limitSummary } from '../summaries/ranking-summary.ts';

export function addLimitCommand(program: Command): void {
  const command = program
    .command('limit')
    .description('find the best throughput that any routing, and any XY/YX split, could reach');
  const { mesh, endpoints, coresPerRouter, lanes, clockDivider } = FABRIC_OPTIONS;
  const workload = addWorkloadOptions(command, {
    mesh,
    endpoints,
    coresPerRouter,
    lanes,
    clockDivider,
    ...TRAFFIC_OPTIONS,
  });
  command.action(async (options: CommonOptions) => {
    const result = await runWithProgress('limit', await workload(), options.seed);
    printResult(options, result, () => limitSummary(result));
  });
}

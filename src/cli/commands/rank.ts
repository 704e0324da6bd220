import type { Command } from 'commander';
import { jobs } from '../../core/jobs/registry.ts';
import { contendersOf, DEFAULT_METHODS } from '../../core/lab/rank/contenders.ts';
import { MESH_ADDITIONS } from '../../core/model/experiment.ts';
import { fallbackWarnings } from '../../core/model/fallback.ts';
import { ROUTING_PARAMETERS, type RoutingParameters } from '../../core/model/routing-settings.ts';
import { parametersOf } from '../../core/route/mesh/registry.ts';
import { labProjectOption, recording, type LabOptions } from '../lab-record.ts';
import type { CommonOptions } from '../options/common-options.ts';
import { EXPERIMENT_OPTIONS } from '../options/experiment-options.ts';
import { addSchemaOptions } from '../options/schema-options.ts';
import { asNumber } from '../options/value-parsers.ts';
import { addWorkloadOptions } from '../options/workload-options.ts';
import { EXIT, printDiagnostics, printResult } from '../output.ts';
import { runWithProgress } from '../run-with-progress.ts';
import { rankingSummary } from '../summaries/ranking-summary.ts';

export function addRankCommand(program: Command): void {
  const command = program.command('rank').description('compare routing methods on one traffic, and rank them');
  const incumbent = addSchemaOptions(command, jobs.rank.input.shape, {
    methods: ['--methods <list>', 'such as xy,odd-even,minimal-adaptive+dbar', (text) => text.split(',')],
    seeds: ['--seeds <count>', 'the seeds behind each confidence interval', asNumber],
    rate: ['--rate <rate>', 'of the detailed runs; 90% of the lowest saturation rate if absent', asNumber],
  });
  const specs = Object.entries(EXPERIMENT_OPTIONS).filter(([name]) => name !== 'routing' && !(name in MESH_ADDITIONS));
  const workload = addWorkloadOptions(command, Object.fromEntries(specs));
  command.addOption(labProjectOption()).action(async (options: CommonOptions & LabOptions) => {
    const input = { ...(await workload()), ...incumbent() };
    printDiagnostics('warning', idleParameterWarnings(input.methods ?? DEFAULT_METHODS, input));
    const result = await recording('rank', input, options, () => runWithProgress('rank', input, options.seed));
    printDiagnostics('warning', result.ranked.flatMap(fallbackWarnings));
    printResult(options, result, () => rankingSummary(result));
    if (result.ranked.length > 0) return;
    printDiagnostics('problem', ['None of the methods can run.']);
    process.exitCode = result.refused.some(({ canDeadlock }) => canDeadlock) ? EXIT.notVerified : EXIT.badInput;
  });
}

function idleParameterWarnings(methods: string[], given: RoutingParameters): string[] {
  const read = contendersOf(methods, given.selection).flatMap(parametersOf);
  return ROUTING_PARAMETERS.filter((name) => given[name] !== undefined && !read.includes(name)).map(
    (name) => `${EXPERIMENT_OPTIONS[name][0].split(' ')[0]} has no effect on any of these methods.`,
  );
}

import type { Command } from 'commander';
import { count } from '../../core/export/result-wording.ts';
import type { Requirements } from '../../core/model/requirements.ts';
import { formatNumber } from '../../core/model/units.ts';
import { addRequirementSources, loadRequirements, type SourceOptions } from '../options/requirement-sources.ts';
import { printResult } from '../output.ts';
import { noteLines } from '../summaries/note-lines.ts';
import { textTable } from '../summaries/text-table.ts';

export function addImportCommand(program: Command): void {
  const command = program.command('import').description('read requirements, and show what was understood');
  addRequirementSources(command).action(async (paths: string[], options: SourceOptions) => {
    const { requirements, warnings } = await loadRequirements(paths, options);
    printResult(options, { ...requirements, warnings }, () => summary(requirements));
  });
}

function summary({ cores, modes, flows, chains, notes }: Requirements): string[] {
  const rows = modes.map((mode) => {
    const own = flows.filter((flow) => flow.mode === mode);
    const limited = own.filter(({ latencyNs }) => latencyNs !== null);
    const totalMBps = own.reduce((sum, { bandwidthMBps }) => sum + bandwidthMBps, 0);
    return [mode, String(own.length), String(limited.length), formatNumber(totalMBps, 7)];
  });
  return [
    `${count(cores.length, 'core')}, ${count(flows.length, 'flow')}, ${count(chains.length, 'chain')}`,
    ...textTable([['Mode', 'Flows', 'With a limit', 'Total MB/s'], ...rows], [1, 2, 3]),
    ...noteLines(notes),
  ];
}

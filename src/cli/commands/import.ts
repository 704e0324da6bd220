import type { Command } from 'commander';
import { count } from '../../core/export/result-wording.ts';
import { renderWorkbook } from '../../core/export/workbook.ts';
import { importChoicesSchema } from '../../core/import/choices.ts';
import type { Requirements } from '../../core/model/requirements.ts';
import { formatNumber } from '../../core/model/units.ts';
import { checkOutputs, writeOutput } from '../files.ts';
import { addRequirementSources, loadRequirements, type SourceOptions } from '../options/requirement-sources.ts';
import { SETTING_OPTIONS } from '../options/settings-options.ts';
import { checkedOption } from '../options/value-parsers.ts';
import { printResult } from '../output.ts';
import { noteLines } from '../summaries/note-lines.ts';
import { textTable } from '../summaries/text-table.ts';

export function addImportCommand(program: Command): void {
  const command = program.command('import').description('read requirements, and show what was understood');
  addRequirementSources(command).option('--xlsx <file>', 'write the requirements as a clean workbook');
  const [flags, , parse] = SETTING_OPTIONS.clockMHz;
  command.addOption(checkedOption(flags, 'for figures in cycles', parse, importChoicesSchema.shape.clockMHz));
  command.action(async (paths: string[], options: SourceOptions & { xlsx?: string }) => {
    await checkOutputs({ '--xlsx': options.xlsx }, paths);
    const { requirements, warnings } = await loadRequirements(paths, options);
    if (options.xlsx) await writeOutput(options.xlsx, renderWorkbook(requirements));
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

// Where a command that makes a design puts it.

import type { Command } from 'commander';
import { formatJson } from '../core/export/format-json.ts';
import { renderReport } from '../core/export/report.ts';
import type { DesignRecord } from '../store/records.ts';
import { checkOutputs, writeOutput } from './files.ts';
import { printDiagnostics } from './output.ts';
import { printVerdict, type VerdictOptions } from './print-verdict.ts';
import { checkProject, recordInProject } from './project-file.ts';

export interface DesignOutputs extends VerdictOptions {
  out?: string;
  report?: string;
  project?: string;
}

export function addDesignOutputs(command: Command): Command {
  return command
    .option('--out <file>', 'write the design as JSON, for `verify`')
    .option('--report <file>', 'write a self-contained HTML report')
    .option('--project <file>', 'record the run as a revision in a project, which is created if need be');
}

export async function checkDesignOutputs({ out, report, project }: DesignOutputs, inputs: string[]): Promise<void> {
  await checkOutputs({ '--out': out, '--report': report, '--project': project }, inputs);
  if (project) await checkProject(project);
}

export async function deliverDesign(
  record: Omit<DesignRecord, 'programVersion'>,
  options: DesignOutputs,
): Promise<void> {
  const { design, result, warnings = [] } = record;
  printDiagnostics('warning', result.warnings);
  // Whoever reads the result must also learn what the import left out.
  const shown = { ...result, warnings: [...warnings, ...result.warnings] };
  if (options.out) await writeOutput(options.out, formatJson(design));
  if (options.report) await writeOutput(options.report, renderReport(design, shown));
  if (options.project) await recordInProject(options.project, [record]);
  printVerdict(shown, options);
}

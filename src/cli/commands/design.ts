import type { Command } from 'commander';
import { formatJson } from '../../core/export/format-json.ts';
import { renderReport } from '../../core/export/report.ts';
import type { SettingsInput } from '../../core/model/settings.ts';
import { checkOutputs, writeOutput } from '../files.ts';
import { addRequirementSources, loadRequirements, type SourceOptions } from '../options/requirement-sources.ts';
import { addSettingsOptions } from '../options/settings-options.ts';
import { readTechnology, technologyOption } from '../options/technology-option.ts';
import { printDiagnostics } from '../output.ts';
import { printVerdict } from '../print-verdict.ts';
import { checkProject, recordInProject } from '../project-file.ts';
import { runWithProgress } from '../run-with-progress.ts';

interface DesignOptions extends SourceOptions {
  technology?: string;
  out?: string;
  report?: string;
  project?: string;
}

export function addDesignCommand(program: Command): void {
  const command = program.command('design').description('place, route and size a network, and verify it by simulation');
  addRequirementSources(command)
    .option('--out <file>', 'write the design as JSON, for `verify`')
    .option('--report <file>', 'write a self-contained HTML report')
    .option('--project <file>', 'record the run as a revision in a project, which is created if need be')
    .addOption(technologyOption());
  const settings = addSettingsOptions(command);
  command.action((paths: string[], options: DesignOptions) => run(paths, settings(), options));
}

async function run(paths: string[], settings: SettingsInput, options: DesignOptions): Promise<void> {
  const { out, report, project, seed } = options;
  const inputs = [...paths, ...(options.technology === undefined ? [] : [options.technology])];
  await checkOutputs({ '--out': out, '--report': report, '--project': project }, inputs);
  if (project) await checkProject(project);
  const technology = await readTechnology(options.technology);
  const { files, requirements, warnings } = await loadRequirements(paths, options);

  const input = { requirements, settings, technology };
  const startedAt = new Date();
  const { design, result } = await runWithProgress('design', input, seed);
  printDiagnostics('warning', result.warnings);

  // Whoever reads the result must also learn what the import left out.
  const shown = { ...result, warnings: [...warnings, ...result.warnings] };
  if (out) await writeOutput(out, formatJson(design));
  if (report) await writeOutput(report, renderReport(design, shown));
  if (project) await recordInProject(project, { files, warnings, input, seed, startedAt, design, result });
  printVerdict(shown, options);
}

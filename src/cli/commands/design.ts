import type { Command } from 'commander';
import { formatJson } from '../../core/export/format-json.ts';
import { renderReport } from '../../core/export/report.ts';
import { parseDesign } from '../../core/model/parse-design.ts';
import type { SettingsInput } from '../../core/model/settings.ts';
import { checkOutputs, readJsonFile, writeOutput } from '../files.ts';
import {
  addRequirementSources,
  loadRequirements,
  withExampleSettings,
  type SourceOptions,
} from '../options/requirement-sources.ts';
import { addSettingsOptions } from '../options/settings-options.ts';
import { readTechnology, technologyOption } from '../options/technology-option.ts';
import { printDiagnostics } from '../output.ts';
import { explainOption, printVerdict, type VerdictOptions } from '../print-verdict.ts';
import { checkProject, recordInProject } from '../project-file.ts';
import { runWithProgress } from '../run-with-progress.ts';

interface DesignOptions extends SourceOptions, VerdictOptions {
  from?: string;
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
    .option(
      '--from <design>',
      'keep the placement and ports of this design where possible; its settings are the defaults',
    )
    .addOption(explainOption())
    .addOption(technologyOption());
  const settings = addSettingsOptions(command);
  command.action((paths: string[], options: DesignOptions) => run(paths, settings(), options));
}

async function run(paths: string[], settings: SettingsInput, options: DesignOptions): Promise<void> {
  const { from, out, report, project, seed } = options;
  const inputs = [...paths, ...[options.technology, from].flatMap((path) => path ?? [])];
  await checkOutputs({ '--out': out, '--report': report, '--project': project }, inputs);
  if (project) await checkProject(project);
  const earlier = from === undefined ? undefined : parseDesign(await readJsonFile(from), from);
  const technology = (await readTechnology(options.technology)) ?? earlier?.technology;
  const { files, choices, requirements, warnings } = await loadRequirements(paths, options);

  const brief = {
    requirements,
    settings: withExampleSettings({ ...earlier?.settings, ...settings }, options),
    technology,
  };
  const [job, input] = earlier ? (['redesign', { ...brief, earlier }] as const) : (['design', brief] as const);
  const startedAt = new Date();
  const { design, result } = await runWithProgress(job, input, seed);
  printDiagnostics('warning', result.warnings);

  // Whoever reads the result must also learn what the import left out.
  const shown = { ...result, warnings: [...warnings, ...result.warnings] };
  if (out) await writeOutput(out, formatJson(design));
  if (report) await writeOutput(report, renderReport(design, shown));
  if (project)
    await recordInProject(project, { files, choices, warnings, job, input, seed, startedAt, design, result });
  printVerdict(shown, options);
}

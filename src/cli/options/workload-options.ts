import { Option, type Command } from 'commander';
import type { JobInput } from '../../core/jobs/registry.ts';
import { experimentSchema } from '../../core/model/experiment.ts';
import { InputError } from '../../core/model/input-error.ts';
import { ROUTING_PARAMETERS } from '../../core/model/routing-settings.ts';
import { readJsonFile } from '../files.ts';
import { printDiagnostics } from '../output.ts';
import { configOption, configured } from './config-option.ts';
import { EXPERIMENT_OPTIONS, FABRIC_OPTIONS, TRAFFIC_OPTIONS } from './experiment-options.ts';
import { idleOptionWarnings } from './idle-options.ts';
import { addSchemaOptions, attributeNames } from './schema-options.ts';

const { mesh, endpoints, coresPerRouter, routerCycles, flowControl, clockMHz, flitBits } = FABRIC_OPTIONS;
const SET_BY_DESIGN = { mesh, endpoints, coresPerRouter, routerCycles, flowControl, clockMHz, flitBits };

/** Adds the flags of a pattern on a mesh, and `--design` in their place. Returns what reads them once they are parsed. */
export function addWorkloadOptions(
  command: Command,
  specs: Partial<typeof EXPERIMENT_OPTIONS>,
): () => Promise<JobInput<'limit'>> {
  const design = new Option(
    '--design <file>',
    "instead of a pattern: a design's traffic, on a uniform mesh of its shape",
  );
  command
    .addOption(configOption())
    .addOption(design.conflicts(['config', ...attributeNames({ ...SET_BY_DESIGN, ...TRAFFIC_OPTIONS })]))
    .option('--mode <name>', 'the mode of --design, if it has several');
  const flags = addSchemaOptions(command, experimentSchema.shape, specs);
  return async () => {
    const { config, design: origin, mode } = command.opts<{ config?: string; design?: string; mode?: string }>();
    if (mode !== undefined && origin === undefined) throw new InputError('--mode needs --design.');
    const noParameters = Object.fromEntries(ROUTING_PARAMETERS.map((name) => [name, undefined]));
    printDiagnostics('warning', idleOptionWarnings({ ...flags(), ...noParameters }));
    const { routing, detail, ...experiment } = (await configured(config, flags())).experiment;
    if (origin === undefined) return experiment;
    return { ...experiment, ofDesign: { design: await readJsonFile(origin), origin, mode } };
  };
}

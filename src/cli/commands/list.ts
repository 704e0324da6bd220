import type { Command } from 'commander';
import { EXAMPLES } from '../../core/import/examples.ts';
import { IMPORT_FORMATS } from '../../core/import/formats.ts';
import { COLUMN_ROLES } from '../../core/import/roles.ts';
import { MEMORY_DEVICES, peakMBps } from '../../core/memory/devices.ts';
import { PAPERS } from '../../core/model/papers.ts';
import { SETTINGS } from '../../core/model/setting-table.ts';
import { formatNumber } from '../../core/model/units.ts';
import { SETTING_FIELDS, type Choice } from '../../core/present/setting-fields.ts';
import { PATTERNS } from '../../core/simulate/patterns/registry.ts';
import { TOPOLOGIES } from '../../core/topology/registry.ts';
import type { CommonOptions } from '../options/common-options.ts';
import { printResult } from '../output.ts';
import { textTable } from '../summaries/text-table.ts';

const OFFERS: Record<string, readonly Choice[]> = {
  topologies: topologies(),
  routing: SETTING_FIELDS.routing.choices?.filter(({ needsDesign }) => !needsDesign) ?? [],
  selection: SETTING_FIELDS.selection.choices ?? [],
  interconnects: SETTING_FIELDS.interconnect.choices ?? [],
  patterns: PATTERNS,
  memories: MEMORY_DEVICES.map((device) => ({
    name: device.name,
    description: `${device.busBits} bits, ${formatNumber(peakMBps(device), 5)} MB/s at the peak. ${device.source}.`,
  })),
  formats: IMPORT_FORMATS.map((name) => ({ name })),
  roles: Object.entries(COLUMN_ROLES).map(([name, { description }]) => ({ name, description })),
  examples: EXAMPLES.map(({ name, title, note }) => ({ name, description: `${title}. ${note}` })),
  papers: PAPERS.map(({ name, subject, credit }) => ({ name, description: `${subject}. ${credit}.` })),
};

/** `design` and `explore` take all of them. `simulate` and `sweep` take those that are built on tiles. */
function topologies(): { name: string; description: string }[] {
  const others = Object.entries<string>(SETTINGS.topology.meanings ?? {})
    .filter(([name]) => !TOPOLOGIES.some((built) => built.name === name))
    .map(([name, meaning]) => ({ name, description: `${meaning} Not for simulate or sweep.` }));
  return [...TOPOLOGIES, ...others];
}

export function addListCommand(program: Command): void {
  program
    .command('list')
    .description(
      'name the topologies, routing methods, selection functions, interconnects, patterns, memories, formats, roles of columns, examples and papers on offer',
    )
    .action((options: CommonOptions) => {
      const offers = Object.entries(OFFERS);
      const names = Object.fromEntries(offers.map(([topic, items]) => [topic, items.map(({ name }) => name)]));
      printResult(options, names, () =>
        offers.flatMap(([topic, items]) => [
          `${topic}:${items.length === 0 ? ' none' : ''}`,
          ...textTable(
            items.flatMap(({ name, description = '', advice }) => [
              [name, description],
              ...(advice ? [['', advice]] : []),
            ]),
          ),
        ]),
      );
    });
}

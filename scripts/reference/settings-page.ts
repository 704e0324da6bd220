import { z } from 'zod';
import { SETTING_GROUPS, type Setting } from '../../src/core/model/setting.ts';
import { SETTING_NAMES, type SettingName } from '../../src/core/model/settings.ts';
import { formatAmount } from '../../src/core/model/work-limits.ts';
import { SETTING_FIELDS, type SettingField } from '../../src/core/present/setting-fields.ts';
import { code, prose, table } from './markdown.ts';

const FURTHER_READING: Record<Setting['group'], string> = {
  'Traffic and limits': '[Verification](verification.md) says when a limit is met.',
  Placement: '[Placement](placement.md) says how cores get their tiles.',
  'Routers and links': '[The simulator](simulator.md) describes the router.',
  'AXI ports': '[Ports](ports.md) describes them. These count only if some core names a protocol.',
  Sizing: '[Sizing](sizing.md) describes the methods.',
  Routing: '[Routing](routing.md) describes the methods, and [packet order](routing.md#packet-order).',
  Interconnect: '[Try a bus, or add to the mesh](../tasks/interconnects.md) describes the kinds.',
};

export function settingsPage(): string[] {
  return [
    '# Settings',
    `The settings shape a design. Each has a name under the app's Advanced, a flag of \`meshwright design\`, and a key
under \`settings\` in the [design file](design-file.md) and the [library](../tasks/library.md). The app and \`--help\` show
the basic ones, in bold here, first.`,
    `A key holds a number in the setting's unit. In the app and on the command line, one frequency, time, length or
number of bytes may have its own unit, as in \`1GHz\` or \`0.4us\`. A list has commas between its values, and its flag
may be repeated. A setting for some routing methods or kinds of interconnect has no effect with the others.`,
    ...SETTING_GROUPS.flatMap((group) => {
      const names = SETTING_NAMES.filter((name) => SETTING_FIELDS[name].group === group);
      return [
        `## ${group}`,
        FURTHER_READING[group],
        table(['Setting', 'Flag', 'Key', 'Unit', 'Default', 'Values', 'Meaning'], names.map(rowOf)),
        ...names.flatMap((name) => choicesOf(SETTING_FIELDS[name])),
      ];
    }),
  ];
}

function rowOf(name: SettingName): string[] {
  const { label, isBasic, flag, unit = '', fallback, readers, help } = SETTING_FIELDS[name];
  return [
    isBasic ? `**${label}**` : label,
    flag ? code(flag.split(' ')[0]) : '',
    code(name),
    unit,
    fallback,
    valuesOf(SETTING_FIELDS[name]),
    prose(help) + (readers.length > 0 ? `. For ${readers.map(code).join(', ')}` : ''),
  ];
}

function valuesOf({ schema, forNewWork, choices }: SettingField): string {
  const inner = forNewWork ?? (schema as z.ZodOptional).unwrap();
  if (inner instanceof z.ZodBoolean) return '`true`, `false`';
  if (choices) return choices[0].description ? 'see below' : choices.map(({ name }) => code(name)).join(', ');
  const item = inner instanceof z.ZodArray ? inner.element : inner;
  if (!(item instanceof z.ZodNumber)) return '';
  const { minimum, exclusiveMinimum, maximum } = z.toJSONSchema(item);
  const bounds = Object.entries({ from: minimum, above: exclusiveMinimum, 'up to': maximum });
  return bounds.flatMap(([word, at]) => (typeof at === 'number' ? `${word} ${formatAmount(at, '')}` : [])).join(' ');
}

function choicesOf({ label, choices = [] }: SettingField): string[] {
  const rows = choices.flatMap(({ name, description, advice }) =>
    description ? [[code(name), prose(description), ...(advice ? [prose(advice)] : [])]] : [],
  );
  const more = choices.some(({ advice }) => advice)
    ? ['[When it helps](../validation/papers.md#when-each-method-helps)']
    : [];
  return rows.length > 0 ? [table([label, 'Meaning', ...more], rows)] : [];
}

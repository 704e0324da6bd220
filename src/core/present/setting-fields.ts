// Each setting as it is offered: its entry in the table, joined with the registries and the units that it refers to.

import { z } from 'zod';
import { BYTES, FREQUENCY, LENGTH, TIME } from '../import/values/dimensions.ts';
import { parseQuantity } from '../import/values/parse-quantity.ts';
import { INTERCONNECT_KINDS } from '../model/interconnect.ts';
import { asNumber, asNumbers, asText, type Notation } from '../model/notations.ts';
import { SWITCH_STATES, type Setting } from '../model/setting.ts';
import { bySetting, SEED, SETTING_NAMES, settingOf, type SettingName } from '../model/settings.ts';
import { AUTO, parametersOf, ROUTING_METHODS, SELECTION_FUNCTIONS } from '../route/mesh/registry.ts';
import { adviceOn } from './method-advice.ts';

export interface Choice {
  name: string;
  description?: string;
  /** When it helps. */
  advice?: string;
  parameters?: readonly string[];
  /** It cannot run under synthetic traffic. */
  needsDesign?: boolean;
}

export interface SettingField extends Setting {
  notation: Notation;
  choices?: readonly Choice[];
  /** The methods, selection functions or kinds that name it as their parameter. */
  readers: string[];
  /** The default as it would be typed, or what leaving it out means. */
  fallback: string;
  /** It may be typed in any unit of its kind. */
  isQuantity: boolean;
}

const REGISTRIES: Partial<Record<string, readonly Choice[]>> = {
  routing: [...ROUTING_METHODS, { ...AUTO, needsDesign: true }],
  selection: SELECTION_FUNCTIONS,
  interconnect: Object.entries(INTERCONNECT_KINDS).map(([name, kind]) => ({
    ...kind,
    name,
    needsDesign: kind.busCarries !== 'nothing',
  })),
};

/** What its notation reads back as the same value. */
export function textOf(setting: Setting, value: unknown): string {
  if (value === undefined) return '';
  if (typeof value === 'boolean') return (setting.states ?? SWITCH_STATES)[Number(value)];
  return setting.format?.(value) ?? [value].flat().map(String).join(', ');
}

function fieldOf(name: string, setting: Setting): SettingField {
  const { schema, unit, meanings = {}, states = SWITCH_STATES, assumed, ifAbsent = 'none' } = setting;
  const inner = (schema as z.ZodOptional).unwrap();
  const dimension = inner instanceof z.ZodNumber && [FREQUENCY, TIME, LENGTH, BYTES].find(({ base }) => base === unit);
  const isSwitch = inner instanceof z.ZodBoolean;
  const notation = (): Notation => {
    if (dimension) return (text) => parseQuantity(text, dimension);
    if (isSwitch) return (text) => text === states[1];
    return inner instanceof z.ZodNumber ? asNumber : inner instanceof z.ZodArray ? asNumbers : asText;
  };
  const names = isSwitch ? states : inner instanceof z.ZodEnum ? inner.options.map(String) : undefined;
  const descriptions: Partial<Record<string, string>> = meanings;
  const offered = Object.values(REGISTRIES).flatMap((choices = []) => choices);
  return {
    ...setting,
    notation: setting.notation ?? notation(),
    choices:
      REGISTRIES[name]?.map((one) => ({ ...one, advice: adviceOn(name, one.name) })) ??
      names?.map((one) => ({ name: one, description: descriptions[one] })),
    readers: offered.filter(({ parameters }) => parameters?.includes(name)).map((choice) => choice.name),
    fallback: textOf(setting, schema.parse(undefined) ?? assumed) || ifAbsent,
    isQuantity: Boolean(dimension),
  };
}

export const SETTING_FIELDS: Record<SettingName | 'seed', SettingField> = {
  ...bySetting(SETTING_NAMES, (name) => fieldOf(name, settingOf(name))),
  seed: fieldOf('seed', SEED),
};

/** Those that have a flag, and a field in the form. */
export const OFFERED_SETTINGS = SETTING_NAMES.filter((name) => settingOf(name).flag !== null);

/** False of a parameter that the chosen method or kind does not read. A stored form may name one that is not on offer. */
export function isRead(
  name: SettingName | 'seed',
  chosen: Record<'routing' | 'selection' | 'interconnect', string>,
): boolean {
  const { family, readers } = SETTING_FIELDS[name];
  if (family !== 'routing') return !family || readers.includes(chosen.interconnect);
  const [routing = AUTO.name, selection] = (['routing', 'selection'] as const).map(
    (key) => REGISTRIES[key]?.find((choice) => choice.name === chosen[key])?.name,
  );
  return parametersOf({ routing, selection }).some((parameter) => parameter === name);
}

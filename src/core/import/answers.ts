// The user's choices for these files, over those that a project remembers from their earlier version.

import { InputError } from '../model/input-error.ts';
import type { ImportChoices, Several } from './choices.ts';
import { COLUMN_ROLES, parseRole, type ColumnRole } from './roles.ts';
import { sheetLabel, type Sheet } from './sheet.ts';
import { GivenRoles } from './tables/given-roles.ts';
import { parseUnits } from './values/given-units.ts';

/** The others have no meaning for a whole table, or a flag of their own. */
const FILLED: ColumnRole[] = [
  'target',
  'mode',
  'kind',
  'read-share',
  'enabled',
  'disabled',
  'duty',
  'factor',
  'margin',
  'frame-rate',
  'period',
  'burst',
  'beats',
  'service-level',
  'percentile',
  'interface-width',
  'interface-clock',
];

export class Answers {
  /** Both sets as one. */
  readonly choices: ImportChoices;
  readonly roles: GivenRoles;
  readonly columnsAre: ImportChoices['columnsAre'];
  readonly fill = new Map<ColumnRole, string>();
  /** From the fresh ones down. */
  private readonly several: Map<string, Several>[];
  private readonly severalInForce = new Map<string, Several>();

  constructor(given: ImportChoices, remembered: ImportChoices = {}) {
    const defined = Object.entries<unknown>(given).filter(([, value]) => value !== undefined);
    const cells = [...(remembered.cells ?? []), ...(given.cells ?? [])];
    this.choices = {
      ...remembered,
      ...Object.fromEntries(defined),
      cells,
      sheets: { ...remembered.sheets, ...given.sheets },
      unit: joinedUnits(given.unit, remembered.unit),
    };
    this.columnsAre = this.choices.columnsAre;
    this.roles = new GivenRoles(given.columns, remembered.columns);
    this.several = [given, remembered].map(
      ({ several = {} }) => new Map(Object.entries(several).map(([name, answer]) => [name.toLowerCase(), answer])),
    );
    for (const [name, value] of [remembered, given].flatMap(({ fill = {} }) => Object.entries(fill))) {
      const { role } = parseRole(name);
      if (!FILLED.includes(role)) {
        throw new InputError(`${COLUMN_ROLES[role].title} cannot be filled in. These can: ${FILLED.join(', ')}.`);
      }
      this.fill.set(role, value);
    }
  }

  /** What a name that looks like several cores stands for. */
  severalFor(name: string): Several | undefined {
    const answer = this.several.map((answers) => answers.get(name.toLowerCase()) ?? answers.get('*')).find(Boolean);
    if (answer) this.severalInForce.set(name, answer);
    return answer;
  }

  /** Whether the user has said to read the sheet by its shape, or not at all. */
  sheetChoice(sheet: Sheet): 'read' | 'ignore' | undefined {
    const label = sheetLabel(sheet).toLowerCase();
    return Object.entries(this.choices.sheets ?? {}).findLast(([name]) => name.toLowerCase() === label)?.[1];
  }

  /** Names that were freshly answered for, and never asked about. */
  get unaskedNames(): string[] {
    const asked = new Set([...this.severalInForce.keys()].map((name) => name.toLowerCase()));
    return [...this.several[0].keys()].filter((name) => name !== '*' && !asked.has(name));
  }

  /** What a project keeps. An answer for all names is kept name by name, so that a new name is asked about. */
  inForce(found: Pick<ImportChoices, 'columns' | 'cells' | 'tables'>): ImportChoices {
    const several = Object.fromEntries(this.severalInForce);
    const all = Object.entries<unknown>({ ...this.choices, ...found, several, fill: Object.fromEntries(this.fill) });
    const isSet = (value: unknown): boolean =>
      typeof value === 'object' ? Object.keys(value ?? {}).length > 0 : value !== undefined;
    return Object.fromEntries(all.filter(([, value]) => isSet(value)));
  }
}

/** A fresh unit of time leaves the remembered one of bandwidth in force. */
function joinedUnits(fresh: string | undefined, remembered: string | undefined): string | undefined {
  const given = parseUnits(fresh);
  const kept = remembered?.split(',').filter((unit) => ![...parseUnits(unit).keys()].some((one) => given.has(one)));
  return [fresh ?? [], kept ?? []].flat().join(',') || undefined;
}

// The roles that the user gives to columns, put on the headings that they name.

import type { Offer } from '../choices.ts';
import { listOf, quote, type Findings } from '../findings.ts';
import { COLUMN_ROLES, parseRole, type ColumnRole, type TableRole } from '../roles.ts';
import {
  columnLetters,
  columnOfLetters,
  sheetLabel,
  type Cell,
  type GivenRole,
  type Row,
  type Sheet,
} from '../sheet.ts';
import { BANDWIDTH, TIME } from '../values/dimensions.ts';
import { LONGEST_HEADING, splitsOf } from '../values/headings.ts';
import { keyword, narrowed } from '../values/keyword.ts';
import { inOrder } from './headers.ts';
import type { Table } from './table.ts';

interface Entry extends GivenRole {
  /** The role as it was written. */
  text: string;
}

const BY_LETTER = /^(?:col(?:umn)? ?)?([a-z]{1,3})$/i;

/** From the surest match down. */
const SPELLINGS: ((text: string) => string)[] = [
  (text) => text,
  keyword,
  (text) => keyword(withoutUnit(narrowed(text))),
];

function withoutUnit(heading: string): string {
  const split = splitsOf(heading).find(([, unit]) => BANDWIDTH.unit(unit) ?? (unit.length > 1 && TIME.unit(unit)));
  return (split?.[0] ?? heading).replace(/[([].*$/, '');
}

/** By its heading, unless that does not tell it from the others. */
export function columnKey({ cells }: Row, sheet: Sheet, index: number): string {
  const cell = cells.get(index);
  if (cell?.given && !BY_LETTER.test(cell.given.key.replace(/^.*!/, ''))) return cell.given.key;
  const isTelling =
    cell &&
    cell.text.length <= LONGEST_HEADING &&
    !/^column [A-Z]+$/.test(cell.text) &&
    [...cells.values()].filter(({ text }) => text === cell.text).length === 1;
  return isTelling ? cell.text : `${sheet.name === undefined ? '' : `${sheet.name}!`}column ${columnLetters(index)}`;
}

export function columnOffer(header: Row, sheet: Sheet, index: number, value: string, label: string): Offer {
  return { label, choice: 'columns', key: columnKey(header, sheet, index), value };
}

export class GivenRoles {
  /** A later one overrides an earlier one that names the same column. */
  private readonly entries: Entry[];
  private readonly matched = new Set<Entry>();
  private readonly inForce = new Map<string, string>();
  private readonly headings = new Set<string>();

  constructor(fresh: Record<string, string> = {}, remembered: Record<string, string> = {}) {
    const entriesOf = (roles: Record<string, string>, isFresh: boolean): Entry[] =>
      Object.entries(roles).map(([key, text]) => ({ key, text, isFresh, ...parseRole(text) }));
    this.entries = [...entriesOf(remembered, false), ...entriesOf(fresh, true)];
  }

  get isEmpty(): boolean {
    return this.entries.length === 0;
  }

  /** The row with the roles that such a table can have, and without the columns that are left out. */
  marked(header: Row, sheet: Sheet, tables: TableRole[]): Row {
    return withRoles(header, this.match(header, sheet, tables)).header;
  }

  /** As `marked`, for a table that is about to be read. Only now can a letter name a column. */
  applyTo({ header, sheet, rows, ignored = new Map() }: Table, tables: TableRole[]): Pick<Table, 'header' | 'ignored'> {
    if (sheet.implied) return { header };
    for (const { text } of header.cells.values()) this.headings.add(text);
    const isUsed = (index: number): boolean => header.cells.has(index) || rows.some(({ cells }) => cells.has(index));
    const found = this.match(header, sheet, tables, isUsed);
    const applied = withRoles(header, found);
    for (const [index, cell] of ignored) if (!found.has(index)) applied.ignored.set(index, cell);
    const whole = { ...header, cells: new Map([...applied.header.cells, ...applied.ignored]) };
    for (const [index, entry] of found) this.inForce.set(columnKey(whole, sheet, index), entry.text);
    return applied;
  }

  /** Keeps what follows from an answer, so that the next version of the sheet is read alike. */
  remember(key: string, role: ColumnRole): void {
    this.inForce.set(key, role);
  }

  /** The roles in force, once all tables are read. It reports those that found no column. */
  settle(file: string, findings: Findings): Record<string, string> {
    for (const { key, role, isFresh } of this.entries.filter((entry) => !this.matched.has(entry))) {
      const message = `no table has a column ${quote(key)}${role === 'ignore' ? '' : ` that can be read as ${role}`}`;
      const known = this.headings.size > 0 ? ` The columns are ${listOf([...this.headings].map(quote), 30)}.` : '';
      if (isFresh) findings.problem({ file }, `${message}.${known}`);
      else if (role !== 'ignore') findings.warning({ file }, `${message} any more, so that role is dropped.`);
    }
    return Object.fromEntries(this.inForce);
  }

  private match(
    header: Row,
    sheet: Sheet,
    tables: TableRole[],
    isUsed?: (index: number) => boolean,
  ): Map<number, Entry> {
    const found = new Map<number, Entry>();
    if (this.isEmpty) return found;
    const cells = [...header.cells];
    const spelt = SPELLINGS.map((spell) => cells.map(([, { text }]) => spell(text.slice(0, 2 * LONGEST_HEADING))));
    const headed = (name: string): number[] | undefined =>
      [name, keyword(name), keyword(name)]
        .map((wanted, level) => cells.flatMap(([index], at) => (wanted && spelt[level][at] === wanted ? index : [])))
        .find(({ length }) => length > 0);
    const prefix = `${sheetLabel(sheet)}!`.toLowerCase();
    for (const entry of this.entries) {
      if (!tables.some((table) => COLUMN_ROLES[entry.role].tables.includes(table))) continue;
      const name = entry.key.toLowerCase().startsWith(prefix) ? entry.key.slice(prefix.length) : entry.key;
      // "IP" and "BW" are headings, here or in another table. Only one letter can be taken for a column's.
      const letters = name.length === 1 || /^col/i.test(name) ? BY_LETTER.exec(name)?.[1] : undefined;
      const lettered = letters && isUsed?.(columnOfLetters(letters)) ? [columnOfLetters(letters)] : [];
      for (const index of headed(name) ?? lettered) {
        found.set(index, entry);
        if (isUsed) this.matched.add(entry);
      }
    }
    return found;
  }
}

function withRoles(header: Row, found: Map<number, GivenRole>): { header: Row; ignored: Row['cells'] } {
  const ignored = new Map<number, Cell>();
  if (found.size === 0) return { header, ignored };
  const cells = new Map(header.cells);
  for (const [index, given] of found) {
    const cell = { text: `column ${columnLetters(index)}`, ...cells.get(index), given };
    cells.delete(index);
    (given.role === 'ignore' ? ignored : cells).set(index, cell);
  }
  return { header: { ...header, cells: inOrder(cells) }, ignored };
}

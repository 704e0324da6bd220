import { InputError } from '../../model/input-error.ts';
import { quote } from '../findings.ts';
import type { Unhonoured } from './configuration.ts';

export interface Entry {
  /** The key as the file writes it. */
  spelling: string;
  value: string;
  line: number;
}

/** The items of a list in braces, which may be lists themselves. Any other value is a list of one. */
export function itemsOf(value: string): string[] {
  if (!value.startsWith('{')) return value ? [value] : [];
  const items: string[] = [];
  let [depth, start] = [0, 1];
  for (const { 0: mark, index } of value.matchAll(/[{,}]/g)) {
    if (depth === 1 && mark !== '{') {
      items.push(value.slice(start, index).trim());
      start = index + 1;
    }
    if (mark !== ',') depth += mark === '{' ? 1 : -1;
  }
  return depth === 0 ? items.filter(Boolean) : [value];
}

/** A comma is a decimal mark, except in `1,000`, which is no number: it could be either. */
export function numberOf(text: string): number {
  return /^$|^[1-9]\d{0,2},\d{3}$/.test(text) ? NaN : Number(text.replace(',', '.'));
}

/** The keys of a configuration, in lower case. Whatever is never asked for ends up among those not honoured. */
export class Keys {
  private readonly file: string;
  private readonly entries: Map<string, Entry>;
  private readonly defaults: Map<string, string>;
  private readonly asked = new Set<string>();
  private readonly remarks: Unhonoured[] = [];
  private readonly problems: string[] = [];

  constructor(file: string, entries: Map<string, Entry>, defaults: Record<string, string>) {
    this.file = file;
    this.entries = entries;
    this.defaults = new Map(Object.entries(defaults));
  }

  has(key: string): boolean {
    return this.entries.has(key);
  }

  /** The file's value, or else the tool's default. */
  text(key: string): string {
    this.asked.add(key);
    const value = this.entries.get(key)?.value ?? this.defaults.get(key);
    if (value === undefined) this.problems.push(`${this.file}: the key ${key} is missing.`);
    return value ?? '';
  }

  /** In lower case, and of a list the first: BookSim lists a value for each class. */
  word(key: string): string {
    return (itemsOf(this.text(key)).at(0) ?? '').toLowerCase();
  }

  /** `least`, once a bad value has been reported. */
  number(key: string, least = 0): number {
    return this.numbers(key, least)[0];
  }

  /** The first class's: both of `{{1,16}}`, but only the 1 of `{1,16}`. */
  numbers(key: string, least = 0): number[] {
    const values = itemsOf(this.word(key)).map(numberOf);
    if (values.length > 0 && values.every((value) => Number.isFinite(value) && value >= least)) return values;
    if (this.has(key))
      this.problems.push(`${this.placeOf(key)}: ${this.describe(key)} is not a number from ${least} up.`);
    return [least];
  }

  /** Lists the key unless it has one of the values that we behave like. */
  expect(key: string, ours: string[], reason: string): void {
    const value = this.word(key);
    if (!ours.some((one) => one === value || Number(one) === numberOf(value))) this.remark(key, reason);
  }

  remark(key: string, reason: string): void {
    this.remarks.push({
      key,
      value: this.text(key),
      reason: this.has(key) ? reason : `${reason} (the file leaves it at its default)`,
    });
  }

  /** A sentence that starts with the key's place and value. */
  complaint(key: string, cause: string): string {
    return `${this.placeOf(key)}: ${this.describe(key)} ${cause}`;
  }

  /** Throws if any value was bad. */
  notHonoured(reasonFor: (key: string) => string): Unhonoured[] {
    if (this.problems.length > 0) throw new InputError([...new Set(this.problems)]);
    const rest = [...this.entries].filter(([key]) => !this.asked.has(key));
    return [
      ...this.remarks,
      ...rest.map(([key, { spelling, value }]) => ({ key: spelling, value, reason: reasonFor(key) })),
    ];
  }

  private placeOf(key: string): string {
    const line = this.entries.get(key)?.line;
    return line === undefined ? this.file : `${this.file}, line ${line}`;
  }

  private describe(key: string): string {
    return `${this.has(key) ? '' : 'the default '}${key} ${quote(this.text(key))}`;
  }
}

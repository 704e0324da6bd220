import type { z } from 'zod';
import type { Question } from '../choices.ts';
import { quote, type Findings } from '../findings.ts';
import { isNothing, placeIn, type Cell, type Place, type Row, type Sheet } from '../sheet.ts';
import type { Named } from '../statements.ts';
import { inBaseUnit } from '../values/dimensions.ts';
import type { GivenUnits } from '../values/given-units.ts';
import { keyword, matchColumns, type Column, type ColumnSpec } from '../values/headings.ts';
import type { DecimalMark } from '../values/numbers.ts';
import { readFigure } from '../values/read-figure.ts';
import type { Table } from './table.ts';
import { TableUnits } from './table-units.ts';

export interface ReadingContext {
  findings: Findings;
  units: GivenUnits;
  /** Absent where the file leaves it open. */
  decimalMark: DecimalMark | undefined;
  urgent: 'low' | 'high' | undefined;
}

/**
 * Gives a layout the values of its table. A cell that is blank, or whose column the table lacks, reads as undefined.
 * So does a bad one, once it has been reported.
 */
export class TableReader implements Table {
  readonly sheet: Sheet;
  readonly titles: string[];
  readonly header: Row;
  readonly rows: Row[];
  readonly correction: Table['correction'];
  readonly context: ReadingContext;
  /** What each column was taken for, in words. */
  readonly meanings = new Map<number, string>();
  private readonly units: TableUnits;

  constructor(table: Table, context: ReadingContext) {
    this.sheet = table.sheet;
    this.titles = table.titles;
    this.header = table.header;
    this.rows = table.rows;
    this.correction = table.correction;
    this.context = context;
    this.units = new TableUnits(table, context.units, context.findings);
  }

  place(row: Row, column?: Column): Place {
    return placeIn(this.sheet, row.index, column?.index);
  }

  problem(row: Row, column: Column | undefined, message: string, asks?: Question): void {
    this.context.findings.problem(this.place(row, column), message, asks);
  }

  warning(row: Row, column: Column | undefined, message: string, asks?: Question): void {
    this.context.findings.warning(this.place(row, column), message, asks);
  }

  /** Finds the known columns, and reports any that is there twice or is neither known nor `alsoRead`. */
  columns<Key extends string>(specs: Record<Key, ColumnSpec>, alsoRead: Column[] = []): Partial<Record<Key, Column>> {
    const columns: Partial<Record<Key, Column>> = {};
    const known = new Set(alsoRead.map(({ index }) => index));
    const rest = { ...this.header, cells: new Map([...this.header.cells].filter(([index]) => !known.has(index))) };
    for (const [key, [first, ...repeats]] of matchColumns(rest, specs)) {
      columns[key] = first;
      this.meanings.set(
        first.index,
        key.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`),
      );
      for (const { index } of [first, ...repeats]) known.add(index);
      for (const repeat of repeats) this.refuseRepeat(repeat, first);
    }
    for (const index of this.header.cells.keys()) {
      if (known.has(index)) continue;
      this.warning(this.header, { index }, `the column ${this.heading({ index })} is not recognised, and is not read.`);
    }
    return columns;
  }

  /** In quotation marks. */
  heading(column: Column): string {
    return quote(this.text(this.header, column) ?? '');
  }

  refuseRepeat(repeat: Column, first: Column): void {
    this.problem(
      this.header,
      repeat,
      `${this.heading(repeat)} means the same as ${this.heading(first)}. Rename one of them.`,
    );
  }

  text(row: Row, column: Column | undefined): string | undefined {
    return column && row.cells.get(column.index)?.text;
  }

  isBlank(row: Row, column: Column | undefined): boolean {
    const cell = column && row.cells.get(column.index);
    return !cell || isNothing(cell);
  }

  /** A name that must be there. `role` says what it names. */
  name(row: Row, column: Column | undefined, role: string): Named | undefined {
    if (this.text(row, column) === undefined) this.problem(row, column, `the ${role} is missing.`);
    const cell = this.usableCell(row, column);
    if (!cell || !column) return undefined;
    const named = { name: cell.text, place: this.place(row, column) };
    // Someone who types a space after each comma does so in the header too.
    const isHabit = !cell.padding || this.header.cells.get(column.index)?.padding || row === this.header;
    return isHabit ? named : { ...named, padding: cell.padding };
  }

  /** One of a few fixed words, each with its spellings as `keyword` leaves them. */
  choice<Word extends string>(row: Row, column: Column | undefined, words: Record<Word, string[]>): Word | undefined {
    const cell = this.isBlank(row, column) ? undefined : this.usableCell(row, column);
    if (!cell) return undefined;
    const choices = Object.keys(words) as Word[];
    const typed = keyword(cell.text) || cell.text;
    const word = choices.find((choice) => words[choice].includes(typed));
    if (!word) this.refuse(row, column, `is none of: ${choices.join(', ')}`);
    return word;
  }

  /** A bandwidth or a limit. Zero means that there is none, as a blank does. */
  requirement(row: Row, column: Column | undefined): number | undefined {
    const value = this.figure(row, column) ?? 0;
    if (value < 0) this.refuse(row, column, 'is negative');
    return value > 0 ? value : undefined;
  }

  /** A number that the model's own schema for the field accepts. */
  number(row: Row, column: Column | undefined, schema: z.ZodType<number | undefined>): number | undefined {
    const value = this.figure(row, column);
    const issue = value === undefined ? undefined : schema.safeParse(value).error?.issues[0];
    if (!issue) return value;
    this.refuse(
      row,
      column,
      issue.code === 'invalid_type' ? 'is not a whole number' : `is out of range (${issue.message})`,
    );
    return undefined;
  }

  /** Reports the cell's text, and what is wrong with it. */
  refuse(row: Row, column: Column | undefined, cause: string, asks?: Question): void {
    this.problem(row, column, `${quote(this.text(row, column) ?? '')} ${cause}.`, asks);
  }

  private usableCell(row: Row, column: Column | undefined): Cell | undefined {
    const cell = column && row.cells.get(column.index);
    if (cell?.fault) this.problem(row, column, `the cell ${cell.fault}.`);
    else if (cell?.isDate) this.problem(row, column, `the spreadsheet has made this a date, ${quote(cell.text)}.`);
    else return cell;
    return undefined;
  }

  /** In the base unit of the column's dimension. */
  figure(row: Row, column: Column | undefined): number | undefined {
    const cell = this.isBlank(row, column) ? undefined : this.usableCell(row, column);
    if (!column || !cell) return undefined;
    const usualMark = this.sheet.isCommaSeparated && !cell.text.includes(',') ? '.' : undefined;
    const figure = readFigure(cell, column, this.context.decimalMark ?? usualMark);
    if ('cause' in figure) {
      this.refuse(row, column, figure.cause, figure.asks);
      return undefined;
    }
    if (!column.dimension || figure.value === 0) return figure.value;
    const scaled = inBaseUnit(figure.value, this.units.factor(row, column, column.dimension, figure.unit));
    if (Math.abs(scaled) < 1e18 && scaled !== 0) return scaled;
    this.refuse(row, column, scaled === 0 ? 'is too small' : 'is too large');
    return undefined;
  }
}

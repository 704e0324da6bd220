import type { z } from 'zod';
import { quote, type Findings } from './findings.ts';
import { placeIn, type Cell, type Place, type Row, type Sheet } from './sheet.ts';
import type { Named } from './statements.ts';
import { BANDWIDTH, BITS, BYTES, inBaseUnit, type Dimension, type Unit } from './values/dimensions.ts';
import { GIVEN_DIMENSIONS, type GivenUnits } from './values/given-units.ts';
import { keyword, matchColumns, type Column, type ColumnSpec } from './values/headings.ts';
import type { DecimalMark } from './values/numbers.ts';
import { readFigure } from './values/read-figure.ts';
import { unitInTitles } from './values/titles.ts';

export interface Table {
  sheet: Sheet;
  /** The lines above the header. */
  titles: string[];
  header: Row;
  rows: Row[];
}

export interface ReadingContext {
  findings: Findings;
  units: GivenUnits;
  /** Absent where the file leaves it open. */
  decimalMark: DecimalMark | undefined;
}

const NOTHING = /^([-–—]+|n\/?a|none|inf|infinity|∞)$/i;

/**
 * Gives a layout the values of its table. A cell that is blank, or whose column the table lacks, reads as undefined.
 * So does a bad one, once it has been reported.
 */
export class TableReader implements Table {
  readonly sheet: Sheet;
  readonly titles: string[];
  readonly header: Row;
  readonly rows: Row[];
  private readonly context: ReadingContext;
  private readonly titleUnits = new Map<Dimension, Unit | undefined>();

  constructor({ sheet, titles, header, rows }: Table, context: ReadingContext) {
    this.sheet = sheet;
    this.titles = titles;
    this.header = header;
    this.rows = rows;
    this.context = context;
  }

  place(row: Row, column?: Column): Place {
    return placeIn(this.sheet, row.index, column?.index);
  }

  problem(row: Row, column: Column | undefined, message: string): void {
    this.context.findings.problem(this.place(row, column), message);
  }

  warning(row: Row, column: Column | undefined, message: string): void {
    this.context.findings.warning(this.place(row, column), message);
  }

  /** Finds the known columns, and reports any that is there twice or is neither known nor `alsoRead`. */
  columns<Key extends string>(specs: Record<Key, ColumnSpec>, alsoRead: Column[] = []): Partial<Record<Key, Column>> {
    const columns: Partial<Record<Key, Column>> = {};
    const known = new Set(alsoRead.map(({ index }) => index));
    const heading = (column: Column): string => quote(this.text(this.header, column) ?? '');
    for (const [key, [first, ...repeats]] of matchColumns(this.header, specs)) {
      columns[key] = first;
      for (const { index } of [first, ...repeats]) known.add(index);
      for (const repeat of repeats) {
        this.problem(
          this.header,
          repeat,
          `${heading(repeat)} means the same as ${heading(first)}. Rename one of them.`,
        );
      }
    }
    for (const index of this.header.cells.keys()) {
      if (known.has(index)) continue;
      this.warning(this.header, { index }, `the column ${heading({ index })} is not recognised, and is not read.`);
    }
    return columns;
  }

  text(row: Row, column: Column | undefined): string | undefined {
    return column && row.cells.get(column.index)?.text;
  }

  isBlank(row: Row, column: Column | undefined): boolean {
    const cell = column && row.cells.get(column.index);
    return !cell || (cell.number === undefined && NOTHING.test(cell.text));
  }

  /** A name that must be there. `role` says what it names. */
  name(row: Row, column: Column | undefined, role: string): Named | undefined {
    if (this.text(row, column) === undefined) this.problem(row, column, `the ${role} is missing.`);
    const cell = this.usableCell(row, column);
    return cell && { name: cell.text, place: this.place(row, column) };
  }

  /** One of a few fixed words, each with its spellings as `keyword` leaves them. */
  choice<Word extends string>(row: Row, column: Column | undefined, words: Record<Word, string[]>): Word | undefined {
    const cell = this.isBlank(row, column) ? undefined : this.usableCell(row, column);
    if (!cell) return undefined;
    const choices = Object.keys(words) as Word[];
    const word = choices.find((choice) => words[choice].includes(keyword(cell.text)));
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
  private refuse(row: Row, column: Column | undefined, cause: string): void {
    this.problem(row, column, `${quote(this.text(row, column) ?? '')} ${cause}.`);
  }

  private usableCell(row: Row, column: Column | undefined): Cell | undefined {
    const cell = column && row.cells.get(column.index);
    if (cell?.fault) this.problem(row, column, `the cell ${cell.fault}.`);
    else if (cell?.isDate) this.problem(row, column, `the spreadsheet has made this a date, ${quote(cell.text)}.`);
    else return cell;
    return undefined;
  }

  /** In the base unit of the column's dimension. */
  private figure(row: Row, column: Column | undefined): number | undefined {
    const cell = this.isBlank(row, column) ? undefined : this.usableCell(row, column);
    if (!column || !cell) return undefined;
    const usualMark = this.sheet.isCommaSeparated && !cell.text.includes(',') ? '.' : undefined;
    const figure = readFigure(cell, column, this.context.decimalMark ?? usualMark);
    if ('cause' in figure) {
      this.refuse(row, column, figure.cause);
      return undefined;
    }
    if (!column.dimension || figure.value === 0) return figure.value;
    const scaled = inBaseUnit(figure.value, this.factor(row, column, column.dimension, figure.unit));
    if (Number.isFinite(scaled)) return scaled;
    this.refuse(row, column, 'is too large');
    return undefined;
  }

  /** The cell's unit goes before the heading's, that before the title's, and that before the one the user gave. */
  private factor(row: Row, column: Column, dimension: Dimension, ownUnit: Unit | undefined): number {
    if (!this.titleUnits.has(dimension)) this.titleUnits.set(dimension, unitInTitles(this.titles, dimension));
    const unit = ownUnit ?? column.unit ?? this.titleUnits.get(dimension);
    const given = this.context.units.factors.get(dimension);
    // Columns without a name are those of a matrix, which has one unit for all of them.
    const heading = column.name === undefined ? undefined : column;
    if (unit && 'factor' in unit) {
      if (given !== undefined && given !== unit.factor) {
        this.warning(
          this.header,
          heading,
          `the table names its own unit of ${dimension.name}, which overrides --unit.`,
        );
      }
      return unit.factor;
    }
    if (given !== undefined && (!unit || dimension === BANDWIDTH)) return given;

    const [atRow, atColumn] = ownUnit ? [row, column] : [this.header, heading];
    const cause = unit?.doubt ?? `the ${dimension.name} has no unit`;
    if (this.context.units.optional) {
      this.warning(atRow, atColumn, `${cause}, so the figures are taken as they stand.`);
    } else if (!unit && (dimension === BYTES || dimension === BITS)) {
      this.warning(atRow, atColumn, `${cause}, and is read in ${dimension.base}.`);
    } else {
      const examples = dimension === BANDWIDTH ? 'MB/s (bytes) or Mb/s (bits)' : dimension.base;
      const canGive = dimension === BANDWIDTH || (!unit && GIVEN_DIMENSIONS.includes(dimension));
      const option = canGive ? `, or pass --unit ${dimension.base}` : '';
      this.problem(atRow, atColumn, `${cause}. Write a unit such as ${examples} in the heading or title${option}.`);
    }
    return 1;
  }
}

import { raise } from '../../model/raise.ts';
import type { Findings } from '../findings.ts';
import { placeIn, rowText, type Place, type Row } from '../sheet.ts';
import { BANDWIDTH, BITS, BYTES, TIME, type ClearUnit, type Dimension, type Unit } from '../values/dimensions.ts';
import { parseUnits, type GivenUnits } from '../values/given-units.ts';
import type { Column } from '../values/headings.ts';
import { clockIn, unitInTitles } from '../values/titles.ts';
import type { Table } from './table.ts';

/**
 * Settles the unit of each figure of a table. The cell's goes before the user's correction of the table, that before
 * the heading's, that before the title's, and that before the one given for all files.
 */
export class TableUnits {
  private readonly table: Table;
  private readonly given: GivenUnits;
  private readonly findings: Findings;
  private readonly corrected: Map<Dimension, ClearUnit>;
  private readonly byColumn = new Map<number, number>();
  private readonly inTitles = new Map<Dimension, Unit | undefined>();

  constructor(table: Table, given: GivenUnits, findings: Findings) {
    this.table = table;
    this.given = given;
    this.findings = findings;
    this.corrected = parseUnits(table.correction?.unit);
  }

  /** To the dimension's base unit. Where that is unclear it is 1, once the doubt has been reported. */
  factor(row: Row, column: Column, dimension: Dimension, ownUnit: Unit | undefined): number {
    const { sheet, header, titles } = this.table;
    // Columns without a name are those of a matrix, which has one unit for all of them.
    const heading = placeIn(sheet, header.index, column.name === undefined ? undefined : column.index);
    if (ownUnit) return this.settle(ownUnit, dimension, column, heading, placeIn(sheet, row.index, column.index));
    let factor = this.byColumn.get(column.index);
    if (factor === undefined) {
      if (!this.inTitles.has(dimension)) this.inTitles.set(dimension, unitInTitles(titles, dimension));
      const unit = this.corrected.get(dimension) ?? column.unit ?? this.inTitles.get(dimension);
      this.byColumn.set(column.index, (factor = this.settle(unit, dimension, column, heading, heading)));
    }
    return factor;
  }

  private settle(unit: Unit | undefined, dimension: Dimension, column: Column, heading: Place, place: Place): number {
    const { findings } = this;
    const given = this.given.byDimension.get(dimension);
    if (unit && 'factor' in unit) {
      if (given && given.factor !== unit.factor && !this.corrected.has(dimension)) {
        findings.warning(heading, `the table names its own unit of ${dimension.name}, which overrides --unit.`);
      }
      return this.scaled(unit, dimension, column, heading);
    }
    const chosen = this.corrected.get(dimension) ?? given;
    if (chosen) return this.scaled(chosen, dimension, column, heading);

    const cause = unit?.doubt ?? `the ${dimension.name} has no unit`;
    if (this.given.optional) {
      findings.warning(place, `${cause}, so the figures are taken as they stand.`);
    } else if (!unit && (dimension === BYTES || dimension === BITS)) {
      findings.warning(place, `${cause}, and is read in ${dimension.base}.`);
    } else {
      const examples = dimension === BANDWIDTH ? 'MB/s (bytes) or Mb/s (bits)' : dimension.base;
      const asks = dimension === BANDWIDTH ? 'bandwidthUnit' : dimension === TIME ? 'timeUnit' : undefined;
      findings.problem(place, `${cause}. Write a unit such as ${examples} in the heading or title.`, asks);
    }
    return 1;
  }

  private scaled(
    { factor, clockPower, countsPackets }: ClearUnit,
    dimension: Dimension,
    column: Column,
    place: Place,
  ): number {
    if (!clockPower) return factor;
    const { header, titles } = this.table;
    const ownHeading = column.name === undefined ? rowText(header) : (header.cells.get(column.index)?.text ?? '');
    const clockMHz = clockIn([ownHeading]) ?? clockIn(titles) ?? this.given.clockMHz;
    const bytes = countsPackets ? this.given.packetBytes : 1;
    const report = this.given.optional ? 'warning' : 'problem';
    if (clockMHz === undefined) {
      this.findings[report](
        place,
        `a ${dimension.name} in cycles depends on a clock that the file does not give.`,
        'clockMHz',
      );
    }
    if (bytes === undefined) this.findings[report](place, 'a rate in packets depends on their size.', 'packetBytes');
    return factor * raise(clockMHz ?? 1, clockPower) * (bytes ?? 1);
  }
}

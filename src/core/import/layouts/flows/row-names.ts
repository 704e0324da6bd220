// The cores and the mode of each row. People name a core once for all its rows, and leave the cells below blank.

import { quote } from '../../findings.ts';
import { firstCell, firstColumn, isFigure, type Row } from '../../sheet.ts';
import type { Named } from '../../statements.ts';
import type { TableReader } from '../../tables/table-reader.ts';
import type { Column } from '../../values/headings.ts';
import { ARROW } from '../chain-table.ts';
import { isTotal } from '../vocabulary.ts';
import type { FieldColumns } from './field-columns.ts';

export interface RowNames {
  /** Each is absent once its lack has been reported, or if the table has no such column. */
  first?: Named;
  second?: Named;
  mode?: string;
  /** The first core is that of the row above. */
  isContinued: boolean;
}

const MOST_SUMMED = 10_000;
const DITTO = /^(["”“〃↑^]|''|ditto|idem|same( as above)?|as above|同上)$/i;

/** Gives nothing for a row that is no flow. In a table that `isLiteral`, every cell is what it says. */
export function rowNamesOf(
  table: TableReader,
  fields: FieldColumns,
  isLiteral: boolean,
): (row: Row, next?: Row) => RowNames | undefined {
  const first = fields.flow ?? fields.first;
  const target = fields.flow ? undefined : fields.target;
  const columns = [first, target, fields.mode]
    .filter((column) => column !== undefined)
    .filter(({ index }) => index >= 0);
  const above = new Map<Column, Named>();
  const isOpen = (row: Row, { index }: Column): boolean => {
    const text = row.cells.get(index)?.text;
    return text === undefined || (!isLiteral && DITTO.test(text));
  };

  const nameIn = (row: Row, column: Column | undefined, role: string): Named | undefined => {
    if (!column) return undefined;
    const inherited = !column.fill && isOpen(row, column) && continues(row, column) ? above.get(column) : undefined;
    if (inherited) {
      table.warning(row, column, `the cell continues ${quote(inherited.name)} from the row above.`, {
        kind: 'continued',
      });
      return { name: inherited.name, place: table.place(row, column) };
    }
    const named = table.name(row, column, column === fields.mode ? 'mode (or "all")' : role);
    if (named) above.set(column, named);
    else above.delete(column);
    return named;
  };
  const continues = (row: Row, column: Column): boolean => {
    if (row.cells.has(column.index)) return true;
    // A row with figures and no word at all is more likely a sum.
    const hasWord = columns.some((one) => !isOpen(row, one)) || row.cells.has(fields.kind?.index ?? -1);
    return (
      hasWord &&
      !isLiteral &&
      (column === first || columns.every((one) => one.index >= column.index || isOpen(row, one)))
    );
  };

  return (row, next) => {
    const ends = [row.cells.get(first?.index ?? -1)?.text, row.cells.get(target?.index ?? -1)?.text];
    if (!table.sheet.implied && (isTotalRow(row, ends) || (!ends[0] && !ends[1] && isSumOfRowsAbove(table, row)))) {
      table.warning(row, undefined, 'this row of totals is not a flow, and is left out.', { isLeftOut: true });
      if (first) above.delete(first);
      return undefined;
    }
    const heading =
      row.cells.size === 1
        ? columns.find(({ index }) => row.cells.has(index) && next?.cells.has(index) === false)
        : undefined;
    if (heading) {
      nameIn(row, heading, 'name');
      return undefined;
    }
    const isContinued = first !== undefined && isOpen(row, first);
    const one = nameIn(row, first, first?.role ?? '');
    const [start, end] = fields.flow
      ? bothEnds(table, row, fields.flow, one)
      : [one, nameIn(row, target, 'destination')];
    return { first: start, second: end, mode: nameIn(row, fields.mode, 'mode')?.name, isContinued };
  };
}

function bothEnds(table: TableReader, row: Row, column: Column, pair: Named | undefined): (Named | undefined)[] {
  const names = pair?.name.split(ARROW).filter(Boolean) ?? [];
  if (pair && names.length === 2) return names.map((name) => ({ name, place: pair.place }));
  if (pair) table.refuse(row, column, 'is not two cores with -> between them');
  return [];
}

/** An adder may well be called "sum", so beside another core's name that is a core. */
function isTotalRow(row: Row, ends: (string | undefined)[]): boolean {
  const [first, second] = ends;
  if (!first && !second) return isTotal(firstCell(row).text);
  const isBesideCore = first && second && !/^[-–—*]|^all$/i.test(second);
  return ends.some((end) => isTotal(end) && !(isBesideCore && /^sum$/i.test(end ?? '')));
}

/** It has only numbers, and the first is what two or more rows right above add up to. */
function isSumOfRowsAbove({ rows }: TableReader, row: Row): boolean {
  if (![...row.cells.values()].every(isFigure)) return false;
  const valueIn = ({ cells }: Row): number => {
    const cell = cells.get(firstColumn(row));
    return cell?.number ?? Number(cell?.text ?? 0);
  };
  const above = rows
    .slice(0, rows.indexOf(row))
    .slice(-MOST_SUMMED)
    .filter(({ cells }) => ![...cells.values()].every(isFigure));
  let sum = 0;
  return above.toReversed().some((other, at) => Math.abs((sum += valueIn(other)) / valueIn(row) - 1) < 1e-6 && at > 0);
}

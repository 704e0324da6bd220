// Which of a table's columns are read, where several claim one role or no role fits.

import type { Offer } from '../choices.ts';
import { listOf } from '../findings.ts';
import type { ColumnRole } from '../roles.ts';
import { BANDWIDTH, TIME } from '../values/dimensions.ts';
import { figureHeading } from '../values/figure-headings.ts';
import { isRowNumber, matchColumns, type Column, type ColumnSpecs } from '../values/headings.ts';
import { columnKey } from './given-roles.ts';
import type { TableReader } from './table-reader.ts';

/** More columns than this that are not read share one warning, so that it can name them all. */
const MOST_APART = 3;

/** A fresh answer goes before a remembered one, and that before a guess. */
export function authorityOf(table: TableReader, { index }: Column): number {
  const given = table.header.cells.get(index)?.given;
  return given ? Number(given.isFresh) + 1 : 0;
}

/** The one of the columns that has the role. The others give way to it, or are asked about. */
export function onlyOne(table: TableReader, columns: Column[]): Column {
  const [first, ...others] = columns.toSorted((a, b) => authorityOf(table, b) - authorityOf(table, a));
  for (const other of others) {
    if (authorityOf(table, other) < authorityOf(table, first)) displace(table, other, first);
    else refuseRepeat(table, other, first);
  }
  return first;
}

export function displace(table: TableReader, column: Column, by: Column): void {
  table.warning(
    table.header,
    column,
    `the column ${table.heading(column)} is not read: ${table.heading(by)} takes its place.`,
  );
  leaveOut(table, [column], { isRemembered: authorityOf(table, column) > 0 });
}

export function refuseRepeat(table: TableReader, repeat: Column, first: Column): void {
  const offers = [
    table.offer(repeat, 'ignore', `${table.heading(first)} holds`),
    table.offer(first, 'ignore', `${table.heading(repeat)} holds`),
  ];
  table.problem(
    table.header,
    repeat,
    `${table.heading(repeat)} means the same as ${table.heading(first)}. Which holds?`,
    { offers },
  );
  table.reads(repeat, repeat.role ?? 'ignore');
}

/** `why` goes between "the column" and "not read". Without it, nothing is reported. */
export function leaveOut(
  table: TableReader,
  columns: Column[],
  { why, isRemembered }: { why?: string; isRemembered?: boolean },
): void {
  for (const { index } of columns) {
    table.uses.set(index, { role: 'ignore' });
    if (isRemembered) table.context.answers.roles.remember(columnKey(table.header, table.sheet, index), 'ignore');
  }
  if (why === undefined) return;
  if (columns.length > MOST_APART) {
    const headings = listOf(
      columns.map((column) => table.heading(column)),
      30,
    );
    table.warning(table.header, undefined, `the columns ${headings} are not read.`);
    return;
  }
  for (const column of columns)
    table.warning(table.header, column, `the column ${table.heading(column)} ${why} not read.`);
}

export const UNRECOGNISED = { why: 'is not recognised, and is' };

/** Those that have no use yet. A column that numbers the rows is none of them. */
export function unusedColumns(table: TableReader): Column[] {
  return [...table.header.cells].flatMap(([index, cell]) => {
    if (table.uses.has(index)) return [];
    if (!isRowNumber(cell)) return { index };
    table.uses.set(index, { role: 'ignore', meaning: 'number' });
    return [];
  });
}

/** Finds the known columns among those that have no use yet, one for each role. */
export function knownColumns<Specs extends ColumnSpecs>(
  table: TableReader,
  specs: Specs,
): Partial<Record<keyof Specs, Column>> {
  const cells = new Map([...table.header.cells].filter(([index]) => !table.uses.has(index)));
  const columns: Partial<Record<keyof Specs, Column>> = {};
  for (const [role, candidates] of matchColumns({ ...table.header, cells }, specs)) {
    const column = onlyOne(table, candidates);
    table.reads(column, role as ColumnRole);
    columns[role] = column;
  }
  return columns;
}

/** Reports the columns that have no use. One that a flow list would apply to the traffic is asked about. */
export function reportOtherColumns(table: TableReader, ofTraffic: ColumnSpecs, asFlowList?: Offer): void {
  const weighty = new Set([...matchColumns(table.header, ofTraffic).values()].flat().map(({ index }) => index));
  const harmless = unusedColumns(table).filter((column) => {
    const { dimension, isNamed, statistic } = figureHeading(table.header.cells.get(column.index)?.text ?? '');
    const isLimit = asFlowList !== undefined && dimension === TIME && isNamed === true && statistic !== 'measured';
    if (!(dimension === BANDWIDTH || isLimit || weighty.has(column.index)) || table.sample(column).length === 0)
      return true;
    const message = `the column ${table.heading(column)} could change the traffic${isLimit ? ' or its limits' : ', but is read only in a flow list'}.`;
    const offers = [
      ...(isLimit
        ? [
            table.offer(column, 'latency', 'it limits the flows that the core starts'),
            table.offer(column, 'service-time', 'the core takes that long to answer'),
          ]
        : []),
      table.offer(column, 'ignore', 'it does not bear on the traffic'),
      ...(dimension === BANDWIDTH && asFlowList ? [asFlowList] : []),
    ];
    table.problem(table.header, column, message, { offers });
    return false;
  });
  leaveOut(table, harmless, UNRECOGNISED);
}

// A line of its own among the rows of a flow list: "Reads", "Gaming", "Multimedia".

import { quote } from '../../findings.ts';
import { firstCell, hasFigures, type Row } from '../../sheet.ts';
import type { TableReader } from '../../tables/table-reader.ts';
import { ARROW } from '../chain-table.ts';
import { accessOf, isTotal, looksLikeMode } from '../vocabulary.ts';
import type { FlowReading } from './flow-reading.ts';

/** What the last such line says of the rows below it. */
export interface Section {
  kind?: 'read' | 'write';
  mode?: string;
}

const LONGEST_MODE = 40;

/** Gives nothing for the line itself. A name that the rows below continue is no such line. */
export function sectionsOf(
  table: TableReader,
  { fields, figures, isLiteral }: FlowReading,
): (row: Row, next?: Row) => Section | undefined {
  const names = [fields.first, fields.target, fields.mode].flatMap((column) =>
    column && column.index >= 0 ? column.index : [],
  );
  const isLine = (row: Row, next: Row | undefined): boolean => {
    if (row.cells.size > 1 || table.sheet.implied || hasFigures(row)) return false;
    const { text, fault } = firstCell(row);
    const isContinued = !isLiteral && names.some((index) => row.cells.has(index) && next?.cells.has(index) === false);
    return !fault && !isContinued && !ARROW.test(text) && !isTotal(text);
  };
  const textOf = (row: Row): string => firstCell(row).text.replace(/:$/, '');
  const labels = table.rows.flatMap((row, at) =>
    isLine(row, table.rows[at + 1]) && table.rows[at + 1] && !accessOf(textOf(row)) ? textOf(row) : [],
  );
  const areModes =
    !fields.mode &&
    !figures.bandwidths.some(({ mode }) => mode) &&
    labels.some(looksLikeMode) &&
    labels.every(({ length }) => length <= LONGEST_MODE) &&
    isLine(table.rows[0], table.rows[1]);
  let section: Section = {};
  return (row, next) => {
    if (!isLine(row, next)) return section;
    const text = textOf(row);
    const kind = accessOf(text);
    if (kind) section = { ...section, kind };
    else if (areModes && next) section = { mode: text };
    if (kind ?? (areModes && next))
      table.warning(row, undefined, `${quote(text)} is read as the ${kind ? 'kind' : 'mode'} of the rows below.`);
    else table.warning(row, undefined, `${quote(text)} is taken as a remark, and is not read.`, { isLeftOut: true });
    return undefined;
  };
}

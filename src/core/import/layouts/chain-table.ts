import { hasFigures, type Row } from '../sheet.ts';
import type { Named } from '../statements.ts';
import type { TableReader } from '../table-reader.ts';
import { keyword, matchColumns, type Column, type ColumnSpec } from '../values/headings.ts';
import type { Layout } from './layout.ts';
import { isTotal, LATENCY_COLUMN } from './vocabulary.ts';

const COLUMNS = {
  limit: { ...LATENCY_COLUMN, names: [...LATENCY_COLUMN.names, 'req', 'requirement'] },
  path: { names: ['path', 'chain'] },
  /** Only labels the row. `#` leaves an empty keyword. */
  label: { names: ['', 'no', 'id'] },
} satisfies Record<string, ColumnSpec>;

const STOP_HEADING = /^(mod|module|core|block|node|stop)\d+$/;
const ARROW = /\s*(?:-+>|=>|→)\s*/;

function stopColumns({ cells }: Row): Column[] {
  return [...cells].filter(([, { text }]) => STOP_HEADING.test(keyword(text))).map(([index]) => ({ index }));
}

/** One chain a row: its cores in numbered columns, or in one cell as `A -> B -> C`, and its limit. */
export const chainTable: Layout = {
  description: 'a chain table (Core 1, Core 2, …, limit)',
  isHeader(row) {
    if (hasFigures(row)) return false;
    const found = matchColumns(row, COLUMNS);
    return found.has('limit') && (found.has('path') || stopColumns(row).length >= 2);
  },
  read(table, statements) {
    const stops = stopColumns(table.header);
    const columns = table.columns(COLUMNS, stops);
    for (const row of table.rows) {
      const path =
        stops.length >= 2
          ? stops.flatMap((stop) => (table.isBlank(row, stop) ? [] : (table.name(row, stop, 'core') ?? [])))
          : arrowPath(table, row, columns.path);
      const latencyNs = table.requirement(row, columns.limit);
      if (path.length < 2 && isTotal([...row.cells.values()][0].text)) {
        table.warning(row, undefined, 'this row of totals is not a chain, and is left out.');
      } else if (path.length < 2) {
        table.problem(row, undefined, 'a chain needs at least two cores.');
      } else if (latencyNs) {
        statements.chains.push({ path, latencyNs, place: table.place(row) });
      } else {
        table.warning(row, columns.limit, 'the chain has no limit, and is left out.');
      }
    }
  },
};

function arrowPath(table: TableReader, row: Row, column: Column | undefined): Named[] {
  const place = table.place(row, column);
  return (table.text(row, column)?.split(ARROW) ?? []).map((name) => ({ name, place }));
}

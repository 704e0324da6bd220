import { hasFigures } from '../sheet.ts';
import { matchColumns } from '../values/headings.ts';
import type { Layout } from './layout.ts';
import { MODE_HEADINGS, NUMBER_COLUMN } from './vocabulary.ts';

const COLUMNS = { number: NUMBER_COLUMN, mode: { names: MODE_HEADINGS } };

/** The modes in their order, those without traffic too. */
export const modeTable: Layout = {
  roles: ['modes'],
  description: 'a list of modes (No., mode)',
  isHeader: (row) => row.cells.size === 2 && !hasFigures(row) && matchColumns(row, COLUMNS).size === 2,
  read(table, statements) {
    const columns = table.columns(COLUMNS);
    for (const row of table.rows) {
      const mode = table.name(row, columns.mode, 'mode');
      if (mode) statements.modes.push(mode);
    }
    return 'modes';
  },
};

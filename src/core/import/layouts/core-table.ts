import { z } from 'zod';
import { coreSchema, type Core } from '../../model/requirements.ts';
import { hasFigures, type Row } from '../sheet.ts';
import type { TableReader } from '../table-reader.ts';
import { BITS, FREQUENCY, LENGTH, TIME } from '../values/dimensions.ts';
import { matchColumns, type Column, type ColumnSpec } from '../values/headings.ts';
import type { Layout } from './layout.ts';

const COLUMNS = {
  name: { names: ['core', 'corename', 'name', 'block', 'module', 'ip'] },
  width: { names: ['width'], dimension: LENGTH },
  height: { names: ['height'], dimension: LENGTH },
  row: { names: ['row', 'tilerow'] },
  column: { names: ['column', 'col', 'tilecolumn'] },
  onEdge: { names: ['onedge', 'edge'] },
  interfaceWidth: { names: ['interfacewidth', 'buswidth', 'datawidth', 'width'], dimension: BITS },
  interfaceClock: { names: ['interfaceclock', 'clock', 'frequency'], dimension: FREQUENCY },
  serviceTime: { names: ['servicetime', 'service'], dimension: TIME },
  requestSlots: { names: ['requestslots'] },
  outstandingReads: { names: ['outstandingreads', 'outstanding'] },
  acknowledgesWrites: { names: ['acknowledgeswrites', 'writeack'] },
} satisfies Record<string, ColumnSpec>;

type Columns = Partial<Record<keyof typeof COLUMNS, Column>>;

const YES_OR_NO = { yes: ['yes', 'y', 'true', '1', 'x'], no: ['no', 'n', 'false', '0'] };
const fields = coreSchema.shape;
const interfaceFields = fields.interface.unwrap().shape;
const tileCoordinate = z.int().min(0);

/** One core a row, with whatever is fixed about it. */
export const coreTable: Layout = {
  description: 'a core table (core, width, height, …)',
  isHeader(row) {
    if (hasFigures(row)) return false;
    const found = matchColumns(row, COLUMNS);
    return found.has('name') && found.size > 1;
  },
  read(table, statements) {
    const columns = table.columns(COLUMNS);
    for (const row of table.rows) {
      const named = table.name(row, columns.name, 'core');
      const properties = Object.entries<unknown>(propertiesOf(table, row, columns)).filter(
        ([, value]) => value !== undefined,
      );
      if (named)
        statements.cores.push({ core: { name: named.name, ...Object.fromEntries(properties) }, place: named.place });
    }
  },
};

function propertiesOf(table: TableReader, row: Row, columns: Columns): Omit<Core, 'name'> {
  const flag = (column?: Column): boolean | undefined => {
    const answer = table.choice(row, column, YES_OR_NO);
    return answer && answer === 'yes';
  };
  const both = (first: Column | undefined, second: Column | undefined, message: string): void => {
    const hasFirst = !table.isBlank(row, first);
    if (hasFirst === table.isBlank(row, second)) table.problem(row, hasFirst ? first : second, message);
  };
  both(columns.row, columns.column, 'a tile needs both a row and a column.');
  both(columns.interfaceWidth, columns.interfaceClock, 'an interface needs both a width and a clock.');
  const tileRow = table.number(row, columns.row, tileCoordinate);
  const tileColumn = table.number(row, columns.column, tileCoordinate);
  const widthBits = table.number(row, columns.interfaceWidth, interfaceFields.widthBits);
  const clockMHz = table.number(row, columns.interfaceClock, interfaceFields.clockMHz);
  return {
    widthMm: table.number(row, columns.width, fields.widthMm),
    heightMm: table.number(row, columns.height, fields.heightMm),
    tile: tileRow === undefined || tileColumn === undefined ? undefined : [tileRow, tileColumn],
    onEdge: flag(columns.onEdge),
    interface: widthBits && clockMHz ? { widthBits, clockMHz } : undefined,
    serviceNs: table.number(row, columns.serviceTime, fields.serviceNs),
    requestSlots: table.number(row, columns.requestSlots, fields.requestSlots),
    outstandingReads: table.number(row, columns.outstandingReads, fields.outstandingReads),
    acknowledgesWrites: flag(columns.acknowledgesWrites),
  };
}

// What a flow list says of its first cores' own ports, and the bursts that depend on them.

import { z } from 'zod';
import { burstBytesSchema, coreSchema } from '../../../model/requirements.ts';
import type { Row } from '../../sheet.ts';
import type { Named, PortStatement, TrafficStatement } from '../../statements.ts';
import type { TableReader } from '../../tables/table-reader.ts';
import { BEATS } from '../../values/dimensions.ts';
import type { Column } from '../../values/headings.ts';
import type { FieldColumns } from './field-columns.ts';
import { AXI_LENGTHS, BURST_TYPE } from './flow-headings.ts';

const { widthBits, clockMHz } = coreSchema.shape.interface.unwrap().shape;
const FACTS = [
  ['interface-width', 'widthBits', widthBits],
  ['interface-clock', 'clockMHz', clockMHz],
  ['outstanding-reads', 'outstandingReads', coreSchema.shape.outstandingReads],
] as const;
/** The most beats of an AXI3 burst. A burst of so few bytes is rare. */
const FEW = 16;

export interface RowPort {
  burstBytes?: number;
  /** Of a row that gives no width. */
  beats?: TrafficStatement['beats'];
}

export function rowPortsOf(
  table: TableReader,
  fields: FieldColumns,
  into: PortStatement[],
): (row: Row, core?: Named) => RowPort {
  const known = FACTS.flatMap(([role, fact, schema]) => (fields[role] ? { column: fields[role], fact, schema } : []));
  const { burst, beats } = burstColumns(table, fields);
  const isLength = AXI_LENGTHS.includes(beats?.name ?? '');
  if (beats && isLength)
    table.warning(table.header, beats, `${table.heading(beats)} is read as AXI has it: the beats less one.`);
  const beatsSchema = z.int().min(isLength ? 0 : 1);
  const clock = fields['interface-clock'];
  if (clock) {
    table.units.clockOf = (row) => {
      const value = table.number(row, clock, clockMHz);
      const offers = clock.index < 0 ? undefined : [table.offer(clock, 'ignore', 'they are not')];
      if (value) table.warning(table.header, clock, "cycles are counted in each row's own clock.", { offers });
      return value;
    };
  }
  const beatsIn = (row: Row): number | undefined => {
    const type = beats && BURST_TYPE.exec(table.text(row, beats) ?? '');
    return type ? Number(type.at(1) ?? 1) : table.number(row, beats, beatsSchema);
  };
  const stated = new Set<string>();
  return (row, core) => {
    let width: number | undefined;
    for (const { column, fact, schema } of known) {
      const value = table.number(row, column, schema);
      if (fact === 'widthBits') width = value;
      const key = `${fact} ${value} ${core?.name}`;
      if (!core || value === undefined || stated.has(key)) continue;
      stated.add(key);
      const offer = column.index < 0 ? undefined : table.offer(column, 'ignore', 'the column is not about the core');
      into.push({ core: core.name, place: table.place(row, column), fact, value, offer });
    }
    const burstBytes = table.number(row, burst, burstBytesSchema);
    const count = row.cells.has(burst?.index ?? -1) ? undefined : beatsIn(row);
    if (count === undefined) return { burstBytes };
    return { beats: { count: count + Number(isLength), widthBits: width, place: table.place(row, beats) } };
  };
}

/** A burst with no unit is in beats if two of three things say so: it is called a length, is short, has a width beside it. */
function burstColumns(table: TableReader, fields: FieldColumns): { burst?: Column; beats?: Column } {
  const { burst, beats } = fields;
  if (!burst || burst.unit || beats || table.header.cells.get(burst.index)?.given) return { burst, beats };
  const values = table.sample(burst).map(({ text }) => Number(text));
  const signs = [/len|^bl$/.test(burst.name ?? ''), values.every((value) => value <= FEW), fields['interface-width']];
  if (!values.every(Number.isInteger) || signs.filter(Boolean).length < 2) return { burst };
  table.reads(burst, 'beats');
  table.warning(table.header, burst, `${table.heading(burst)} has no unit, and is read in beats.`, {
    offers: [table.offer(burst, 'burst [bytes]', 'it is in bytes')],
  });
  return { beats: { ...burst, role: 'beats', dimension: BEATS, unit: { factor: 1 } } };
}

import { sheetLabel, type Row } from '../sheet.ts';
import type { Named } from '../statements.ts';
import type { TableReader } from '../table-reader.ts';
import { BANDWIDTH, TIME, type Dimension } from '../values/dimensions.ts';
import { keyword, type Column } from '../values/headings.ts';
import { modeInTitles, unitInTitles } from '../values/titles.ts';
import type { Layout } from './layout.ts';
import { isTotal, KIND_HEADINGS, KINDS, MASTER_HEADINGS } from './vocabulary.ts';

const SUBJECTS: [Dimension, RegExp][] = [
  [BANDWIDTH, /bandwidth|throughput|traffic|\bbw\b/i],
  [TIME, /latenc|delay|deadline/i],
];
/** `#` leaves an empty keyword. */
const REMARK_HEADINGS = ['', 'no', 'id', 'note', 'notes', 'comment', 'comments', 'remark', 'remarks', 'description'];

interface Access {
  row: Row;
  master: Named;
  kind: 'read' | 'write';
}

/** A read row and a write row for each master, and a column for each slave. It holds bandwidths or latency limits. */
export const masterSlaveTable: Layout = {
  description: 'a master × slave table (Master, R/W, then the slaves)',
  isHeader: (row) => row.cells.size > 2 && columnsOf(row) !== undefined,
  read(table, statements) {
    const dimension = subjectOf(table);
    const columns = columnsOf(table.header);
    if (!dimension || !columns) {
      const example = '"Bandwidth [MB/s]" or "Latency [ns]"';
      table.problem(table.header, undefined, `the table needs a title above it that says what it holds: ${example}.`);
      return;
    }
    const accesses = accessesOf(table, columns.master, columns.kind);
    const slaves = slavesOf(table, columns.others);
    const mode = modeInTitles(table.titles);
    if (dimension === BANDWIDTH) {
      statements.mentions.push(...accesses.map(({ master }) => master), ...slaves.map(({ slave }) => slave));
    }
    for (const { row, master, kind } of accesses) {
      for (const { index, slave } of slaves) {
        const value = table.requirement(row, { index, dimension });
        if (!value) continue;
        const [source, destination] = kind === 'read' ? [slave.name, master.name] : [master.name, slave.name];
        const pair = { source, destination, mode, place: table.place(row, { index }) };
        if (dimension === TIME) {
          statements.limits.push({ ...pair, kind, latencyNs: value });
        } else {
          const flow = { kind, bandwidthMBps: value, latencyNs: null };
          statements.traffic.push({ ...pair, flow, sheetLabel: sheetLabel(table.sheet) });
        }
      }
    }
  },
};

function columnsOf({ cells }: Row): { master: Column; kind: Column; others: Column[] } | undefined {
  const headed = (names: string[]): number | undefined =>
    [...cells].find(([, { text }]) => names.includes(keyword(text)))?.[0];
  const master = headed(MASTER_HEADINGS);
  const kind = master === undefined ? undefined : headed(KIND_HEADINGS);
  if (master === undefined || kind === undefined) return undefined;
  const others = [...cells.keys()].filter((index) => index !== master && index !== kind);
  return { master: { index: master }, kind: { index: kind }, others: others.map((index) => ({ index })) };
}

/** The surest clue that points one way decides: a unit in the title, a word in it, or the name of the sheet. */
function subjectOf({ titles, sheet }: TableReader): Dimension | undefined {
  const clues = [
    SUBJECTS.filter(([dimension]) => unitInTitles(titles, dimension)),
    SUBJECTS.filter(([, words]) => titles.some((title) => words.test(title))),
    SUBJECTS.filter(([, words]) => words.test(sheetLabel(sheet))),
  ];
  return clues.find((subjects) => subjects.length === 1)?.[0][0];
}

function slavesOf(table: TableReader, columns: Column[]): { index: number; slave: Named }[] {
  return columns.flatMap((column) => {
    const slave = table.name(table.header, column, 'slave');
    if (!slave) return [];
    if (!isTotal(slave.name) && !REMARK_HEADINGS.includes(keyword(slave.name))) return [{ index: column.index, slave }];
    table.warning(table.header, column, `the column "${slave.name}" is not a slave, and is left out.`);
    return [];
  });
}

function accessesOf(table: TableReader, masterColumn: Column, kindColumn: Column): Access[] {
  const accesses: Access[] = [];
  let above: { name: string; kind?: string } | undefined;
  for (const row of table.rows) {
    const kind = table.text(row, kindColumn);
    // A master is named once for its two rows. A third row, or a second of one kind, has lost its name.
    const inherited = table.text(row, masterColumn) === undefined && above?.kind !== kind ? above : undefined;
    const master = inherited
      ? { name: inherited.name, place: table.place(row, masterColumn) }
      : table.name(row, masterColumn, 'master');
    above = master && !inherited ? { name: master.name, kind } : undefined;
    if (isTotal(master?.name)) {
      table.warning(row, undefined, 'this row of totals is not a master, and is left out.');
      continue;
    }
    if (kind === undefined) table.problem(row, kindColumn, 'R or W is missing.');
    const access = table.choice(row, kindColumn, { read: KINDS.read, write: KINDS.write });
    if (master && access) accesses.push({ row, master, kind: access });
  }
  return accesses;
}

import type { Flow } from '../../model/requirements.ts';
import { sheetLabel, type Sheet } from '../sheet.ts';
import { BANDWIDTH, TIME, type Dimension } from '../values/dimensions.ts';
import { keyword, type ColumnSpec } from '../values/headings.ts';
import { unitInTitles } from '../values/titles.ts';

export const MASTER_HEADINGS = ['master', 'masters', 'initiator', 'initiators', 'manager', 'requester'];
export const SOURCE_HEADINGS = ['source', 'sources', 'src', 'from', 'sender', 'producer', ...MASTER_HEADINGS];
export const DESTINATION_HEADINGS = [
  ...['destination', 'destinations', 'dest', 'dst', 'to', 'target', 'targets', 'sink', 'receiver', 'consumer'],
  ...['slave', 'slaves', 'subordinate'],
];
export const KIND_HEADINGS = ['kind', 'rw', 'direction', 'dir', 'readwrite', 'rdwr', 'access', 'accesstype'];
export const MODE_HEADINGS = ['mode', 'modes', 'usecase', 'scenario', 'operatingmode'];

/** Only numbers the row. `#` leaves an empty keyword. */
export const NUMBER_COLUMN: ColumnSpec = { names: ['', 'no', 'nr', 'id'] };

export const KINDS: Record<Flow['kind'], string[]> = {
  stream: ['stream', 'streaming', '->', '→'],
  write: ['write', 'writes', 'w', 'wr', 'store'],
  read: ['read', 'reads', 'r', 'rd', 'load'],
};

export function accessOf(text: string | undefined): 'read' | 'write' | undefined {
  return (['read', 'write'] as const).find((kind) => KINDS[kind].includes(keyword(text ?? '')));
}

const TOTAL =
  /^(?:(?:grand|sub|row|col(?:umn)?)[ -]?)?totals?(?:$|[ :([])|[ (]totals?\)?:?$|^(?:sum|σ|∑|summe|gesamt|итого|合计|合計|总计|합계):?(?:$| [([]| of )/i;

export function isTotal(text: string | undefined): boolean {
  return text !== undefined && TOTAL.test(text);
}

const SUBJECTS: [Dimension, RegExp][] = [
  [BANDWIDTH, /bandwidth|throughput|traffic|(?<![a-z])bw(?![a-z])/i],
  [TIME, /latenc|delay|deadline/i],
];

/** Whether a table holds bandwidths or limits. The surest clue that points one way decides. */
export function subjectIn(titles: string[], sheet?: Sheet): Dimension | undefined {
  const clues = [
    ...titles.toReversed().map((title) => SUBJECTS.filter(([dimension]) => unitInTitles([title], dimension))),
    ...titles.toReversed().map((title) => SUBJECTS.filter(([, words]) => words.test(title))),
    SUBJECTS.filter(([, words]) => sheet && words.test(sheetLabel(sheet))),
  ];
  return clues.find((subjects) => subjects.length === 1)?.[0][0];
}

// What kind of traffic a row is. One that both reads and writes is two flows, which share its bandwidth.

import type { Flow } from '../../../model/requirements.ts';
import type { Offer } from '../../choices.ts';
import type { Row } from '../../sheet.ts';
import type { TableReader } from '../../tables/table-reader.ts';
import { kindInTitles } from '../../values/titles.ts';
import { kindIn } from '../vocabulary.ts';
import type { FieldColumns } from './field-columns.ts';
import type { Section } from './sections.ts';
import { sharesIn } from './shares.ts';

export interface Part {
  kind: Flow['kind'] | undefined;
  share: number;
}

const RATIO = /^(\d+(?:\.\d+)?) ?%? ?r? ?[:/] ?(\d+(?:\.\d+)?) ?%? ?w?$/i;
const OFFERS: Offer[] = [
  { label: 'another share of it is read', choice: 'fill', key: 'read-share', value: '70%', isOpen: true },
  { label: 'the figure holds for each', choice: 'fill', key: 'read-share', value: 'each' },
];

/** Of the first of its two numbers. */
function shareInRatio(text: string): number | undefined {
  const ratio = RATIO.exec(text)?.slice(1).map(Number);
  return ratio && ratio[0] + ratio[1] > 0 ? ratio[0] / (ratio[0] + ratio[1]) : undefined;
}

const perCent = (share: number): string => `${Math.round(1000 * share) / 10}%`;

/** `splits` is false where the bandwidths have columns for each kind. */
export function rowKindsOf(
  table: TableReader,
  fields: FieldColumns,
  splits: boolean,
): (row: Row, section: Section) => Part[] {
  const inTitle = kindInTitles([table.sheet.name ?? '', ...table.titles]);
  const column =
    fields['read-share']?.index === undefined || (fields['read-share'].index < 0 && fields['write-share'])
      ? fields['write-share']
      : fields['read-share'];
  const shareIn = sharesIn(table, column);
  const partsOf = (row: Row): [number, number] | undefined => {
    const text = table.text(row, column) ?? '';
    if (/^each$/i.test(text)) return [1, 1];
    const share = shareInRatio(text) ?? shareIn(row);
    if (share === undefined) return undefined;
    return column?.role === 'read-share' ? [share, 1 - share] : [1 - share, share];
  };
  const kinds = new Map<string, ReturnType<typeof kindIn>>();
  return (row, section) => {
    const text = table.isBlank(row, fields.kind) ? undefined : table.text(row, fields.kind);
    if (text !== undefined && !kinds.has(text)) kinds.set(text, RATIO.test(text) ? 'both' : kindIn(text));
    const kind = text === undefined ? undefined : kinds.get(text);
    if (text !== undefined && !kind) table.refuse(row, fields.kind, 'is none of: stream, write, read, RW');
    const isBoth = kind === 'both';
    const isSplit = splits && (isBoth || (kind === undefined && column !== undefined && row.cells.has(column.index)));
    if (!isSplit) return [{ kind: isBoth ? undefined : (kind ?? section.kind ?? inTitle), share: 1 }];
    const own = shareInRatio(text ?? '');
    const given = own === undefined ? partsOf(row) : [own, 1 - own];
    const [read, write] = given ?? [0.5, 0.5];
    const split =
      read + write > 1.5
        ? 'each with the whole bandwidth'
        : `with ${perCent(read)} and ${perCent(write)} of the bandwidth`;
    table.warning(row, isBoth ? fields.kind : column, `the row is a read and a write, ${split}.`, {
      offers: given ? undefined : OFFERS,
    });
    return [
      { kind: 'read' as const, share: read },
      { kind: 'write' as const, share: write },
    ].filter(({ share }) => share > 0);
  };
}

import type { DesignResult } from '../../core/model/design-result.ts';
import { cellText, type Listing } from '../../core/present/listing.ts';
import { memoryBars, memoryListing } from '../../core/present/memory-use.ts';
import {
  addressListing,
  fifoListing,
  portListing,
  qosHardwareListing,
  qosListing,
} from '../../core/present/transaction-listings.ts';
import { textTable, wrapped } from './text-table.ts';

const MOST_ROWS = 16;

/** The QoS settings are listed in full, since the verdict rests on them. */
export function transactionLines(result: DesignResult): string[] {
  const { bars } = memoryBars(result);
  return [
    ...listingLines(memoryListing(result)),
    ...(bars.length > 0 ? ['', 'Memories by initiator'] : []),
    ...bars.slice(0, MOST_ROWS).flatMap(({ description }) => wrapped(description, '  ')),
    ...restLines(bars.length - MOST_ROWS),
    ...listingLines(fifoListing(result)),
    ...listingLines(addressListing(result)),
    ...listingLines(portListing(result)),
    ...listingLines(qosListing(result), Infinity),
    ...listingLines(qosHardwareListing(result)),
  ];
}

export function listingLines({ title, note, columns, rows }: Listing, mostRows = MOST_ROWS): string[] {
  if (rows.length === 0) return [];
  const units = columns.map(({ unit = '' }) => unit);
  const cells = [
    columns.map(({ heading }) => heading),
    ...(units.some(Boolean) ? [units] : []),
    ...rows.slice(0, mostRows).map((row) => row.map((cell, at) => cellText(cell, columns[at]))),
  ];
  const figures = columns.flatMap(({ isFigure }, at) => (isFigure ? at : []));
  return ['', ...wrapped(`${title}. ${note}`), ...textTable(cells, figures), ...restLines(rows.length - mostRows)];
}

function restLines(rest: number): string[] {
  return rest > 0 ? [`  And ${rest} more. --json and --report list them.`] : [];
}

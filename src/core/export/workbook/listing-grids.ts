import type { DesignResult } from '../../model/design-result.ts';
import type { Listing } from '../../present/listing.ts';
import { initiatorListing, memoryListing } from '../../present/memory-use.ts';
import {
  addressListing,
  fifoListing,
  portListing,
  qosHardwareListing,
  qosListing,
} from '../../present/transaction-listings.ts';
import { headroomListing } from '../../present/verdict-terms.ts';
import type { Grid } from './grid.ts';

/** Those that the result has rows for. */
export function listingGrids(result: DesignResult, titles: string[]): Grid[] {
  const listings: Listing[] = [
    qosListing(result),
    qosHardwareListing(result),
    { ...memoryListing(result), title: 'Memory bandwidth' },
    initiatorListing(result),
    fifoListing(result),
    addressListing(result),
    portListing(result),
    headroomListing(result),
  ];
  return listings
    .filter(({ rows }) => rows.length > 0)
    .map(({ title, note, columns, rows }) => ({
      name: title,
      titles: [...titles, note],
      header: columns.map(({ heading, unit }) => (unit ? `${heading} [${unit}]` : heading)),
      rows,
    }));
}

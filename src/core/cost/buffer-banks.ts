// The buffers at the end of a link, as `mw_converter` builds them: each VC's flits are dealt round a bank for each lane.

import type { Link } from '../model/network.ts';

/** In flits. */
export interface BufferBanks {
  /** The first place of each bank, which needs no multiplexer to be read. */
  fronts: number;
  /** All other places. */
  queued: number;
  /** Of the multiplexers into the banks and out of them. */
  ways: number;
}

/** A multiplexer of one way is a wire. */
export function waysOf(count: number): number {
  return count > 1 ? count : 0;
}

export function bufferBanksOf({ lanes, groups }: Pick<Link, 'lanes' | 'groups'>): BufferBanks {
  const counts = { fronts: 0, queued: 0, ways: 0 };
  for (const { vcs, bufferFlits } of groups) {
    const banks = Math.min(lanes, bufferFlits);
    counts.fronts += vcs * banks;
    counts.queued += vcs * banks * (Math.ceil(bufferFlits / banks) - 1);
    counts.ways += vcs * banks * (waysOf(lanes) + waysOf(banks));
  }
  return counts;
}

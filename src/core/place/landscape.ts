import type { PairGraph } from './pair-graph.ts';
import type { Seating, Seats } from './seating.ts';
import type { Site } from './site.ts';

/** A placement that knows its cost, and keeps it up to date as cores are swapped. */
export interface PricedSeating {
  readonly seating: Seating;
  readonly cost: number;
  /** Swaps the core with whoever has that other seat, unless this raises the cost by more than `allowance`. */
  trySwap(core: number, seat: number, allowance: number): boolean;
}

/** What a search needs to know about an objective on one mesh. */
export interface Landscape {
  site: Site;
  graph: PairGraph;
  /** No placement costs less, so a search that gets here may stop. */
  lowerBound: number;
  /** The least difference in cost that is worth searching for. */
  finestCost: number;
  price(seats: Seats): PricedSeating;
}

export interface Solution {
  seats: Seats;
  cost: number;
}

// Cores of unlike sizes. A large core widens its whole column and row, and so lengthens every link that crosses them.

import type { Landscape, PricedSeating } from './landscape.ts';
import type { PowerModel } from './power-model.ts';
import type { Seats } from './seating.ts';
import { floorplanOf } from './tile-sizes.ts';
import { sumOf } from '../model/sums.ts';

/** What die area costs, in narrowest ports for each default tile. */
const PORTS_PER_TILE = 1;

export function haveUnlikeSizes({ site: { cores } }: Landscape, tileMm: number): boolean {
  return cores.some(({ widthMm = tileMm, heightMm = tileMm }) => widthMm !== tileMm || heightMm !== tileMm);
}

/** Adds the die's area, and prices wires by their length instead of by hops. Each swap is priced in full. */
export function sizedLandscape(inner: Landscape, model: PowerModel, tileMm: number): Landscape {
  const { site } = inner;
  const sizeCost = (seats: Seats): number => {
    const { columnWidthsMm, rowHeightsMm } = floorplanOf(site, seats, tileMm);
    const [xs, ys] = [centresOf(columnWidthsMm), centresOf(rowHeightsMm)];
    let cost = 0;
    for (const { a, b, weight } of model.pairs) {
      const [[rowA, colA], [rowB, colB]] = [site.tileOf(seats[a]), site.tileOf(seats[b])];
      const tiles = (Math.abs(xs[colA] - xs[colB]) + Math.abs(ys[rowA] - ys[rowB])) / tileMm;
      cost += model.wireShare * weight * (tiles - Math.abs(colA - colB) - Math.abs(rowA - rowB));
    }
    const dieTiles = (sumOf(columnWidthsMm) * sumOf(rowHeightsMm)) / tileMm ** 2;
    return cost + PORTS_PER_TILE * model.portUm2 * dieTiles;
  };
  const price = (seats: Seats): PricedSeating => {
    const priced = inner.price(seats);
    const { seating } = priced;
    let extra = sizeCost(seating.seats);
    return {
      seating,
      get cost() {
        return priced.cost + extra;
      },
      trySwap(core, seat, allowance) {
        const home = seating.seatOf[core];
        seating.swap(core, seat);
        const after = sizeCost(seating.seats);
        seating.swap(core, home);
        if (!priced.trySwap(core, seat, allowance - (after - extra))) return false;
        extra = after;
        return true;
      },
    };
  };
  return { ...inner, price };
}

function centresOf(lengthsMm: number[]): number[] {
  let endMm = 0;
  return lengthsMm.map((lengthMm) => (endMm += lengthMm) - lengthMm / 2);
}

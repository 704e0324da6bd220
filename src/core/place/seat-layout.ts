import { hopsBetween, type Tile } from '../model/mesh.ts';
import type { Seats } from './seating.ts';
import type { Site } from './site.ts';

/** A drawing of the cores in the plane. Only the order along each axis matters. */
export interface Layout {
  x: ArrayLike<number>;
  y: ArrayLike<number>;
}

/** The seats that best keep the drawing's order, within the site's rules. */
export function seatLayout(site: Site, layout: Layout): Seats {
  const wishes = wishedTiles(site, layout);
  const seats = new Int32Array(site.cores.length).fill(-1);
  const taken = new Uint8Array(site.seatCount);
  const take = (core: number, seat: number): void => {
    seats[core] = seat;
    taken[seat] = 1;
  };
  const freeSeatOn = ([row, col]: Tile): number => {
    const first = site.firstSeatOf(row, col);
    const offset = taken.subarray(first, first + site.seatsPerTile).indexOf(0);
    return offset < 0 ? -1 : first + offset;
  };

  site.cores.forEach(({ tile }, core) => {
    if (tile) take(core, freeSeatOn(tile));
  });
  // Cores bound to the rim choose before the others can fill it.
  for (const onEdge of [true, false]) {
    const cores = site.movableCores.filter((core) => (site.cores[core].onEdge ?? false) === onEdge);
    for (const core of cores) {
      const seat = freeSeatOn(wishes[core]);
      if (seat >= 0 && site.mayMoveTo(core, seat)) take(core, seat);
    }
    for (const core of cores) if (seats[core] < 0) take(core, nearestFreeSeat(site, taken, core, wishes[core]));
  }
  return seats;
}

/** Deals the cores into columns by x, and each column into rows by y, on a block in the middle that just holds them. */
function wishedTiles({ mesh, cores, seatsPerTile }: Site, { x, y }: Layout): Tile[] {
  const tiles = Math.ceil(cores.length / seatsPerTile);
  const rows = Math.min(mesh.rows, Math.max(Math.ceil(Math.sqrt(tiles)), Math.ceil(tiles / mesh.cols)));
  const cols = Math.ceil(tiles / rows);
  const top = Math.floor((mesh.rows - rows) / 2);
  const left = Math.floor((mesh.cols - cols) / 2);
  const byX = [...cores.keys()].sort((a, b) => x[a] - x[b]);
  const coresPerColumn = rows * seatsPerTile;
  const wishes = new Array<Tile>(cores.length);
  for (let col = 0; col < cols; col++) {
    const column = byX.slice(col * coresPerColumn, (col + 1) * coresPerColumn).sort((a, b) => y[a] - y[b]);
    column.forEach((core, at) => (wishes[core] = [top + Math.floor(at / seatsPerTile), left + col]));
  }
  return wishes;
}

function nearestFreeSeat(site: Site, taken: Uint8Array, core: number, wish: Tile): number {
  let nearest = -1;
  let leastHops = Infinity;
  for (let seat = 0; seat < site.seatCount; seat++) {
    if (taken[seat] || !site.mayMoveTo(core, seat)) continue;
    const hops = hopsBetween(site.tileOf(seat), wish);
    if (hops < leastHops) [nearest, leastHops] = [seat, hops];
  }
  return nearest;
}

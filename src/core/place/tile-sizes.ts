import type { Floorplan } from '../model/floorplan.ts';
import type { Seats } from './seating.ts';
import type { Site } from './site.ts';

export function floorplanOf(site: Site, seats: Seats, tileMm: number): Floorplan {
  const placement = site.cores.map(({ name }, core) => ({ core: name, tile: site.tileOf(seats[core]) }));
  return { mesh: { ...site.mesh }, placement, ...tileSizesOf(site, seats, tileMm) };
}

/**
 * A column is as wide as its widest tile, and a row as high as its highest. Cores that share a tile stand side by side,
 * and those of them that name no size share one `tileMm`.
 */
export function tileSizesOf(
  site: Site,
  seats: Seats,
  tileMm: number,
): Pick<Floorplan, 'columnWidthsMm' | 'rowHeightsMm'> {
  const { mesh, cores } = site;
  const widthsMm = new Array<number>(mesh.cols).fill(0);
  const heightsMm = new Array<number>(mesh.rows).fill(0);
  const tenants = new Map<number, { namedMm: number; unnamedMm: number }>();
  cores.forEach(({ widthMm, heightMm = tileMm }, core) => {
    const [row, col] = site.tileOf(seats[core]);
    const width = tenants.get(site.firstSeatOf(row, col)) ?? { namedMm: 0, unnamedMm: 0 };
    tenants.set(site.firstSeatOf(row, col), width);
    if (widthMm === undefined) width.unnamedMm = tileMm;
    else width.namedMm += widthMm;
    widthsMm[col] = Math.max(widthsMm[col], width.namedMm + width.unnamedMm);
    heightsMm[row] = Math.max(heightsMm[row], heightMm);
  });
  return {
    columnWidthsMm: widthsMm.map((widthMm) => widthMm || tileMm),
    rowHeightsMm: heightsMm.map((heightMm) => heightMm || tileMm),
  };
}

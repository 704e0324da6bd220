// A placement and its mirror image are the same design to an architect, and placement has no reason to prefer either.

import { sumOver } from '../../math/sums.ts';
import { tilesByCore, type Floorplan } from '../../model/floorplan.ts';
import type { Mesh, Tile } from '../../model/mesh.ts';
import { isSwitch, type Endpoint, type LinkEnds } from '../../model/network.ts';

/** One of the eight ways to lay a mesh down. Rows and columns are first reversed, and then exchanged. */
export interface Alignment {
  reversesRows: boolean;
  reversesColumns: boolean;
  transposes: boolean;
}

/** As it is first, so that it wins a tie. */
const ALIGNMENTS: Alignment[] = [false, true].flatMap((transposes) =>
  [false, true].flatMap((reversesRows) =>
    [false, true].map((reversesColumns) => ({ reversesRows, reversesColumns, transposes })),
  ),
);

export function alignedTile([row, col]: Tile, { rows, cols }: Mesh, alignment: Alignment): Tile {
  const across = alignment.reversesRows ? rows - 1 - row : row;
  const along = alignment.reversesColumns ? cols - 1 - col : col;
  return alignment.transposes ? [along, across] : [across, along];
}

export function alignedEnds({ from, to }: LinkEnds, mesh: Mesh, alignment: Alignment): LinkEnds {
  const aligned = (end: Endpoint): Endpoint => (isSwitch(end) ? alignedTile(end, mesh, alignment) : end);
  return { from: aligned(from), to: aligned(to) };
}

/** What brings the cores of `other` nearest to their places in `first`, without moving more of them. */
export function alignmentOf(other: Floorplan, first: Floorplan): Alignment {
  const places = tilesByCore(first);
  const fits = ALIGNMENTS.map((alignment) => {
    const hops = other.placement.flatMap(({ core, tile }) => {
      const place = places.get(core);
      const [row, col] = alignedTile(tile, other.mesh, alignment);
      return place ? Math.abs(row - place[0]) + Math.abs(col - place[1]) : [];
    });
    return { alignment, moved: hops.filter(Boolean).length, hops: sumOver(hops, (each) => each) };
  });
  return fits.reduce((best, fit) => (fit.hops < best.hops && fit.moved <= fits[0].moved ? fit : best)).alignment;
}

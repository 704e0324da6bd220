import { z } from 'zod';
import { meshSchema, tileSchema, type Tile } from './mesh.ts';

export const floorplanSchema = z.strictObject({
  mesh: meshSchema,
  /** In the order of the requirements' cores. */
  placement: z.array(z.strictObject({ core: z.string(), tile: tileSchema })),
  columnWidthsMm: z.array(z.number().positive()),
  rowHeightsMm: z.array(z.number().positive()),
});
export type Floorplan = z.infer<typeof floorplanSchema>;

export function tilesByCore({ placement }: Floorplan): Map<string, Tile> {
  return new Map(placement.map(({ core, tile }) => [core, tile]));
}

/** Between the centres of two neighbouring tiles. */
export function linkLengthMm({ columnWidthsMm, rowHeightsMm }: Floorplan, from: Tile, to: Tile): number {
  return from[0] === to[0]
    ? (columnWidthsMm[from[1]] + columnWidthsMm[to[1]]) / 2
    : (rowHeightsMm[from[0]] + rowHeightsMm[to[0]]) / 2;
}

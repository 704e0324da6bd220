import { z } from 'zod';
import { countUpTo, describeExcess, WORK_LIMITS } from './work-limits.ts';

export const MAX_MESH_SIDE = WORK_LIMITS.meshSide.most;
export const MAX_TILES = WORK_LIMITS.tiles.most;

/** `[row, column]`, from 0. */
export const tileSchema = z.tuple([z.int().min(0), z.int().min(0)]);
export type Tile = z.infer<typeof tileSchema>;

const side = countUpTo('meshSide');
const sides = z.strictObject({ rows: side, cols: side });
export const meshSchema = sides.refine(({ rows, cols }) => rows * cols <= MAX_TILES, {
  error: ({ input }) => describeExcess('tiles', (input as Mesh).rows * (input as Mesh).cols),
});
export type Mesh = z.infer<typeof sides>;

export function tileIndex(mesh: Mesh, [row, col]: Tile): number {
  return row * mesh.cols + col;
}

export function tileAt(mesh: Mesh, index: number): Tile {
  return [Math.floor(index / mesh.cols), index % mesh.cols];
}

export function isOnMesh(mesh: Mesh, [row, col]: Tile): boolean {
  return row >= 0 && row < mesh.rows && col >= 0 && col < mesh.cols;
}

export function hopsBetween(a: Tile, b: Tile): number {
  return Math.abs(a[0] - b[0]) + Math.abs(a[1] - b[1]);
}

/** East, west, south, north: the order in which a router's arbiters see its neighbours. */
export function neighboursOf(mesh: Mesh, [row, col]: Tile): Tile[] {
  const around: Tile[] = [
    [row, col + 1],
    [row, col - 1],
    [row + 1, col],
    [row - 1, col],
  ];
  return around.filter((tile) => isOnMesh(mesh, tile));
}

export function formatTile([row, col]: Tile): string {
  return `[${row}, ${col}]`;
}

export function formatMesh({ rows, cols }: Mesh): string {
  return `${rows}×${cols}`;
}

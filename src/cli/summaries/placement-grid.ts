import type { Mesh, Tile } from '../../core/model/mesh.ts';
import { textTable } from './text-table.ts';

/** The mesh as text, with each core on its tile and a dot on the empty ones. */
export function placementGrid({ rows, cols }: Mesh, placement: Record<string, Tile>): string[] {
  const grid = Array.from({ length: rows }, () => Array.from({ length: cols }, (): string[] => []));
  for (const [core, [row, col]] of Object.entries(placement)) grid[row][col].push(core);
  return textTable(grid.map((row) => row.map((cores) => cores.join('+') || '·')));
}

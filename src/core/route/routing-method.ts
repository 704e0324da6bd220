import type { Tile } from '../model/mesh.ts';

/** One definition of a method serves the route planner and the simulator alike. */
export interface RoutingMethod {
  name: string;
  description: string;
  /** The neighbour that a packet at `at` goes to. Never asked at the destination. */
  next(at: Tile, destination: Tile): Tile;
}

/** The tiles from `from` to `to`, both included. */
export function walk(method: RoutingMethod, from: Tile, to: Tile): Tile[] {
  const tiles = [from];
  for (let at = from; at[0] !== to[0] || at[1] !== to[1]; tiles.push(at)) at = method.next(at, to);
  return tiles;
}

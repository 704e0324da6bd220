import type { Tile } from '../model/mesh.ts';

/** Which way a packet's destination lies, in rows and in columns: each -1, 0 or 1. */
export type Heading = [down: number, right: number];

/** One definition of a method serves the route planner and the simulator alike. */
export interface RoutingMethod {
  name: string;
  description: string;
  /** The neighbour that a packet at `at` goes to. */
  next(at: Tile, heading: Heading): Tile;
}

export function stepTowards(method: RoutingMethod, at: Tile, destination: Tile): Tile {
  return method.next(at, [Math.sign(destination[0] - at[0]), Math.sign(destination[1] - at[1])]);
}

/** The tiles from `from` to `to`, both included. */
export function walk(method: RoutingMethod, from: Tile, to: Tile): Tile[] {
  const tiles = [from];
  for (let at = from; at[0] !== to[0] || at[1] !== to[1]; tiles.push(at)) at = stepTowards(method, at, to);
  return tiles;
}

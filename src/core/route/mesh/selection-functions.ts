// What each selection function is and costs. How it chooses is in the simulator's kernel, under `routing/`.

import type { Mesh } from '../../model/mesh.ts';
import type { RoutingParameters } from '../../model/routing-settings.ts';
import { MOST_TABLED_TILES, RANDOM_SOURCE_BITS, type ExtraHardware } from './routing-method.ts';

export interface SelectionFunction {
  name: string;
  description: string;
  hardware: (mesh: Mesh) => ExtraHardware;
  mostTiles?: number;
  hasMap?: boolean;
  /** Its own way with that parameter, if not `idle`. */
  unseenLinks?: 'busy';
  parameters?: (keyof RoutingParameters)[];
}

/** Registers of `portBits` for each of four links, beside the random source that breaks ties. */
function perLink(portBits: number, linkWires: number): SelectionFunction['hardware'] {
  return () => ({ routerBits: RANDOM_SOURCE_BITS + 4 * portBits, linkWires });
}

/** Three bits and a flag for each link in view, and a bit for each router that leaves a choice. */
function congestionMap(view: Mesh, { rows, cols }: Mesh): ExtraHardware {
  const links = 2 * view.rows * view.cols - view.rows - view.cols;
  return { routerBits: RANDOM_SOURCE_BITS + 4 * links + (rows - 1) * (cols - 1), linkWires: 0 };
}

export const SELECTION_FUNCTIONS: readonly SelectionFunction[] = [
  { name: 'random', description: 'Any allowed output.', hardware: perLink(0, 0) },
  { name: 'buffer-level', description: 'The output with the most credits.', hardware: perLink(0, 0) },
  { name: 'free-vc', description: 'The output with the most free VCs.', hardware: perLink(4, 0) },
  { name: 'nop', description: 'The most free VCs on the links beyond the neighbour.', hardware: perLink(12, 12) },
  { name: 'fon', description: 'The most fluid VCs on the links beyond the neighbour.', hardware: perLink(16, 16) },
  { name: 'bofar', description: 'The least recent buffer time for the links beyond.', hardware: perLink(24 + 12, 24) },
  {
    name: 'rca',
    description: 'The least congestion along the whole row or column.',
    parameters: ['unseenLinks'],
    hardware: perLink(8, 8),
  },
  { name: 'tracker', description: 'The fewest recent flits on the links beyond.', hardware: perLink(12 + 1, 3) },
  {
    name: 'dbar',
    description: 'The least congestion along the row or column, as far as the destination.',
    parameters: ['unseenLinks'],
    unseenLinks: 'busy',
    hardware: ({ rows, cols }) => ({
      routerBits: RANDOM_SOURCE_BITS + rows + cols + 2 + rows * cols,
      linkWires: (rows + cols) / 4,
    }),
  },
  {
    name: 'gca',
    description: 'The cheapest path on a congestion map that packet headers fill.',
    mostTiles: MOST_TABLED_TILES,
    hasMap: true,
    hardware: (mesh) => congestionMap(mesh, mesh),
  },
  {
    name: 'lgca',
    description: 'As gca, with a map of the nearest 4×4 routers.',
    hasMap: true,
    hardware: (mesh) => congestionMap({ rows: Math.min(4, mesh.rows), cols: Math.min(4, mesh.cols) }, mesh),
  },
  {
    name: 'aco',
    description: 'The output on which returning ants have left the most pheromone.',
    mostTiles: MOST_TABLED_TILES,
    parameters: ['antPeriod'],
    // A returning ant has wires of its own: for its destination, its gain, and two bits for each hop of its path.
    hardware: ({ rows, cols }) => ({
      routerBits: RANDOM_SOURCE_BITS + 4 * 8 * rows * cols,
      linkWires: Math.ceil(Math.log2(rows * cols)) + 3 + 2 * (rows + cols - 2),
    }),
  },
];

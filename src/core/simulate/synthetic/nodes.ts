import type { Experiment } from '../../model/experiment.ts';
import type { Tile } from '../../model/mesh.ts';
import { allNodes, tileOfNode, type Sender } from '../patterns/pattern.ts';
import { sendersOf } from '../patterns/registry.ts';

/** By node. The rim is numbered north, west, east, south, so that the last node lies opposite the first. */
export function nodeTiles(experiment: Experiment): Tile[] {
  if (experiment.endpoints === 'tiles') return allNodes(experiment).map((node) => tileOfNode(experiment, node));
  const { rows, cols } = experiment.mesh;
  const row = (at: number): Tile[] => Array.from({ length: cols }, (_, col) => [at, col]);
  const column = (at: number): Tile[] => Array.from({ length: rows }, (_, each) => [each, at]);
  return [...row(0), ...column(0), ...column(cols - 1), ...row(rows - 1)];
}

/** A pattern sees the nodes of the rim as one row. */
export function sendersIn(experiment: Experiment, seed: number): Sender[] {
  const rim = experiment.endpoints === 'rim' && {
    mesh: { rows: 1, cols: nodeTiles(experiment).length },
    coresPerRouter: 1,
  };
  return sendersOf(experiment.pattern, { ...experiment, ...rim, seed });
}

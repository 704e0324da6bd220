import { readFileSync } from 'node:fs';
import { z } from 'zod';
import { importRequirements } from '../../import/import-requirements.ts';
import type { Mesh } from '../../model/mesh.ts';
import type { Requirements } from '../../model/requirements.ts';
import { sharedPath } from '../../testing/shared-data.ts';

const indexSchema = z.array(
  z.object({ file: z.string(), rows: z.int(), cols: z.int(), bestKnownCost: z.number(), optimal: z.boolean() }),
);

export interface ReferenceGraph {
  file: string;
  requirements: Requirements;
  mesh: Mesh;
  bestKnownCost: number;
  optimal: boolean;
}

export function referenceRequirements(folder: string, file: string): Requirements {
  return importRequirements([{ name: file, bytes: readFileSync(sharedPath(folder, file)) }]).requirements;
}

export function referenceGraphs(folder: 'graphs' | 'qap'): ReferenceGraph[] {
  const index = indexSchema.parse(JSON.parse(readFileSync(sharedPath(folder, 'index.json'), 'utf8')));
  return index.map(({ rows, cols, ...entry }) => ({
    ...entry,
    mesh: { rows, cols },
    requirements: referenceRequirements(folder, entry.file),
  }));
}

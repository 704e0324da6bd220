import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { findExample } from '../src/core/import/examples.ts';
import { importRequirements } from '../src/core/import/import-requirements.ts';
import type { Requirements } from '../src/core/model/requirements.ts';

export function exampleRequirements(example: string): Requirements {
  const names = findExample(example)?.files ?? [];
  const folder = join(import.meta.dirname, '../resources/examples');
  return importRequirements(names.map((name) => ({ name, bytes: readFileSync(join(folder, name)) }))).requirements;
}

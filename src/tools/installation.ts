import { readFileSync } from 'node:fs';
import { extname, join } from 'node:path';
import { z } from 'zod';

/** Both this file and its bundle, out/cli, lie two folders below the package. */
const packageFolder = join(import.meta.dirname, '../..');
const manifest: unknown = JSON.parse(readFileSync(join(packageFolder, 'package.json'), 'utf8'));

export const VERSION = z.object({ version: z.string() }).parse(manifest).version;
export const RESOURCE_FOLDER = join(packageFolder, 'resources');
export const EXAMPLE_FOLDER = join(RESOURCE_FOLDER, 'examples');
export const RUNNER_FOLDER = join(packageFolder, 'out/cluster');
export const WORKER_PATH = join(
  import.meta.dirname,
  extname(import.meta.filename) === '.ts' ? '../threads/task-worker.ts' : 'task-worker.js',
);

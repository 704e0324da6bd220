// Vitest's global setup: one folder for the command that the tests build, which goes when they end.

import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type { TestProject } from 'vitest/node';

declare module 'vitest' {
  export interface ProvidedContext {
    commandFolder: string;
  }
}

export default function setUp(project: TestProject): () => void {
  const cache = join(project.config.root, '.cache');
  mkdirSync(cache, { recursive: true });
  // Two folders below the package, like out/cli, but apart from it so that a build can run meanwhile.
  const folder = mkdtempSync(join(cache, 'cli-'));
  project.provide('commandFolder', folder);
  return () => rmSync(folder, { recursive: true, force: true });
}

import { copyFileSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { openProject } from '../project.ts';
import type { DesignRecord } from '../records.ts';

export const FIXTURES = join(import.meta.dirname, '../../../fixtures');

export function copyOfFixture(format: number, path: string): string {
  copyFileSync(join(FIXTURES, `project-${format}.meshwright`), path);
  return path;
}

export async function inTemporaryFolder<Result>(work: (folder: string) => Promise<Result>): Promise<Result> {
  const folder = mkdtempSync(join(tmpdir(), 'meshwright-'));
  try {
    return await work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

export async function fixtureRecord(): Promise<DesignRecord> {
  const project = await openProject(join(FIXTURES, 'project-2.meshwright'), { readOnly: true });
  const revision = project.readRevision(1);
  const files = project.readImportedFiles(1);
  project.close();
  return { ...revision, files, input: { requirements: revision.design.requirements }, seed: 1, programVersion: '1' };
}

/** With a result of its own, which carries the name and is `bytes` longer. */
export function variantOf(record: DesignRecord, name: string, bytes = 0): DesignRecord {
  return { ...record, name, result: { ...record.result, notes: [name, 'x'.repeat(bytes)] } };
}

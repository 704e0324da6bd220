import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import type { ImportChoices } from '../core/import/choices.ts';
import { checkSqliteSupport } from '../store/database.ts';
import { openProject } from '../store/project.ts';
import type { DesignRecord } from '../store/records.ts';
import { VERSION } from './installation.ts';

/** Refuses, before a long run, what is no project. It creates nothing, so a run that fails leaves no empty file. */
export async function checkProject(path: string): Promise<void> {
  checkSqliteSupport(process.versions);
  if (existsSync(path)) (await openProject(path, { create: true })).close();
}

/** The tables as they were marked out in the app, for the project's newest import. */
export async function rememberedCorrections(path: string): Promise<Pick<ImportChoices, 'tables'>> {
  if (!existsSync(path)) return {};
  const project = await openProject(path, { create: true });
  try {
    const importId = project.newestImportId();
    const tables = importId === undefined ? undefined : project.readImport(importId).choices?.tables;
    return tables ? { tables } : {};
  } finally {
    project.close();
  }
}

export async function recordInProject(path: string, record: Omit<DesignRecord, 'programVersion'>): Promise<void> {
  // A project is mailed and copied, so it holds no folders of this machine.
  const files = record.files.map(({ name, bytes }) => ({ name: basename(name), bytes }));
  const project = await openProject(path, { create: true });
  try {
    const { revisionId } = project.recordDesign({ ...record, files, programVersion: VERSION });
    process.stderr.write(`Recorded revision ${revisionId} in ${path}\n`);
  } finally {
    project.close();
  }
}

import { existsSync, mkdtempSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { formatJson } from '../core/export/format-json.ts';
import type { ImportChoices } from '../core/import/choices.ts';
import type { Design } from '../core/model/design.ts';
import { InputError, isInputError } from '../core/model/input-error.ts';
import { refuseLoneCompanion } from '../store/companions.ts';
import { checkSqliteSupport } from '../store/database.ts';
import { openProject, type Project } from '../store/project.ts';
import type { DesignRecord } from '../store/records.ts';
import { VERSION } from '../tools/installation.ts';

/** Refuses, before a long run, what is no project. It creates nothing, so a run that fails leaves no empty file. */
export async function checkProject(path: string): Promise<void> {
  checkSqliteSupport(process.versions);
  if (existsSync(path)) (await openForWriting(path)).close();
  else refuseLoneCompanion(path);
}

/** The roles, answers and corrections of the project's newest import. */
export async function rememberedChoices(path: string): Promise<ImportChoices | undefined> {
  if (!existsSync(path)) return undefined;
  const project = await openProject(path, { create: true, readOnly: true });
  try {
    const importId = project.newestImportId();
    return importId === undefined ? undefined : project.readImport(importId).choices;
  } finally {
    project.close();
  }
}

/** Stores the records together or not at all. If that fails, their designs are written where there may still be room. */
export async function recordInProject(path: string, records: Omit<DesignRecord, 'programVersion'>[]): Promise<void> {
  try {
    const project = await openForWriting(path);
    try {
      const stored = project.atomically(() =>
        records.map((record) => {
          // A project is mailed and copied, so it holds no folders of this machine.
          const files = record.files.map(({ name, bytes }) => ({ name: basename(name), bytes }));
          return project.recordDesign({ ...record, files, programVersion: VERSION });
        }),
      );
      for (const { revisionId } of stored) process.stderr.write(`Recorded revision ${revisionId} in ${path}\n`);
    } finally {
      project.close();
    }
  } catch (error) {
    if (!isInputError(error)) throw error;
    throw new InputError([...error.problems, ...rescue(records.map(({ design }) => design))]);
  }
}

export async function openForWriting(path: string): Promise<Project> {
  const project = await openProject(path, { create: true });
  if (project.backupPath)
    process.stderr.write(`Migrated ${path}. Its earlier format is kept as ${project.backupPath}\n`);
  if (project.whyReadOnly === undefined) return project;
  project.close();
  throw new InputError(`${path}: ${project.whyReadOnly}`);
}

function rescue(designs: Design[]): string[] {
  try {
    const folder = mkdtempSync(join(tmpdir(), 'meshwright-rescued-'));
    designs.forEach((design, at) => writeFileSync(join(folder, `design-${at + 1}.json`), formatJson(design)));
    return [`What could not be recorded is in ${folder}, as JSON.`];
  } catch {
    return ['The same command gives the same result again.'];
  }
}

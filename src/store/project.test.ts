import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { afterEach, beforeAll, beforeEach, expect, test } from 'vitest';
import { z } from 'zod';
import { importRequirements } from '../core/import/import-requirements.ts';
import { localContext } from '../core/jobs/job.ts';
import { executeJob } from '../core/jobs/registry.ts';
import { openProject, type Project } from './project.ts';
import type { DesignRecord } from './records.ts';

// One core is named like a field that the store keeps apart, which must not confuse it.
const files = [{ name: 'soc.csv', bytes: Buffer.from('source,destination,bandwidth (MB/s)\ndesign,result,400\n') }];
let record: DesignRecord;
let folder: string;
let project: Project;

beforeAll(async () => {
  const input = { requirements: importRequirements(files).requirements, settings: { effort: 0.1 } };
  const output = await executeJob('design', input, 5, localContext());
  record = { files, warnings: ['a warning'], input, seed: 5, programVersion: '1.2.3', ...output };
});
beforeEach(async () => {
  folder = mkdtempSync(join(tmpdir(), 'meshwright-'));
  project = await openProject(join(folder, 'p.meshwright'), { create: true });
});
afterEach(() => {
  project.close();
  rmSync(folder, { recursive: true });
});

function directly<Result>(work: (database: Sqlite.Database) => Result) {
  const database = new Sqlite(project.path);
  try {
    return work(database);
  } finally {
    database.close();
  }
}

const rowCount = (table: string) => directly((file) => file.prepare(`SELECT count(*) FROM ${table}`).pluck().get());

test('a design comes back whole from the reopened file, with its files and its run', async () => {
  const { runId, revisionId } = project.recordDesign(record);
  project.close();
  project = await openProject(project.path);

  expect(project.readRevision(revisionId)).toEqual({ design: record.design, result: record.result });
  expect(project.listRevisions()).toMatchObject([
    { id: 1, parentId: null, importId: 1, runId, name: 'Revision 1', verified: true, areaMm2: record.result.areaMm2 },
  ]);
  expect(project.listRuns()).toMatchObject([
    { job: 'design', seed: 5, programVersion: '1.2.3', status: 'done', revisionId, verified: true },
  ]);
  expect(project.readRunInput(runId, z.unknown())).toEqual(record.input);
  expect(project.readImportedFiles(1)).toEqual(files);
  expect(project.readImport(1)).toMatchObject({ fileNames: ['soc.csv'], warnings: ['a warning'] });
});

test('a revision descends from the newest, or from the one named', () => {
  for (const parentId of [undefined, undefined, 1]) project.recordDesign({ ...record, parentId });
  expect(project.listRevisions().map(({ parentId }) => parentId)).toEqual([null, 1, 1]);
});

test('the same requirements are stored once, whatever else changes', () => {
  project.recordDesign(record);
  const design = { ...record.design, settings: { ...record.design.settings, effort: 2 } };
  project.recordDesign({ ...record, design, warnings: [], input: { requirements: design.requirements } });
  const query = `SELECT count(*) FROM contents WHERE instr(CAST(bytes AS TEXT), '"cores":[{')`;
  expect(directly((file) => file.prepare(query).pluck().get())).toBe(1);
});

test('a record that cannot be completed leaves nothing behind', () => {
  expect(() => project.recordDesign({ ...record, parentId: 42 })).toThrow();
  expect(['contents', 'imports', 'runs'].map(rowCount)).toEqual([0, 0, 0]);
});

test('runs are kept however they end', () => {
  const start = () => project.startRun({ job: 'sweep', input: { vcs: 2 }, seed: 1, programVersion: '1' });
  project.finishRun(start(), { status: 'done', output: { saturationRate: 0.4 } });
  project.finishRun(start(), { status: 'failed', message: 'no memory' });
  project.finishRun(start(), { status: 'cancelled' });
  start();
  expect(project.listRuns().map(({ status, message }) => [status, message])).toEqual([
    ['done', null],
    ['failed', 'no memory'],
    ['cancelled', null],
    ['unfinished', null],
  ]);
  expect(project.readRunOutput(1, z.unknown())).toEqual({ saturationRate: 0.4 });
  expect(() => project.readRunOutput(3, z.unknown())).toThrow('run 3 has no result');
});

test('a new name stays text, and hides the old one without erasing it', () => {
  const { revisionId } = project.recordDesign({ ...record, name: 'First' });
  const label = { name: "'); DROP TABLE labels; --", note: 'ü\n"' };
  project.labelRevision(revisionId, label);
  expect(project.listRevisions()).toMatchObject([label]);
  expect(rowCount('labels')).toBe(2);
  expect(() => project.labelRevision(9, label)).toThrow('there is no revision 9');
});

test('the file itself refuses to have a row changed or removed', () => {
  project.recordDesign(record);
  for (const sql of ['UPDATE revisions SET area_mm2 = 0', 'DELETE FROM labels']) {
    expect(() => directly((file) => file.exec(sql))).toThrow('nothing in a project is overwritten');
  }
});

test('two writers share one file', async () => {
  const other = await openProject(project.path);
  for (const writer of [project, other, project]) writer.recordDesign(record);
  expect(other.listRevisions().map(({ parentId }) => parentId)).toEqual([null, 1, 2]);
  other.close();
});

test('altered contents are noticed', () => {
  const { revisionId } = project.recordDesign(record);
  const change = `UPDATE contents SET bytes = CAST(replace(CAST(bytes AS TEXT), '400', '100') AS BLOB)`;
  directly((file) => file.exec(`DROP TRIGGER contents_no_update; ${change}`));
  expect(() => project.readRevision(revisionId)).toThrow('the project file is damaged');
});

test('a document of the wrong shape is refused with its place', () => {
  project.addImport({ files, warnings: [], requirements: { ...record.design.requirements, modes: ['other'] } });
  expect(() => project.readImport(1)).toThrow(/p\.meshwright: import 1: requirements\.flows\[0\]: unknown mode/);
});

test('a file of the first format gets empty tags, and the same glance from its document', async () => {
  const { revisionId } = project.recordDesign({ ...record, tags: ['review', 'review'] });
  expect(project.listRevisions()[0].tags).toEqual(['review']);
  const stored = project.readGlance(revisionId);
  project.close();
  directly((file) =>
    file.exec('DROP TABLE glances; DROP TABLE work; ALTER TABLE labels DROP COLUMN tags; PRAGMA user_version = 1'),
  );
  project = await openProject(project.path);
  expect(project.listRevisions()[0].tags).toEqual([]);
  expect(project.readGlance(revisionId)).toEqual(stored);
});

test('a run that only reads files is not repeatable', () => {
  for (const job of ['import', 'survey', 'sweep']) project.startRun({ job, input: {}, seed: 1, programVersion: '1' });
  expect(project.listRuns().map(({ repeatable }) => repeatable)).toEqual([false, false, true]);
});

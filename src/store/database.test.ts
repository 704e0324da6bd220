import { mkdtempSync, readdirSync, readFileSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { checkSqliteSupport, openDatabase } from './database.ts';

let folder: string;
let path: string;
beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), 'meshwright-'));
  path = join(folder, 'p.meshwright');
});
afterEach(() => rmSync(folder, { recursive: true }));

async function expectRefusal(cause: string) {
  const before = readFileSync(path);
  await expect(openDatabase(path, true)).rejects.toMatchObject({
    name: 'InputError',
    message: expect.stringContaining(`${path}: ${cause}`),
  });
  expect(readFileSync(path).equals(before)).toBe(true);
}

test('a project is one file, with a rollback journal, full sync and its own mark in the header', async () => {
  const database = await openDatabase(path, true);
  expect(database.pragma('journal_mode', { simple: true })).toBe('delete');
  expect(database.pragma('synchronous', { simple: true })).toBe(2);
  database.close();
  // The SQLite file format keeps user_version at byte 60 and application_id at byte 68.
  expect(readFileSync(path).readUInt32BE(60)).toBe(2);
  expect(readFileSync(path).toString('latin1', 68, 72)).toBe('MSHW');
  expect(readdirSync(folder)).toEqual(['p.meshwright']);
});

test('a missing project is made only on request, and only in a folder that exists', async () => {
  await expect(openDatabase(path, false)).rejects.toThrow('there is no such project');
  await expect(openDatabase(join(folder, 'absent/p.meshwright'), true)).rejects.toThrow('its folder does not exist');
  expect(readdirSync(folder)).toEqual([]);
});

test('a file that is no database is refused and left as it is', async () => {
  writeFileSync(path, 'source,destination,bandwidth\n');
  await expectRefusal('this is not a Meshwright project');
});

test("another program's database is refused and left as it is", async () => {
  new Sqlite(path).exec('PRAGMA journal_mode = WAL; CREATE TABLE contacts (name)').close();
  await expectRefusal('this is not a Meshwright project');
});

test('a project of a newer release is refused and left as it is', async () => {
  (await openDatabase(path, true)).exec('PRAGMA user_version = 99').close();
  await expectRefusal('a newer Meshwright wrote this project (format 99');
});

test('a truncated project is refused and left as it is', async () => {
  (await openDatabase(path, true)).close();
  truncateSync(path, 6000);
  await expectRefusal('the project file is damaged');
});

test('Node 20 is told what it lacks, unless it is the one inside Electron', () => {
  expect(() => checkSqliteSupport({ node: '20.20.2' })).toThrow('need Node 22 or later, and this is Node 20.20.2');
  expect(() => checkSqliteSupport({ node: '22.0.0' })).not.toThrow();
  expect(() => checkSqliteSupport({ node: '20.18.1', electron: '33.2.1' })).not.toThrow();
});

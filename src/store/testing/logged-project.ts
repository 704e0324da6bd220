import { copyFileSync, rmSync } from 'node:fs';
import Sqlite from 'better-sqlite3';
import { copyOfFixture } from './records.ts';

export const LOGGED_NAME = 'Only in the log';

/** Another tool that has switched a project to a write-ahead log, and renamed its first revision there. */
export function toolOn(path: string) {
  return new Sqlite(path).exec(`
    PRAGMA journal_mode = WAL;
    INSERT INTO labels (revision_id, name, note) VALUES (1, '${LOGGED_NAME}', '')`);
}

/** The files as that tool leaves them when it is killed. */
export function loggedProject(format: number, path: string, suffixes = ['', '-wal', '-shm']): string {
  const tool = toolOn(copyOfFixture(format, `${path}.live`));
  for (const suffix of suffixes) copyFileSync(`${path}.live${suffix}`, path + suffix);
  tool.close();
  rmSync(`${path}.live`);
  return path;
}

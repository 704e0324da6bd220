import { resolve } from 'node:path';
import type Sqlite from 'better-sqlite3';
import { InputError } from '../core/model/input-error.ts';
import { damaged } from './faults.ts';

/** How long a writer waits for another, such as the CLI for the app. */
const BUSY_TIMEOUT_MS = 30_000;
/** SQLite's Unix driver takes 512 bytes, and a backup's draft and its journal have longer names than the project. */
const MOST_PATH_BYTES = 470;

export function connect(Connection: typeof Sqlite, path: string, timeout = BUSY_TIMEOUT_MS): Sqlite.Database {
  // An absolute path, because SQLite takes "" and ":memory:" for databases that are never saved.
  const database = distrust(new Connection(resolve(path), { timeout, fileMustExist: true }));
  // On macOS a plain sync stops at the drive's cache.
  database.pragma('fullfsync = ON');
  return database;
}

export function connectInMemory(Connection: typeof Sqlite, bytes: Buffer): Sqlite.Database {
  return distrust(new Connection(bytes));
}

function distrust(database: Sqlite.Database): Sqlite.Database {
  database.pragma('trusted_schema = OFF');
  database.pragma('cell_size_check = ON');
  return database;
}

/** better-sqlite3 trims a name, and would open another file. */
export function checkName(path: string): void {
  if (path !== path.trimEnd()) throw new InputError(`"${path}": the name of a project cannot end with a space`);
}

/** Of a file that SQLite could not open, it says no more than that. */
export function refuseLongPath(path: string): void {
  const bytes = Buffer.byteLength(resolve(path));
  if (bytes > MOST_PATH_BYTES)
    throw new InputError(`${path}: its path of ${bytes} bytes is too long for SQLite. Keep to ${MOST_PATH_BYTES}`);
}

export function checkPages(database: Sqlite.Database, path: string): void {
  const finding = String(database.pragma('quick_check(1)', { simple: true }));
  if (finding !== 'ok') throw damaged(path, finding.replace(/\s+/g, ' '));
}

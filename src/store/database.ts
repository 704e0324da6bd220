import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import type Sqlite from 'better-sqlite3';
import { InputError } from '../core/model/input-error.ts';
import { APPLICATION_ID, MIGRATIONS } from './migrations.ts';

export type Database = Sqlite.Database;

const LEAST_NODE_MAJOR = 22;
/** How long a writer waits for another, such as the CLI for the app. */
const BUSY_TIMEOUT_MS = 10_000;

const CAUSES: Partial<Record<string, string>> = {
  SQLITE_NOTADB: 'this is not a Meshwright project',
  SQLITE_CORRUPT: 'the project file is damaged',
  SQLITE_CANTOPEN: 'the file cannot be opened',
  SQLITE_READONLY: 'the project is read-only',
  SQLITE_FULL: 'the disk is full',
  SQLITE_BUSY: 'another program keeps the project locked',
  SQLITE_IOERR: 'the disk reported an error',
};

/** better-sqlite3 crashes an older Node as it loads, so it must not be asked. Electron gets a build that fits it. */
export function checkSqliteSupport({ node, electron }: { node: string; electron?: string }): void {
  if (electron !== undefined || Number.parseInt(node) >= LEAST_NODE_MAJOR) return;
  throw new InputError(`Project files need Node ${LEAST_NODE_MAJOR} or later, and this is Node ${node}.`);
}

/** Runs `work`, and turns what SQLite says about the file or the disk into an error for the user. */
export function explainingFaults<Result>(path: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    const code = error instanceof Error && 'code' in error ? String(error.code) : '';
    const cause = CAUSES[code.split('_', 2).join('_')];
    throw cause === undefined ? error : new InputError(`${path}: ${cause}`);
  }
}

export async function openDatabase(path: string, create: boolean): Promise<Database> {
  checkSqliteSupport(process.versions);
  if (!create && !existsSync(path)) throw new InputError(`${path}: there is no such project`);
  if (!existsSync(dirname(path))) throw new InputError(`${path}: its folder does not exist`);
  const { default: Connection } = await import('better-sqlite3');
  return explainingFaults(path, () => {
    // An absolute path, because SQLite takes "" and ":memory:" for databases that are never saved.
    const database = new Connection(resolve(path), { timeout: BUSY_TIMEOUT_MS });
    try {
      database.pragma('trusted_schema = OFF');
      // Read before anything is set, so that a foreign file is left untouched.
      const version = database.transaction(() => formatVersion(database, path, create))();
      // WAL needs shared memory, which network drives lack, and keeps commits in a second file.
      database.pragma('journal_mode = DELETE');
      database.pragma('synchronous = FULL');
      database.pragma('foreign_keys = ON');
      if (version < MIGRATIONS.length) database.transaction(() => migrate(database, path, create)).immediate();
      return database;
    } catch (error) {
      database.close();
      throw error;
    }
  });
}

function formatVersion(database: Database, path: string, mayBeEmpty: boolean): number {
  const applicationId = database.pragma('application_id', { simple: true });
  const version = Number(database.pragma('user_version', { simple: true }));
  const isEmpty = applicationId === 0 && database.prepare('SELECT 1 FROM sqlite_schema').get() === undefined;
  if (isEmpty && mayBeEmpty) return 0;
  if (applicationId !== APPLICATION_ID || version < 1) {
    throw new InputError(`${path}: this is not a Meshwright project`);
  }
  if (version > MIGRATIONS.length) {
    throw new InputError(
      `${path}: a newer Meshwright wrote this project (format ${version}; this one reads up to ${MIGRATIONS.length})`,
    );
  }
  return version;
}

function migrate(database: Database, path: string, mayBeEmpty: boolean): void {
  // Asked again under the write lock: another process may have migrated the file in the meantime.
  for (const step of MIGRATIONS.slice(formatVersion(database, path, mayBeEmpty))) database.exec(step);
  database.pragma(`application_id = ${APPLICATION_ID}`);
  database.pragma(`user_version = ${MIGRATIONS.length}`);
}

import { existsSync, readFileSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import type Sqlite from 'better-sqlite3';
import { InputError } from '../core/model/input-error.ts';
import { checkLog, pendingCompanion, refuseCompanion, refuseLoneCompanion } from './companions.ts';
import { checkName, checkPages, connect, connectInMemory, refuseLongPath } from './connection.ts';
import { causeOfFault, codeOf, explainingFaults, isForWantOfRoom } from './faults.ts';
import { checkedVersion, checkHeader, cutShort } from './format-check.ts';
import { readHeader } from './header.ts';
import { applyMigrations, FORMAT_VERSION } from './migrations.ts';
import { backupPathFor, publish } from './whole-files.ts';
import { bytesWithLog, foldLog } from './write-ahead-log.ts';

export type Database = Sqlite.Database;

const LEAST_NODE_MAJOR = 22;
const FOR_READING = 'it was opened for reading only';

export interface Access {
  /** Makes the project if it is not there. */
  create?: boolean;
  /** Leaves the file as it is, even if it is of an earlier format. */
  readOnly?: boolean;
}

export interface OpenDatabase {
  database: Database;
  /** Why nothing can be stored, if that is so. */
  whyReadOnly?: string;
  /** Where the file was copied to before it was migrated, if it just was. */
  backupPath?: string;
}

/** better-sqlite3 crashes an older Node as it loads, so it must not be asked. Electron gets a build that fits it. */
export function checkSqliteSupport({ node, electron }: { node: string; electron?: string }): void {
  if (electron !== undefined || Number.parseInt(node) >= LEAST_NODE_MAJOR) return;
  throw new InputError(`Project files need Node ${LEAST_NODE_MAJOR} or later, and this is Node ${node}.`);
}

export async function openDatabase(path: string, access: Access = {}): Promise<OpenDatabase> {
  checkSqliteSupport(process.versions);
  checkName(path);
  if (!existsSync(path)) {
    refuseLoneCompanion(path);
    if (!access.create) throw new InputError(`${path}: there is no such project`);
  }
  if (!existsSync(dirname(path))) throw new InputError(`${path}: its folder does not exist`);
  const { default: Connection } = await import('better-sqlite3');
  return explainingFaults(path, () => {
    if (!existsSync(path)) {
      refuseLongPath(path);
      publish(path, (draftPath) => createAt(Connection, draftPath));
    }
    if (!statSync(path).isFile()) throw new InputError(`${path}: this is not a Meshwright project, nor a file`);
    const header = readHeader(path);
    if (header.kind === 'empty' && pendingCompanion(path) === '-wal') refuseLoneCompanion(path);
    if (header.kind !== 'project') refuseCompanion(path);
    checkHeader(path, header, access.create === true);
    try {
      return (header.kind === 'project' && withLog(Connection, path, header, access)) || open(Connection, path, access);
    } catch (error) {
      if (header.kind === 'project' && header.fileBytes < header.wholeBytes && codeOf(error) === 'SQLITE_CORRUPT')
        throw cutShort(path, header.fileBytes, header.wholeBytes);
      if (codeOf(error).startsWith('SQLITE_CANTOPEN')) refuseLongPath(path);
      throw error;
    }
  });
}

/** Gives nothing if the project has no write-ahead log, or has none any longer. */
function withLog(
  Connection: typeof Sqlite,
  path: string,
  { isLogged }: { isLogged: boolean },
  { readOnly }: Access,
): OpenDatabase | undefined {
  if (!isLogged && pendingCompanion(path) !== '-wal') return undefined;
  checkLog(path, isLogged);
  const bytes = bytesWithLog(Connection, path);
  const whyReadOnly = readOnly ? FOR_READING : foldLog(Connection, path);
  return whyReadOnly === undefined ? undefined : { database: inMemory(Connection, bytes, path), whyReadOnly };
}

function open(Connection: typeof Sqlite, path: string, access: Access): OpenDatabase {
  const database = connect(Connection, path);
  try {
    return prepare(Connection, database, path, access);
  } catch (error) {
    database.close();
    throw error;
  }
}

function createAt(Connection: typeof Sqlite, path: string): void {
  const database = connect(Connection, path);
  try {
    database.pragma('synchronous = FULL');
    database.transaction(() => applyMigrations(database, 0))();
  } finally {
    database.close();
  }
}

function prepare(Connection: typeof Sqlite, database: Database, path: string, access: Access): OpenDatabase {
  const versionNow = (): number => checkedVersion(Connection, database, path, access.create === true);
  const version = database.transaction(versionNow)();
  const whyReadOnly = access.readOnly ? FOR_READING : whyUnwritable(database, version);
  if (whyReadOnly !== undefined) {
    return {
      database: version < FORMAT_VERSION ? migratedInMemory(Connection, database, path) : database,
      whyReadOnly,
    };
  }
  // WAL needs shared memory, which network drives lack, and keeps commits in a second file.
  database.pragma('journal_mode = DELETE');
  // FULL, and the folder too: until the journal's removal is on the disk, a power cut would undo the commit.
  database.pragma('synchronous = EXTRA');
  database.pragma('foreign_keys = ON');
  if (version === FORMAT_VERSION) return { database };
  const migrate = (): string | undefined => {
    // Asked again under the write lock: another process may have migrated the file in the meantime.
    const from = versionNow();
    if (from === FORMAT_VERSION) return undefined;
    const backupPath = from > 0 ? backUp(Connection, path, from) : undefined;
    migrateFrom(database, from, path);
    return backupPath;
  };
  try {
    return { database, backupPath: database.transaction(migrate).immediate() };
  } catch (error) {
    // With no room for the backup, the project can still be read.
    if (!isForWantOfRoom(error)) throw error;
    return { database: migratedInMemory(Connection, database, path), whyReadOnly: causeOfFault(error) };
  }
}

/** Begins a write and takes it back, which tries the file and its folder and changes neither. */
function whyUnwritable(database: Database, version: number): string | undefined {
  try {
    database.exec(`BEGIN IMMEDIATE; PRAGMA user_version = ${version}`);
    return undefined;
  } catch (error) {
    const code = codeOf(error);
    if (code === 'SQLITE_FULL' && version === FORMAT_VERSION) return undefined;
    if (/^SQLITE_(READONLY|CANTOPEN|FULL)/.test(code)) return causeOfFault(error);
    throw error;
  } finally {
    if (database.inTransaction) database.exec('ROLLBACK');
  }
}

function migrateFrom(database: Database, version: number, path: string): void {
  try {
    applyMigrations(database, version);
  } catch (error) {
    if (isForWantOfRoom(error)) throw error;
    const cause = causeOfFault(error) ?? (error as Error).message;
    throw new InputError(`${path}: it could not be migrated from format ${version}, and is unchanged: ${cause}`);
  }
}

function migratedInMemory(Connection: typeof Sqlite, file: Database, path: string): Database {
  // `serialize()` can crash Electron, which allows no buffer outside V8's sandbox.
  const bytes = file.transaction(() => {
    // The first read takes the lock that keeps writers out.
    file.pragma('user_version');
    return readFileSync(path);
  })();
  file.close();
  return inMemory(Connection, bytes, path);
}

function inMemory(Connection: typeof Sqlite, bytes: Buffer, path: string): Database {
  const database = connectInMemory(Connection, bytes);
  try {
    const version = Number(database.pragma('user_version', { simple: true }));
    if (version < FORMAT_VERSION) migrateFrom(database, version, path);
    return database;
  } catch (error) {
    database.close();
    throw error;
  }
}

/** Through a second connection, which may read while the first keeps other writers out. */
function backUp(Connection: typeof Sqlite, path: string, version: number): string {
  const backupPath = backupPathFor(path, version);
  const reader = connect(Connection, path);
  try {
    checkPages(reader, path);
    reader.pragma('synchronous = FULL');
    publish(backupPath, (draftPath) => reader.prepare('VACUUM INTO ?').run(resolve(draftPath)));
    return backupPath;
  } finally {
    reader.close();
  }
}

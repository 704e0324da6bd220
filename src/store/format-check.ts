// Whether a file is a whole project, of a format that this release knows.

import { statSync } from 'node:fs';
import type Sqlite from 'better-sqlite3';
import { InputError } from '../core/model/input-error.ts';
import { damaged } from './faults.ts';
import type { Header } from './header.ts';
import { APPLICATION_ID, FORMAT_VERSION, MIGRATIONS } from './migrations.ts';

interface SchemaObject {
  type: string;
  name: string;
  table: string;
  sql: string;
}

const foreign = (path: string, why = ''): InputError =>
  new InputError(`${path}: this is not a Meshwright project${why}`);

export function cutShort(path: string, fileBytes: number, wholeBytes?: number): InputError {
  const share = wholeBytes === undefined ? `${fileBytes} bytes` : `${fileBytes} of ${wholeBytes} bytes`;
  return damaged(path, `it is cut short, at ${share}. Copy it again from where it came from`);
}

export function checkHeader(path: string, header: Header, mayBeEmpty: boolean): void {
  if (header.kind === 'empty' && !mayBeEmpty) throw foreign(path, ': the file is empty');
  if (header.kind === 'foreign') throw foreign(path);
  if (header.kind === 'stump') throw cutShort(path, header.fileBytes);
  if (header.kind === 'project') checkVersion(path, header.version);
}

function checkVersion(path: string, version: number): void {
  if (version < 1) throw foreign(path);
  if (version > FORMAT_VERSION) {
    throw new InputError(
      `${path}: a newer Meshwright wrote this project (format ${version}; this one reads up to ${FORMAT_VERSION})`,
    );
  }
}

/** To be called in a transaction, so that no writer changes the file meanwhile. Gives 0 for an empty file. */
export function checkedVersion(
  Connection: typeof Sqlite,
  database: Sqlite.Database,
  path: string,
  mayBeEmpty: boolean,
): number {
  const setting = (name: string): number => Number(database.pragma(name, { simple: true }));
  const found = schemaOf(database);
  if (found.length === 0 && setting('application_id') === 0 && mayBeEmpty) return 0;
  if (setting('application_id') !== APPLICATION_ID) throw foreign(path);
  const version = setting('user_version');
  checkVersion(path, version);
  // SQLite itself reads the missing end of a last page as zeros.
  const [fileBytes, wholeBytes] = [statSync(database.name).size, setting('page_count') * setting('page_size')];
  if (fileBytes < wholeBytes && database.pragma('journal_mode', { simple: true }) !== 'wal')
    throw cutShort(path, fileBytes, wholeBytes);
  checkSchema(path, found, expectedSchema(Connection, version));
  return version;
}

/** A view in a table's place could run for ever, and a trigger of someone else's could drop or alter what we write. */
function checkSchema(path: string, found: SchemaObject[], expected: SchemaObject[]): void {
  const isIn = (objects: SchemaObject[], { sql }: SchemaObject): boolean => objects.some((one) => one.sql === sql);
  const tables = expected.filter(({ type }) => type === 'table');
  const altered = tables.find((table) => !isIn(found, table));
  if (altered) throw damaged(path, `its table "${altered.name}" is missing or altered`);
  const isOurs = ({ table }: SchemaObject): boolean => tables.some(({ name }) => name === table.toLowerCase());
  const added = found.find((object) => isOurs(object) && !isIn(expected, object));
  if (added) throw damaged(path, `the ${added.type} ${JSON.stringify(added.name)} is not Meshwright's`);
}

function expectedSchema(Connection: typeof Sqlite, version: number): SchemaObject[] {
  const model = new Connection(':memory:');
  try {
    return schemaOf(model.exec(MIGRATIONS.slice(0, version).join('')));
  } finally {
    model.close();
  }
}

function schemaOf(database: Sqlite.Database): SchemaObject[] {
  const query = `
    SELECT CAST(type AS TEXT) AS type, CAST(name AS TEXT) AS name, CAST(tbl_name AS TEXT) AS "table",
      CAST(sql AS TEXT) AS sql
    FROM sqlite_schema WHERE sql IS NOT NULL`;
  const objects = database.prepare<[], SchemaObject>(query).all();
  return objects.map((object) => ({ ...object, sql: object.sql.replace(/\s+/g, '') }));
}

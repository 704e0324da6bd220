// The first bytes of a file, read without SQLite, which would repair or checkpoint another program's database.

import { closeSync, fstatSync, openSync, readSync, statSync } from 'node:fs';
import { APPLICATION_ID } from './migrations.ts';

const MAGIC = 'SQLite format 3\0';
const HEADER_BYTES = 100;
/** The version of the file format that readers need once there is a write-ahead log. */
const LOGGED = 2;
const OFFSETS = { pageSize: 16, readVersion: 19, pageCount: 28, userVersion: 60, applicationId: 68 };

export type Header =
  | { kind: 'empty' | 'foreign' | 'stump'; fileBytes: number }
  | { kind: 'project'; fileBytes: number; wholeBytes: number; version: number; isLogged: boolean };

/**
 * Closing a file drops this process's locks on it. None is held here: transactions never span an await, and a
 * write-ahead log is folded in before a project is handed out.
 */
export function readHeader(path: string): Header {
  const file = openSync(path, 'r');
  try {
    const bytes = Buffer.alloc(HEADER_BYTES);
    const length = readSync(file, bytes, 0, HEADER_BYTES, 0);
    const fileBytes = fstatSync(file).size;
    if (length === 0) return { kind: 'empty', fileBytes };
    if (!MAGIC.startsWith(bytes.toString('latin1', 0, Math.min(length, MAGIC.length))))
      return { kind: 'foreign', fileBytes };
    if (length < HEADER_BYTES) return { kind: 'stump', fileBytes };
    if (bytes.readUInt32BE(OFFSETS.applicationId) !== APPLICATION_ID) return { kind: 'foreign', fileBytes };
    const pageSize = bytes.readUInt16BE(OFFSETS.pageSize);
    // The largest page does not fit the field, and is written as 1.
    const wholeBytes = (pageSize === 1 ? 65_536 : pageSize) * bytes.readUInt32BE(OFFSETS.pageCount);
    const version = bytes.readInt32BE(OFFSETS.userVersion);
    return { kind: 'project', fileBytes, wholeBytes, version, isLogged: bytes[OFFSETS.readVersion] === LOGGED };
  } finally {
    closeSync(file);
  }
}

/** Whatever its name. */
export function isProjectFile(path: string): boolean {
  try {
    return statSync(path).isFile() && readHeader(path).kind === 'project';
  } catch {
    return false;
  }
}

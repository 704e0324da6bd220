// The first bytes of a file, read without SQLite, which would repair or checkpoint another program's database.

import { closeSync, fstatSync, openSync, readSync, statSync } from 'node:fs';
import { APPLICATION_ID } from './migrations.ts';

const MAGIC = 'SQLite format 3\0';
const HEADER_BYTES = 100;
const OFFSETS = { pageSize: 16, pageCount: 28, userVersion: 60, applicationId: 68 };

export type Header =
  | { kind: 'empty' | 'foreign' | 'stump'; fileBytes: number }
  | { kind: 'project'; fileBytes: number; wholeBytes: number; version: number };

/** Closing a file drops this process's locks on it. None is held here, since transactions never span an await. */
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
    const wholeBytes = bytes.readUInt16BE(OFFSETS.pageSize) * bytes.readUInt32BE(OFFSETS.pageCount);
    return { kind: 'project', fileBytes, wholeBytes, version: bytes.readInt32BE(OFFSETS.userVersion) };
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

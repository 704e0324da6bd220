// What SQLite and the system say of a file or a disk, in words for the user.

import { getSystemErrorMap } from 'node:util';
import { InputError } from '../core/model/input-error.ts';

const FULL = 'the disk is full. The project is as it was before';
const READ_ONLY = 'the project is read-only. Make it and its folder writable, or work on a copy';

const CAUSES: Partial<Record<string, string>> = {
  SQLITE_NOTADB: 'the project file is damaged: its header is not valid',
  SQLITE_CORRUPT: 'the project file is damaged',
  SQLITE_CANTOPEN: 'the file, or a journal beside it, cannot be opened',
  SQLITE_READONLY: READ_ONLY,
  SQLITE_READONLY_DBMOVED: 'the file has been moved or deleted since it was opened',
  SQLITE_READONLY_ROLLBACK: 'a write was cut short, and only someone who may write to the project can undo it',
  SQLITE_FULL: FULL,
  SQLITE_TOOBIG: 'a result is too large to store',
  SQLITE_BUSY: 'another program keeps the project locked',
  SQLITE_IOERR: 'the disk reported an error',
  SQLITE_IOERR_WRITE: 'the disk refused a write, as it does at a quota. The project is as it was before',
  SQLITE_IOERR_LOCK: 'its drive does not lock files, which a project needs',
  ENOSPC: FULL,
  EDQUOT: FULL,
};

export function codeOf(error: unknown): string {
  return error instanceof Error && 'code' in error ? String(error.code) : '';
}

export function damaged(path: string, cause: string): InputError {
  return new InputError(`${path}: the project file is damaged: ${cause}`);
}

export function causeOfFault(error: unknown): string | undefined {
  const code = codeOf(error);
  if (code === 'SQLITE_ERROR') return `SQLite cannot use the file: ${(error as Error).message}`;
  const { errno = 0 } = error as NodeJS.ErrnoException;
  return CAUSES[code] ?? CAUSES[code.split('_', 2).join('_')] ?? getSystemErrorMap().get(errno)?.[1];
}

export function isForWantOfRoom(error: unknown): boolean {
  return causeOfFault(error) === FULL;
}

export function explainingFaults<Result>(path: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    const cause = causeOfFault(error);
    throw cause === undefined ? error : new InputError(`${path}: ${cause}`);
  }
}

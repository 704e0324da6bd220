// What SQLite and the system say of a file or a disk, in words for the user.

import { constants } from 'node:os';
import { getSystemErrorMap } from 'node:util';
import { InputError } from '../core/model/input-error.ts';

const FULL = 'the disk is full. The project is as it was before';
export const READ_ONLY = 'the project is read-only. Make it and its folder writable, or work on a copy';
const NO_LOCKS = 'its drive does not lock files, which a project needs';
const TOO_BIG = 'a result is too large to store';

const CAUSES: Partial<Record<string, string>> = {
  SQLITE_NOTADB: 'the project file is damaged: its header is not valid',
  SQLITE_CORRUPT: 'the project file is damaged',
  SQLITE_CANTOPEN: 'the file, or a journal beside it, cannot be opened',
  SQLITE_READONLY: READ_ONLY,
  SQLITE_READONLY_DBMOVED: 'the file has been moved or deleted since it was opened',
  SQLITE_READONLY_ROLLBACK: 'a write was cut short, and only someone who may write to the project can undo it',
  SQLITE_FULL: FULL,
  SQLITE_TOOBIG: TOO_BIG,
  SQLITE_NOMEM: 'there is not enough memory',
  // SQLite also reports a network drive that has no locks to give as busy.
  SQLITE_BUSY: 'another program keeps the project locked, or its drive grants no lock',
  SQLITE_PROTOCOL: 'another program keeps the project locked',
  SQLITE_PERM: 'the system does not allow the file to be locked',
  SQLITE_CONSTRAINT_FOREIGNKEY: 'it has no such import, run or revision. Nothing was stored',
  SQLITE_CONSTRAINT_PRIMARYKEY: 'that is stored already, and nothing in a project is overwritten',
  SQLITE_IOERR: 'the disk reported an error',
  SQLITE_IOERR_WRITE: 'the disk refused a write, as it does at a quota. The project is as it was before',
  SQLITE_IOERR_LOCK: NO_LOCKS,
  SQLITE_IOERR_RDLOCK: NO_LOCKS,
  SQLITE_IOERR_CHECKRESERVEDLOCK: NO_LOCKS,
  ERR_FS_FILE_TOO_LARGE: 'above 2 GiB, it can be opened only where it may be written, and with no write-ahead log',
  ENOSPC: FULL,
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
  // better-sqlite3 refuses such a value as it is bound, with no code.
  if (error instanceof RangeError && /^The bound .* too big/.test(error.message)) return TOO_BIG;
  const { errno = 0 } = error as NodeJS.ErrnoException;
  // Node has no code for a quota that is used up.
  if (errno === -constants.errno.EDQUOT) return FULL;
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

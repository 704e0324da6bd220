// The files that SQLite keeps beside a database. It goes by their names alone, and plays them into whatever file it finds.

import { closeSync, existsSync, openSync, readSync, realpathSync, statSync } from 'node:fs';
import { basename } from 'node:path';
import { InputError } from '../core/model/input-error.ts';
import { causeOfFault, codeOf } from './faults.ts';

const COMPANIONS = { '-wal': 'write-ahead log', '-journal': 'rollback journal', '-shm': 'log index' };
/** Its last bit gives the byte order of the checksums. */
const LOG_MAGIC = 0x377f0682;

/** They lie beside the file itself, not beside a link to it. */
export function companionOf(path: string, suffix: keyof typeof COMPANIONS): string {
  return (existsSync(path) ? realpathSync(path) : path) + suffix;
}

/** A journal comes and goes with each write of another process. */
function hasContent(path: string): boolean {
  try {
    return statSync(path).size > 0;
  } catch {
    return false;
  }
}

/** A log or a journal that holds changes to a file of this name. */
export function pendingCompanion(path: string): '-wal' | '-journal' | undefined {
  return (['-wal', '-journal'] as const).find((suffix) => hasContent(companionOf(path, suffix)));
}

export function refuseCompanion(path: string): void {
  const found = Object.entries(COMPANIONS).find(([suffix]) => path.endsWith(suffix));
  if (!found) return;
  const project = basename(path.slice(0, -found[0].length));
  throw new InputError(
    `${path}: this is not a project, but the ${found[1]} of one. Open ${project}, with this file beside it`,
  );
}

/** For a project that is missing or empty. A new one would be damaged by what is left, or SQLite would delete that. */
export function refuseLoneCompanion(path: string): void {
  const suffix = pendingCompanion(path);
  // Another process may have made the project in the meantime.
  if (suffix === undefined || hasContent(path)) return;
  throw new InputError(
    `${path}: the project is ${existsSync(path) ? 'empty' : 'missing'}, and its ${COMPANIONS[suffix]} ${basename(companionOf(path, suffix))} ` +
      'holds only its last changes. Put the project back, or move that file away to start a new one',
  );
}

/** SQLite would skip a damaged log without a word, and play another copy's log into this one. */
export function checkLog(path: string, isLogged: boolean): void {
  const log = companionOf(path, '-wal');
  if (!hasContent(log)) return;
  const refusal = (cause: string): InputError =>
    new InputError(
      `${path}: its write-ahead log ${basename(log)} ${cause}. Move that file away to open the project without the changes in it`,
    );
  const bytes = Buffer.alloc(4);
  try {
    const file = openSync(log, 'r');
    try {
      readSync(file, bytes);
    } finally {
      closeSync(file);
    }
  } catch (error) {
    throw refusal(`cannot be read (${causeOfFault(error) ?? codeOf(error)})`);
  }
  const isLog = (bytes.readUInt32BE() & ~1) === LOG_MAGIC;
  if (isLogged && !isLog) throw refusal('is damaged');
  if (!isLogged && isLog) throw refusal('belongs to another copy, since this one keeps no such log');
}

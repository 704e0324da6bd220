// Meshwright keeps no write-ahead log, but another SQLite tool may have switched a project to one. The newest commits are
// then in the log alone, and merely reading through SQLite makes, rewrites or deletes files beside the project.

import { closeSync, existsSync, mkdtempSync, openSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import type Sqlite from 'better-sqlite3';
import { InputError } from '../core/model/input-error.ts';
import { companionOf } from './companions.ts';
import { checkPages, connect } from './connection.ts';
import { causeOfFault, codeOf, isForWantOfRoom, READ_ONLY } from './faults.ts';
import { checkedVersion } from './format-check.ts';
import { draftPathFor } from './whole-files.ts';

const COPY_ATTEMPTS = 5;
/** A program that has the log open holds its lock until it closes, so there is little to wait for. */
const FOLD_TIMEOUT_MS = 1000;

/** The checked bytes of the project with its log folded in. That is done on a copy, so neither file is touched. */
export function bytesWithLog(Connection: typeof Sqlite, path: string): Buffer {
  const [file, log] = readTogether(path);
  let folder: string | undefined;
  try {
    folder = mkdtempSync(join(tmpdir(), 'meshwright-'));
    const copyPath = join(folder, 'copy');
    writeFileSync(copyPath, file);
    if (log) writeFileSync(`${copyPath}-wal`, log);
    const copy = connect(Connection, copyPath);
    try {
      copy.pragma('journal_mode = DELETE');
      checkedVersion(Connection, copy, path, false);
      checkPages(copy, path);
    } finally {
      copy.close();
    }
    return readFileSync(copyPath);
  } catch (error) {
    if (folder !== undefined && !isForWantOfRoom(error)) throw error;
    const cause = isForWantOfRoom(error) ? 'there is no room' : causeOfFault(error);
    throw new InputError(`${path}: its write-ahead log is read through a copy in ${tmpdir()}, which failed: ${cause}`);
  } finally {
    if (folder !== undefined) rmSync(folder, { recursive: true, force: true });
  }
}

/** Both files as they were at one moment, though their program may still be writing. */
function readTogether(path: string): [file: Buffer, log: Buffer | undefined] {
  const logPath = companionOf(path, '-wal');
  const state = (): string =>
    [path, logPath]
      .map((each) => statSync(each, { bigint: true, throwIfNoEntry: false }))
      .map((stats) => `${stats?.size}@${stats?.mtimeNs}`)
      .join();
  for (let attempt = 0; attempt < COPY_ATTEMPTS; attempt++) {
    const before = state();
    try {
      const [file, log] = [readFileSync(path), existsSync(logPath) ? readFileSync(logPath) : undefined];
      if (state() === before) return [file, log];
    } catch (error) {
      if (codeOf(error) !== 'ENOENT') throw error;
    }
  }
  throw new InputError(`${path}: another program keeps writing to it. Close that program, and open the project again`);
}

/** Moves the log into the project, which is one file again. Gives the reason if that cannot be done. */
export function foldLog(Connection: typeof Sqlite, path: string): string | undefined {
  const obstacle = whyUnfoldable(path);
  if (obstacle !== undefined) return obstacle;
  const database = connect(Connection, path, FOLD_TIMEOUT_MS);
  try {
    database.pragma('synchronous = EXTRA');
    // SQLite answers with the mode that is in force, whether or not it is the one that was asked for.
    const mode = database.pragma('journal_mode = DELETE', { simple: true });
    return mode === 'delete' ? undefined : 'its write-ahead log could not be moved into it';
  } catch (error) {
    if (/^SQLITE_(BUSY|PROTOCOL)/.test(codeOf(error)))
      return 'another program has it open with a write-ahead log. Close that program, and open the project again';
    const cause = causeOfFault(error);
    if (cause === undefined) throw error;
    return cause;
  } finally {
    database.close();
  }
}

/** Asked first, because SQLite finds out half way, and leaves files behind. */
function whyUnfoldable(path: string): string | undefined {
  const isWritable = (file: string, flag = 'r+'): boolean => {
    try {
      closeSync(openSync(file, flag));
      return true;
    } catch (error) {
      return codeOf(error) === 'ENOENT' || isForWantOfRoom(error);
    }
  };
  const companions = [companionOf(path, '-wal'), companionOf(path, '-shm')];
  const probe = draftPathFor(companions[0]);
  if (!isWritable(path) || !isWritable(probe, 'wx')) return READ_ONLY;
  rmSync(probe, { force: true });
  const locked = companions.find((file) => !isWritable(file));
  return locked && `${basename(locked)} beside it is read-only. Make that file writable, or work on a copy of both`;
}

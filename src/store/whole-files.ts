// New projects and backups, which appear whole or not at all.

import { randomUUID } from 'node:crypto';
import {
  closeSync,
  constants,
  copyFileSync,
  existsSync,
  fsyncSync,
  linkSync,
  openSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { format, parse } from 'node:path';
import { pendingCompanion } from './companions.ts';
import { codeOf } from './faults.ts';

export function draftPathFor(path: string): string {
  return `${path}.${randomUUID().slice(0, 8)}.part`;
}

/** Has `fill` write a file beside `path`, and then gives it that name, unless another has taken the name meanwhile. */
export function publish(path: string, fill: (draftPath: string) => void): void {
  const draftPath = draftPathFor(path);
  try {
    // Made here, because the system says more than SQLite does of a folder that cannot be written to.
    writeFileSync(draftPath, '', { flag: 'wx', mode: 0o666 });
    fill(draftPath);
    try {
      linkSync(draftPath, path);
    } catch {
      // Some drives have no links.
      copyFileSync(draftPath, path, constants.COPYFILE_EXCL);
      sync(path);
    }
  } catch (error) {
    if (codeOf(error) !== 'EEXIST') throw error;
  } finally {
    rmSync(draftPath, { force: true });
  }
}

function sync(path: string): void {
  const file = openSync(path, 'r+');
  try {
    fsyncSync(file);
  } finally {
    closeSync(file);
  }
}

/** No file has the name, nor has one left a log or a journal that would be played into a new one. */
export function isFreeName(path: string): boolean {
  return !existsSync(path) && pendingCompanion(path) === undefined;
}

/** `soc.format-2.meshwright`, which the earlier release opens as it is. An earlier backup is never replaced. */
export function backupPathFor(path: string, version: number): string {
  const { dir, name, ext } = parse(path);
  for (let number = 1; ; number++) {
    const backupPath = format({ dir, name: `${name}.format-${version}${number > 1 ? `-${number}` : ''}`, ext });
    if (isFreeName(backupPath)) return backupPath;
  }
}

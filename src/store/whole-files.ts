// New projects and backups, which appear whole or not at all.

import { randomUUID } from 'node:crypto';
import { constants, copyFileSync, existsSync, linkSync, rmSync, writeFileSync } from 'node:fs';
import { format, parse } from 'node:path';
import { codeOf } from './faults.ts';

/** Has `fill` write a file beside `path`, and then gives it that name, unless another has taken the name meanwhile. */
export function publish(path: string, fill: (draftPath: string) => void): void {
  const draftPath = `${path}.${randomUUID().slice(0, 8)}.part`;
  try {
    // Made here, because the system says more than SQLite does of a folder that cannot be written to.
    writeFileSync(draftPath, '', { flag: 'wx', mode: 0o666 });
    fill(draftPath);
    try {
      linkSync(draftPath, path);
    } catch {
      // Some drives have no links.
      copyFileSync(draftPath, path, constants.COPYFILE_EXCL);
    }
  } catch (error) {
    if (codeOf(error) !== 'EEXIST') throw error;
  } finally {
    rmSync(draftPath, { force: true });
  }
}

/** `soc.format-2.meshwright`, which the earlier release opens as it is. An earlier backup is never replaced. */
export function backupPathFor(path: string, version: number): string {
  const { dir, name, ext } = parse(path);
  for (let number = 1; ; number++) {
    const backupPath = format({ dir, name: `${name}.format-${version}${number > 1 ? `-${number}` : ''}`, ext });
    if (!existsSync(backupPath)) return backupPath;
  }
}

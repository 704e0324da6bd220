import { realpath, stat } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';

/** The same for two paths to one file, even a file that is yet to be written. */
export async function identityOf(path: string, platform = process.platform): Promise<string> {
  const file = await stat(path, { bigint: true }).catch(() => undefined);
  // Some network drives give every file the number 0.
  if (file && file.ino !== 0n) return `${file.dev}:${file.ino}`;
  const folder = await realpath(dirname(path)).catch(() => resolve(dirname(path)));
  const whole = join(folder, basename(path));
  // The usual file systems of Windows and macOS ignore letter case.
  return platform === 'win32' || platform === 'darwin' ? whole.normalize().toLowerCase() : whole;
}

import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { InputError } from '../core/model/input-error.ts';
import type { Files } from '../core/rtl/toolbox.ts';
import { causeOf } from './system-errors.ts';

/** Gives the paths. */
export function writeFiles(folder: string, files: Files): string[] {
  return Object.entries(files).map(([name, text]) => {
    const path = join(folder, name);
    try {
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, text);
    } catch (error) {
      throw new InputError(`${path}: cannot be written (${causeOf(error)}).`);
    }
    return path;
  });
}

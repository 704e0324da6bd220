import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { InputError } from '../core/model/input-error.ts';
import type { Files } from '../core/rtl/toolbox.ts';
import { GENERATED } from '../core/rtl/verilog.ts';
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

/** It overwrites an earlier export, but nobody else's files. */
export function writeRtl(folder: string, files: Files): string[] {
  const taken = Object.keys(files).filter((name) => existsSync(join(folder, name)));
  const isOurs = (name: string): boolean =>
    name.endsWith('.v') && readFileSync(join(folder, name), 'utf8').includes(GENERATED);
  if (taken.length > 0 && !taken.some(isOurs)) {
    throw new InputError(
      `${folder}: it has its own ${taken.join(', ')}, which would be overwritten. Choose another folder.`,
    );
  }
  return writeFiles(folder, files);
}

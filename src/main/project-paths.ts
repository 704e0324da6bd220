import { existsSync } from 'node:fs';
import { basename, extname, join } from 'node:path';
import { PROJECT_EXTENSION } from '../store/project.ts';

export function withoutExtension(path: string): string {
  return basename(path, extname(path));
}

/** A path in `folder` that no file has yet. `title` may come from a dropped file, so only plain characters are kept. */
export function freeProjectPath(folder: string, title: string): string {
  const plain = title.replace(/[^\p{L}\p{N}_.-]+/gu, ' ').replace(/^[. ]+/, '');
  const stem = plain.slice(0, 60).trim() || 'Project';
  for (let number = 1; ; number++) {
    const path = join(folder, `${stem}${number > 1 ? ` ${number}` : ''}.${PROJECT_EXTENSION}`);
    if (!existsSync(path)) return path;
  }
}

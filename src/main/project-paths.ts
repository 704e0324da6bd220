import { basename, extname, join } from 'node:path';
import { PROJECT_EXTENSION } from '../store/project.ts';
import { isFreeName } from '../store/whole-files.ts';

/** Windows takes these for devices, whatever extension follows. */
const DEVICE = /^(con|prn|aux|nul|(com|lpt)[\d¹²³])(?= *(\.|$))/i;

/** In any letter case, as Windows and macOS match it. */
export function hasProjectExtension(path: string): boolean {
  return path.toLowerCase().endsWith(`.${PROJECT_EXTENSION}`);
}

export function withoutExtension(path: string): string {
  return basename(path, extname(path));
}

/** A path in `folder` that no file has yet. `title` may come from a dropped file, so only plain characters are kept. */
export function freeProjectPath(folder: string, title: string): string {
  const plain = title.replace(/[^\p{L}\p{N}_.-]+/gu, ' ').replace(/^[. ]+/, '');
  const stem = plain.slice(0, 60).trim().replace(DEVICE, '$&_') || 'Project';
  for (let number = 1; ; number++) {
    const path = join(folder, `${stem}${number > 1 ? ` ${number}` : ''}.${PROJECT_EXTENSION}`);
    if (isFreeName(path)) return path;
  }
}

import { stat } from 'node:fs/promises';
import { traceMB } from '../core/model/trace-file.ts';
import { checkWork } from '../core/model/work-limits.ts';
import { readTextFile } from './files.ts';

/** One that is too large is refused unread. */
export async function readTraceText(path: string): Promise<string> {
  // Reading says why a file cannot be found.
  const { size } = await stat(path).catch(() => ({ size: 0 }));
  checkWork('traceMB', traceMB(size), `--trace ${path}`, 'Take a shorter part of it.');
  return readTextFile(path);
}

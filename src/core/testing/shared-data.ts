import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';

const root = process.env.MESHWRIGHT_DATA ?? resolve(import.meta.dirname, '../../../../shared/data');

export const hasSharedData = existsSync(root);

/** Says in a suite's title why it is skipped. */
export function needsSharedData(title: string) {
  return hasSharedData ? title : `${title} (skipped: no reference data in ${root})`;
}

export function sharedPath(...parts: string[]) {
  return join(root, ...parts);
}

import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { app } from 'electron';
import { z } from 'zod';

const MAX_RECENT = 8;

function listFile(): string {
  return join(app.getPath('userData'), 'recent-projects.json');
}

function remembered(): string[] {
  try {
    return z.array(z.string()).parse(JSON.parse(readFileSync(listFile(), 'utf8')));
  } catch {
    // The list is a convenience. One that is absent or damaged starts afresh.
    return [];
  }
}

/** Newest first. A project on a drive that is not mounted is left out, but not forgotten. */
export function recentProjectPaths(): string[] {
  return remembered().filter((path) => existsSync(path));
}

export function rememberProject(path: string): void {
  const paths = [path, ...remembered().filter((other) => other !== path)];
  try {
    writeFileSync(listFile(), JSON.stringify(paths.slice(0, MAX_RECENT)));
  } catch (error) {
    // A full disk must not keep a project from being opened.
    console.warn(`The list of recent projects was not saved: ${String(error)}`);
  }
}

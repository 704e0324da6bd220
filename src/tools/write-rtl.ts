import { mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { InputError } from '../core/model/input-error.ts';
import type { Files } from '../core/rtl/toolbox.ts';
import { describeConflicts, planRtlExport } from './plan-rtl-export.ts';
import { formatManifest, hashOf, MANIFEST } from './rtl-manifest.ts';
import { causeOf } from './system-errors.ts';

export interface WrittenRtl {
  /** The paths of the export's files. */
  files: string[];
  /** The paths of an earlier export's files that this one has no use for. */
  removed: string[];
  warnings: string[];
}

export interface WriteRtlOptions {
  /** Gives up the user's edits: in all files, or in those that are named. */
  force?: boolean | string[];
}

/** Makes the folder hold this export and no earlier one. It refuses where a user's work could be lost. */
export function writeRtl(folder: string, files: Files, { force = false }: WriteRtlOptions = {}): WrittenRtl {
  const plan = planRtlExport(folder, files);
  const { write, remove } = plan;
  const isForced = (name: string): boolean => (Array.isArray(force) ? force.includes(name) : force);
  const conflicts = plan.conflicts.filter(({ name }) => !isForced(name));
  const edited = plan.edited.filter((name) => !isForced(name));
  if (conflicts.length > 0) {
    throw new InputError([
      ...describeConflicts(conflicts).map((line) => `${folder}: ${line}`),
      'Nothing was written. Move those files away, choose another folder, or give them up with --force.',
    ]);
  }
  const hashes = new Map(Object.entries(files).map(([name, text]) => [name, hashOf(text)]));
  const changed = [...write, ...plan.edited.filter(isForced)].map((name): [string, string] => [name, files[name]]);
  replaceFiles(folder, [...changed, [MANIFEST, formatManifest(hashes)]], remove);
  const kept = `Your edits of ${edited.join(', ')} are kept, since this export changes nothing there. Delete a file to get it back as generated.`;
  return {
    files: Object.keys(files).map((name) => join(folder, name)),
    removed: remove.map((name) => join(folder, name)),
    warnings: edited.length > 0 ? [kept] : [],
  };
}

/** All are drafted before any is replaced, so a full disk leaves the earlier export whole. They then move in order. */
function replaceFiles(folder: string, changed: [name: string, text: string][], remove: string[]): void {
  let [path, drafts] = [folder, ''];
  try {
    mkdirSync(folder, { recursive: true });
    drafts = mkdtempSync(join(folder, '.meshwright-'));
    changed.forEach(([name, text], at) => {
      mkdirSync(dirname((path = join(folder, name))), { recursive: true });
      writeFileSync(join(drafts, String(at)), text);
    });
    for (const name of remove) rmSync((path = join(folder, name)));
    changed.forEach(([name], at) => renameSync(join(drafts, String(at)), (path = join(folder, name))));
  } catch (error) {
    throw new InputError(`${path}: cannot be written (${causeOf(error)}).`);
  } finally {
    if (drafts) rmSync(drafts, { recursive: true, force: true });
  }
}

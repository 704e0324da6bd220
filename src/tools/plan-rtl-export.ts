// What an export would do to a folder that may be in use.

import { lstatSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../core/model/input-error.ts';
import { FILE_LIST, TESTBENCH_LIST } from '../core/rtl/sources.ts';
import type { Files } from '../core/rtl/toolbox.ts';
import { GENERATED } from '../core/rtl/verilog.ts';
import { hashOf, isPlainName, MANIFEST, parseManifest } from './rtl-manifest.ts';
import { causeOf } from './system-errors.ts';

const ROUTER = /^noc_router_\d+_\d+\.v$/;
const LIBRARY_MODULE = /^mw_\w+\.v$/;
const MOST_NAMED = 12;

const WHOSE = {
  edited: 'edited since it was exported',
  foreign: 'not written by Meshwright',
  unrecorded: 'from an export that left no record, so it may have been edited',
};

/** A file whose content would be lost. */
export interface Conflict {
  name: string;
  whose: keyof typeof WHOSE;
  action: 'overwritten' | 'removed';
}

export interface RtlPlan {
  /** New or changed. Like `remove`, it includes the conflicts. */
  write: string[];
  /** Of an earlier export, and no part of this one. */
  remove: string[];
  /** Edited by the user, where this export has nothing new to say. */
  edited: string[];
  conflicts: Conflict[];
}

export function planRtlExport(folder: string, files: Files): RtlPlan {
  const stray = Object.keys(files).find((name) => !isPlainName(name));
  if (stray !== undefined) throw new InputError(`${folder}: "${stray}" is not the name of a file within it.`);
  const manifest = contentOf(join(folder, MANIFEST));
  const recorded = manifest && parseManifest(manifest);
  const unrecorded = unrecordedFiles(folder, recorded !== undefined);
  const plan: RtlPlan = { write: [], remove: [], edited: [], conflicts: [] };
  for (const name of new Set([...Object.keys(files), ...(recorded?.keys() ?? []), ...unrecorded])) {
    const path = join(folder, name);
    const content = contentOf(path);
    const [found, wanted] = [content && hashOf(content), Object.hasOwn(files, name) ? hashOf(files[name]) : undefined];
    const earlier = recorded?.get(name);
    if (found === wanted) continue;
    if (found !== undefined && wanted !== undefined && wanted === earlier) {
      plan.edited.push(name);
      continue;
    }
    (wanted === undefined ? plan.remove : plan.write).push(name);
    if (found === undefined || (found === earlier && !lstatSync(path).isSymbolicLink())) continue;
    const isOfOldExport = !recorded && unrecorded.length > 0;
    const whose = earlier ? 'edited' : isOfOldExport || unrecorded.includes(name) ? 'unrecorded' : 'foreign';
    plan.conflicts.push({ name, whose, action: wanted === undefined ? 'removed' : 'overwritten' });
  }
  return plan;
}

/** One line for each kind. */
export function describeConflicts(conflicts: Conflict[]): string[] {
  const lineOf = ({ whose, action }: Conflict): string => `Would be ${action} (${WHOSE[whose]})`;
  return [...new Set(conflicts.map(lineOf))].map((line) => {
    const names = conflicts.filter((conflict) => lineOf(conflict) === line).map(({ name }) => name);
    const more = names.length > MOST_NAMED ? ` and ${names.length - MOST_NAMED} more` : '';
    return `${line}: ${names.slice(0, MOST_NAMED).join(', ')}${more}.`;
  });
}

/**
 * Release 0.1.0 wrote no manifest, and left the files of still earlier exports lying. Its top module and its routers
 * carry a mark. Its library modules do not, so they count where such a file is, if a list or a module of ours names them.
 */
function unrecordedFiles(folder: string, hasManifest: boolean): string[] {
  const names = statSync(folder, { throwIfNoEntry: false })?.isDirectory()
    ? attempt(folder, () => readdirSync(folder))
    : [];
  const textOf = (name: string): string => String(contentOf(join(folder, name)) ?? '');
  const marked = names.filter((name) => (name === 'noc.v' || ROUTER.test(name)) && textOf(name).includes(GENERATED));
  if (hasManifest || marked.length === 0) return marked;
  const found = new Set(marked);
  const modules = names.filter((name) => LIBRARY_MODULE.test(name));
  const listed = [FILE_LIST, TESTBENCH_LIST].flatMap((list) => textOf(list).split(/\s+/));
  for (const name of found) {
    const text = textOf(name);
    for (const module of modules)
      if (listed.includes(module) || text.includes(`${module.slice(0, -2)} #(`)) found.add(module);
  }
  return [...found];
}

function contentOf(path: string): Buffer | undefined {
  return attempt(path, () => {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (stats && !stats.isFile()) throw new Error('it is not a file');
    return stats && readFileSync(path);
  });
}

function attempt<Result>(path: string, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    throw new InputError(`${path}: cannot be written (${causeOf(error)}).`);
  }
}

import { access, constants, readFile, stat, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { plainText } from '../core/import/containers/decode-text.ts';
import { parseJson } from '../core/import/parse-json.ts';
import type { InputFile } from '../core/import/sheet.ts';
import { InputError, isInputError } from '../core/model/input-error.ts';
import { isProjectFile } from '../store/header.ts';
import { identityOf } from '../tools/file-identity.ts';
import { causeOf } from '../tools/system-errors.ts';
import { printDiagnostics } from './output.ts';

/** Names every file that cannot be read, not only the first. */
export async function readFiles(
  paths: string[],
  checkSize?: (bytes: number, path: string) => void,
): Promise<InputFile[]> {
  const files: InputFile[] = [];
  const problems: string[] = [];
  for (const path of paths) {
    try {
      checkSize?.((await stat(path)).size, path);
      files.push({ name: path, bytes: await readFile(path) });
    } catch (error) {
      problems.push(isInputError(error) ? error.message : `${path}: cannot be read (${causeOf(error)}).`);
    }
  }
  if (problems.length > 0) throw new InputError(problems);
  return files;
}

export async function readTextFile(path: string): Promise<string> {
  const [file] = await readFiles([path]);
  const { text, warnings } = plainText(file);
  printDiagnostics('warning', warnings);
  return text;
}

export async function readJsonFile(path: string): Promise<unknown> {
  return parseJson(path, await readTextFile(path));
}

/** Refuses, before a long run, outputs that could not be written or would overwrite an input or each other. */
export async function checkOutputs(outputs: Record<string, string | undefined>, inputs: string[]): Promise<void> {
  const uses = new Map<string, string>();
  for (const input of inputs) uses.set(await identityOf(input), 'an input');
  const problems: string[] = [];
  for (const [flag, path] of Object.entries(outputs)) {
    if (path === undefined) continue;
    const identity = await identityOf(path);
    const cause = uses.has(identity)
      ? `it is also ${uses.get(identity)}`
      : await whyUnwritable(path, flag === '--project');
    if (cause) problems.push(`${flag} ${path}: cannot be written (${cause}).`);
    uses.set(identity, `the file of ${flag}`);
  }
  if (problems.length > 0) throw new InputError(problems);
}

async function whyUnwritable(path: string, isForProject: boolean): Promise<string | undefined> {
  const existing = await stat(path || '.').catch(() => undefined);
  if (existing?.isDirectory() || /[\\/]$/.test(path)) return 'it is a folder';
  if (!isForProject && isProjectFile(path)) return 'it is a project, and those are never overwritten';
  const folder = await stat(dirname(path)).catch(() => undefined);
  if (!folder?.isDirectory()) return `there is no folder ${dirname(path)}`;
  return access(existing ? path : dirname(path), constants.W_OK).then(() => undefined, causeOf);
}

export async function writeOutput(path: string, content: string | Uint8Array): Promise<void> {
  try {
    await writeFile(path, content);
  } catch (error) {
    throw new InputError(`${path}: cannot be written (${causeOf(error)}).`);
  }
  process.stderr.write(`Wrote ${path}\n`);
}

// What a command of the manual must leave in its folder.

import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { extname, join } from 'node:path';
import { read, utils } from '@e965/xlsx';
import { expect } from 'vitest';
import { parseDesign } from '../../core/design/parse-design.ts';
import { synthesisSchema } from '../../core/model/rtl-result.ts';
import { technologySchema } from '../../core/model/technology.ts';
import { isLabJob } from '../../core/model/lab-run.ts';
import { readLabRun } from '../../store/lab-runs.ts';
import { openProject } from '../../store/project.ts';

const OUTPUT_FLAGS = [
  '--out',
  '--report',
  '--xlsx',
  '--csv',
  '--svg',
  '--plot',
  '--template',
  '--rtl',
  '--def',
  '--switches',
];
/** The others only read a project. */
const RECORDING_COMMANDS = ['design', 'cmp'];
const JSON_READERS = {
  synthesize: synthesisSchema.parse,
  calibrate: technologySchema.parse,
  technology: technologySchema.parse,
};
export const NO_VALUE = /\bundefined\b|\bNaN\b|\[object/;

export function outputsNamedBy({ args, valueOf, redirectedTo }) {
  const flags =
    RECORDING_COMMANDS.includes(args[0]) || isLabJob(args[0]) ? [...OUTPUT_FLAGS, '--project'] : OUTPUT_FLAGS;
  // To `verify`, --rtl is a switch.
  const named = flags.filter((flag) => args[0] !== 'verify' || flag !== '--rtl').map(valueOf);
  return [...named, redirectedTo].filter(Boolean);
}

/** A hash for each entry of a folder. */
export function contentsOf(folder: string): Record<string, string> {
  const hashOf = (path) =>
    createHash('sha1')
      .update(statSync(path).isDirectory() ? JSON.stringify(contentsOf(path)) : readFileSync(path))
      .digest('hex');
  return Object.fromEntries(readdirSync(folder).map((name) => [name, hashOf(join(folder, name))]));
}

/** Opens a file as what its name says that it is, and a folder file by file. */
export async function expectWellFormed(path: string, commandName: string): Promise<void> {
  if (statSync(path).isDirectory()) {
    const names = readdirSync(path).filter((name) => !name.startsWith('.'));
    expect(names, path).not.toEqual([]);
    for (const name of names) await expectWellFormed(join(path, name), commandName);
    return;
  }
  const text = readFileSync(path, 'utf8');
  switch (extname(path)) {
    case '.meshwright': {
      const project = await openProject(path, { readOnly: true });
      const isSound = isLabJob(commandName)
        ? readLabRun(project, project.listRuns().at(-1).id).job === commandName
        : project.readRevision(project.listRevisions().at(-1).id).result.verified;
      project.close();
      return expect(isSound, path).toBe(true);
    }
    case '.xlsx':
      return expect(utils.sheet_to_csv(read(readFileSync(path)).Sheets.Flows), path).toMatch(/Source,Destination/);
    case '.json':
      return expect(() => (JSON_READERS[commandName] ?? parseDesign)(JSON.parse(text)), path).not.toThrow();
    case '.html':
      expect(text, path).toMatch(/^<!doctype html>.*<svg.*<\/html>\s*$/is);
      expect(text, path).not.toContain('<script');
      break;
    case '.svg':
      expect(text, path).toMatch(/^<svg [^>]*xmlns=.*<text.*<\/svg>\s*$/s);
      break;
    case '.v':
      expect(text, path).toMatch(/^module \w+.*^endmodule/ms);
      break;
    default:
      expect(text, path).toMatch(/\w/);
  }
  expect(text, path).not.toMatch(NO_VALUE);
}

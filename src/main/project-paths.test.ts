import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { freeProjectPath, hasProjectExtension } from './project-paths.ts';

const folder = mkdtempSync(join(tmpdir(), 'meshwright-'));
afterAll(() => rmSync(folder, { recursive: true }));

test('a new project never takes the path of an existing one', () => {
  writeFileSync(join(folder, 'soc.meshwright'), '');
  writeFileSync(join(folder, 'soc 2.meshwright'), '');
  expect(freeProjectPath(folder, 'soc')).toBe(join(folder, 'soc 3.meshwright'));
});

test.each([
  ['../../up', 'up'],
  ['a\\b:c', 'a b c'],
  ['Übertragung v1.2', 'Übertragung v1.2'],
  ['..', 'Project'],
  ['AUX', 'AUX_'],
  ['com1.v2', 'com1_.v2'],
  ['control', 'control'],
])('the title %s gives the plain name %s inside the folder', (title, stem) => {
  expect(freeProjectPath(folder, title)).toBe(join(folder, `${stem}.meshwright`));
});

test('a project is known by its extension in any letter case', () => {
  expect(['a.meshwright', 'A.MESHWRIGHT', 'meshwright'].map(hasProjectExtension)).toEqual([true, true, false]);
});

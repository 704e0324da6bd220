import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { importText } from './testing/sample-files.ts';

it('imports every table in the manual without a warning', () => {
  const manual = readFileSync(new URL('../../../docs/import.md', import.meta.url), 'utf8');
  const imported = [...manual.matchAll(/```csv\n(.*?)```/gs)].map(([, text]) => importText(text));
  expect(imported.map(({ flows, warnings }) => [flows.length, warnings])).toEqual([
    [4, []],
    [6, []],
    [2, []],
    [1, []],
  ]);
});

import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { LastFolder } from './last-folder.ts';

const home = mkdtempSync(join(tmpdir(), 'meshwright-'));
afterAll(() => rmSync(home, { recursive: true }));

test('a dialog starts where the last one ended, in a later run too, for as long as that folder exists', () => {
  const [inNewRun, chip] = [() => new LastFolder(join(home, 'record'), home), join(home, 'chip')];
  expect(inNewRun().pathOf()).toBe(home);
  mkdirSync(chip);
  inNewRun().remember(chip);
  expect(inNewRun().pathOf('a.svg')).toBe(join(chip, 'a.svg'));
  expect(inNewRun().pathOf(join(home, 'b.html'))).toBe(join(home, 'b.html'));
  rmSync(chip, { recursive: true });
  expect(inNewRun().pathOf()).toBe(home);
});

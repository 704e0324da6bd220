import { linkSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, it } from 'vitest';
import { identityOf } from './file-identity.ts';
import { searchOptions } from './programs.ts';
import { causeOf } from './system-errors.ts';

const folder = mkdtempSync(join(tmpdir(), 'meshwright-'));
afterAll(() => rmSync(folder, { recursive: true }));
const areOne = async (a, b, platform?) =>
  (await identityOf(join(folder, a), platform)) === (await identityOf(join(folder, b), platform));

it('knows one file under two names', async () => {
  for (const name of ['in.csv', 'other.csv']) writeFileSync(join(folder, name), '');
  linkSync(join(folder, 'in.csv'), join(folder, 'link.csv'));
  symlinkSync(folder, join(folder, 'here'), 'junction');
  expect(await areOne('in.csv', 'link.csv')).toBe(true);
  expect(await areOne('new.json', 'here/new.json')).toBe(true);
  expect(await areOne('in.csv', 'other.csv')).toBe(false);
});

it('takes two new files that differ in letter case for one, except on Linux', async () => {
  const answers = ['win32', 'darwin', 'linux'].map((platform) => areOne('new.json', 'New.JSON', platform));
  expect(await Promise.all(answers)).toEqual([true, true, false]);
});

it("looks in Homebrew's folders on macOS, and for no batch file on Windows", () => {
  expect(searchOptions('darwin', '/usr/bin').path).toBe('/usr/bin:/opt/homebrew/bin:/usr/local/bin');
  expect(searchOptions('win32', 'C:\\bin')).toEqual({ path: 'C:\\bin', pathExt: '.EXE;.COM' });
  expect(searchOptions('linux', '/usr/bin')).toEqual({ path: '/usr/bin' });
});

it('says what to do about a file that Windows has locked', () => {
  expect(causeOf(Object.assign(new Error('EBUSY: resource busy or locked'), { code: 'EBUSY' }))).toContain('close it');
});

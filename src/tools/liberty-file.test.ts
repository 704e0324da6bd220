import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { afterAll, expect, it } from 'vitest';
import { saved, savings, titles } from '../core/import/testing/saved-text.ts';
import { copyLiberty } from './liberty-file.ts';

const folder = mkdtempSync(join(tmpdir(), 'meshwright-'));
afterAll(() => rmSync(folder, { recursive: true }));

async function copied(bytes) {
  writeFileSync(join(folder, 'a.lib'), bytes);
  await copyLiberty(join(folder, 'a.lib'), join(folder, 'b.lib'));
  return readFileSync(join(folder, 'b.lib'), 'utf8');
}

it('gives Yosys plain text on the same lines, however the library is saved', async () => {
  const property = fc.asyncProperty(titles, savings, fc.boolean(), async (title, way, isPacked) => {
    const bytes = saved([...title, '/* was library (old) { */', 'library (a) {', 'values (\\ ', '"1");', '}'], way);
    const text = await copied(isPacked ? gzipSync(bytes) : bytes);
    expect(text.trimEnd()).toBe(`${'\n'.repeat(title.length + 1)}library (a) {\nvalues (\\\n"1");\n}`);
  });
  await fc.assert(property, { seed: 1, numRuns: 60 });
});

it('refuses a packed library that is cut short', async () => {
  await expect(copied(gzipSync('library (a) {}').subarray(0, 15))).rejects.toThrow(
    'a.lib: cannot be read (it is damaged',
  );
});

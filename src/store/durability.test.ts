import { join } from 'node:path';
import { expect, test } from 'vitest';
import { checkHolds, killWriters, runWriter } from './testing/killed-writers.ts';
import { copyOfFixture, inTemporaryFolder } from './testing/records.ts';

test('a writer that is killed at any moment leaves a sound file with all that it acknowledged', async () => {
  await expect(killWriters(8, 1)).resolves.toMatchObject({ kills: 8 });
});

test.each(['create', 'migrate'])('processes that %s one project at once, and write to it, lose nothing', (start) =>
  inTemporaryFolder(async (folder) => {
    const path = join(folder, 'p.meshwright');
    if (start === 'migrate') copyOfFixture(2, path);
    const written = (await Promise.all(['a', 'b', 'c'].map((prefix) => runWriter(path, prefix, 15)))).flat();
    expect(new Set(written.map(([id]) => id)).size).toBe(45);
    await checkHolds(path, written);
  }),
);

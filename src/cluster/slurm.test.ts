// Against scripts that stand in for Slurm's commands, and print what its manual pages say.

import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, afterEach, beforeEach, expect, it, vi } from 'vitest';
import { parseSbatchOptions } from './options.ts';
import { readStates, submitArray } from './slurm.ts';

const folder = mkdtempSync(join(tmpdir(), 'meshwright-'));
const script = (name, lines) => writeFileSync(join(folder, name), `#!/bin/sh\n${lines}\n`, { mode: 0o755 });
beforeEach(() => {
  for (const name of ['sbatch', 'squeue', 'scancel']) script(name, 'exit 1');
  vi.stubEnv('PATH', folder);
});
afterEach(() => vi.unstubAllEnvs());
afterAll(() => rmSync(folder, { recursive: true }));

it("keeps from sbatch the variables that would make it wait, or divert a task's errors", async () => {
  for (const name of ['WAIT', 'ERROR', 'ACCOUNT']) vi.stubEnv(`SBATCH_${name}`, name);
  script('sbatch', `echo "$SBATCH_WAIT,$SBATCH_ERROR,$SBATCH_ACCOUNT" > '${folder}/seen'; echo '7;far'`);
  expect(await submitArray('/run', [1], { words: [] })).toEqual({ jobId: '7', cluster: 'far', folder: '/run' });
  expect(readFileSync(join(folder, 'seen'), 'utf8')).toBe(',,ACCOUNT\n');
});

it('loses no option of its own to a last one that lacks its value', async () => {
  script('sbatch', `shift 3; echo "$*" > '${folder}/seen'; echo 7`);
  await submitArray('/run', [1, 2], parseSbatchOptions(['--comment']));
  expect(readFileSync(join(folder, 'seen'), 'utf8')).toMatch(/^--array=1-2 .* --parsable /);
});

it('follows a task whose reason holds a bar, and none of another folder', async () => {
  script('squeue', `echo '1|PENDING|no a|b nodes|/r|un'; echo '2|RUNNING|None|/other'`);
  expect([...(await readStates({ jobId: '7', folder: '/r|un' }))]).toEqual([
    [1, { state: 'PENDING', reason: 'no a|b nodes' }],
  ]);
});

it.each(['--out=log', '--err log', '--test', '--wra=true', '--arr=1', '-HW', '-vQ', '--'])(
  'refuses %s, which is short for an option that cannot be used',
  (text) => {
    expect(() => parseSbatchOptions([text])).toThrow('cannot be used');
  },
);

it('takes options that only look like those', () => {
  const words = ['--wait-all-nodes=1', '--qos=a', '-Aa', '-pdebug', '-H', '--exclusive'];
  expect(parseSbatchOptions(words).words).toEqual(words);
});

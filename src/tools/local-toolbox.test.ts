import { chmodSync, existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { localToolbox } from './local-toolbox.ts';
import { RESOURCES } from './testing/rtl-tools.ts';
import { writeFiles } from './write-folder.ts';

let folder;
beforeEach(() => void (folder = mkdtempSync(join(tmpdir(), 'meshwright-'))));
afterEach(() => {
  vi.unstubAllEnvs();
  rmSync(folder, { recursive: true });
});

function fakeYosys(version, rest = '') {
  const [path] = writeFiles(folder, { yosys: `#!/bin/sh\n[ "$1" = -V ] && echo "Yosys ${version}" && exit\n${rest}` });
  chmodSync(path, 0o755);
  vi.stubEnv('PATH', `${folder}:${process.env.PATH}`);
}

const withYosys = (liberty, work = vi.fn()) =>
  localToolbox({ resources: RESOURCES, liberty: join(folder, liberty) }).withTool('yosys', work);

it('names a tool that is missing or too old', async () => {
  fakeYosys('0.9');
  await expect(withYosys('a.lib')).rejects.toThrow('This needs Yosys 0.23 or later, and the path has 0.9.');
  vi.stubEnv('PATH', folder);
  await expect(localToolbox({ resources: RESOURCES }).withTool('verilator', vi.fn())).rejects.toThrow(
    /needs Verilator.*apt install verilator make g\+\+/,
  );
});

it('names a cell library that is missing, or is none', async () => {
  fakeYosys('0.40');
  await expect(withYosys('a.lib')).rejects.toThrow('a.lib: cannot be read (no such file');
  await expect(withYosys('yosys')).rejects.toThrow('yosys: this is not a Liberty file');
});

it('leaves no program and no file behind when the work fails', async () => {
  fakeYosys('0.40', `sleep 60 & echo "$! $PWD" > ${folder}/started; wait`);
  writeFiles(folder, { 'a; b.lib': 'library (a) {}' });
  const started = () => readFileSync(join(folder, 'started'), 'utf8').trim().split(' ');
  const work = async (scratch) => {
    void scratch.run('yosys', []);
    await vi.waitFor(() => expect(started()).toHaveLength(2), 20_000);
    throw new Error('Enough.');
  };
  await expect(withYosys('a; b.lib', work)).rejects.toThrow('Enough.');
  const [pid, scratch] = started();
  expect(existsSync(scratch)).toBe(false);
  const isAlive = () => existsSync(`/proc/${pid}`) && !/\) Z/.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
  await vi.waitFor(() => expect(isAlive()).toBe(false), 20_000);
});

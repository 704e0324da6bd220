// Plain JavaScript with no dependencies: on a fresh clone this runs on the system's Node, before Node 24 is there.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const root = join(import.meta.dirname, '..');
const modules = join(root, 'node_modules');
const stamp = join(modules, '.package-lock.sha256');
const lockHash = createHash('sha256')
  .update(readFileSync(join(root, 'package-lock.json')))
  .digest('hex');

if (!existsSync(stamp) || readFileSync(stamp, 'utf8') !== lockHash) {
  console.error('Installing the npm packages…');
  // `npm ci` would first delete node_modules, and with it the Node that is running this script.
  const command = existsSync(modules) ? 'npm install --no-save' : 'npm ci';
  // The warnings would be about the system's Node, which none of the packages is going to run on.
  const { status } = spawnSync(`${command} --include=dev --loglevel=error`, {
    cwd: root,
    shell: true,
    env: { ...process.env, MESHWRIGHT_SKIP_PREPARE: '1' },
    stdio: ['ignore', 2, 2],
  });
  if (status !== 0) {
    console.error('The packages could not be installed. Mend the cause above, delete node_modules and try again.');
    process.exit(1);
  }
  writeFileSync(stamp, lockHash);
}

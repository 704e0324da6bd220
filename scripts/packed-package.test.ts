import { join } from 'node:path';
import { ROOT } from './commands.ts';
import { output, testInstalledPackage } from './testing/installed-package.ts';

testInstalledPackage((scratch) => {
  // `npm test` has built the rest, and other tests are using that build.
  const env = { ...process.env, PATH: process.env.PATH ?? '', MESHWRIGHT_SKIP_PREPARE: '1' };
  output('npm', ['run', 'build:types'], ROOT, env);
  return join(scratch, output('npm', ['pack', '--silent', '--pack-destination', scratch], ROOT, env).trim());
});

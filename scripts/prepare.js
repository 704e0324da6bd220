// npm runs this before it packs the package, and when it installs it from git. Like install-packages.js, it may be on
// the system's Node.
import { spawnSync } from 'node:child_process';
import { existsSync, realpathSync } from 'node:fs';
import { join } from 'node:path';

/** Asked to install from git for all users, npm links the package to a clone that it is about to delete. */
function isDoomedLink() {
  const installed = join(process.env.npm_config_global_prefix ?? '', 'lib/node_modules/meshwright');
  return process.cwd().includes('git-clone') && existsSync(installed) && realpathSync(installed) === process.cwd();
}

if (isDoomedLink()) {
  console.error('To install from git with --global, add --install-links.');
  process.exitCode = 1;
} else if (process.env.MESHWRIGHT_SKIP_PREPARE !== '1') {
  // npm hands its settings down, and these would keep the build's tools from being installed here.
  const env = Object.entries(process.env).filter(([name]) => !/^npm_config_(global|location|dry.run)$/i.test(name));
  // Standard output is npm's: `npm pack` prints the tarball's name there.
  const { status } = spawnSync('npm run --silent build && npm run --silent build:types', {
    shell: true,
    stdio: ['ignore', 2, 2],
    env: Object.fromEntries(env),
  });
  process.exitCode = status ?? 1;
}

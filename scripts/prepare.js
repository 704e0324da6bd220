// npm runs this before it packs the package, and when it installs it from git. Like install-packages.js, it may be on
// the system's Node.
import { spawnSync } from 'node:child_process';

// It also runs after any install in the checkout, where our own scripts have no use for a build.
if (process.env.MESHWRIGHT_SKIP_PREPARE !== '1') {
  // Standard output is npm's: `npm pack` prints the tarball's name there.
  const { status } = spawnSync('npm run --silent build && npm run --silent build:types', {
    shell: true,
    stdio: ['ignore', 2, 2],
    // `npm install --global` hands its settings down, and they would send the build's tools to the wrong place.
    env: Object.fromEntries(
      Object.entries(process.env).filter(([name]) => !/^npm_config_(global|location|dry.run)$/i.test(name)),
    ),
  });
  process.exitCode = status ?? 1;
}

// Runs Playwright on the built app. Arguments go to Playwright.
import { spawnSync } from 'node:child_process';
import { exitWith, SetupError, statusOf } from './commands.ts';
import { hasDisplay } from './display.ts';
import { prepareRuntime, type Runtime } from './electron-runtime.ts';
import { APP_PACKAGES, ensureSystemPackages, VIRTUAL_DISPLAY_PACKAGES } from './system-packages.ts';

const isLinux = process.platform === 'linux';

function hasXvfb(): boolean {
  return isLinux && spawnSync('xvfb-run', ['--help']).error === undefined;
}

async function setUp(): Promise<Runtime> {
  ensureSystemPackages([...APP_PACKAGES, ...VIRTUAL_DISPLAY_PACKAGES]);
  if (!hasXvfb() && !hasDisplay()) throw new SetupError('There is neither a display nor xvfb-run.');
  return prepareRuntime();
}

await exitWith(async () => {
  let runtime: Runtime;
  try {
    runtime = await setUp();
  } catch (error) {
    if (!(error instanceof SetupError) || process.env.CI) throw error;
    console.error(`SKIPPED: the tests of the app. ${error.message}`);
    return 0;
  }
  console.error(`Testing the app on ${runtime.description}.`);
  // From version 38 on, Electron would open on a Wayland desktop, and not on the virtual display.
  const session = hasXvfb() && { XDG_SESSION_TYPE: 'x11', WAYLAND_DISPLAY: undefined };
  const options = { env: { ...process.env, ...session, MESHWRIGHT_RUNTIME: JSON.stringify(runtime) } };
  const args = ['test', ...process.argv.slice(2)];
  return hasXvfb()
    ? statusOf('xvfb-run', ['--auto-servernum', '--server-args=-screen 0 1920x1200x24', 'playwright', ...args], options)
    : statusOf('playwright', args, options);
});

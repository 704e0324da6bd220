import { exitWith, mustRun, statusOf } from './commands.ts';
import { hasDisplay } from './display.ts';
import { prepareRuntime } from './electron-runtime.ts';
import { APP_PACKAGES, ensureSystemPackages } from './system-packages.ts';

const EXAMPLE_COMMAND = ['design', '--example', 'modem', '--report', 'modem-report.html'];

await exitWith(async () => {
  mustRun('npm', ['run', '--silent', 'build']);
  if (!hasDisplay()) {
    console.error(`There is no display, so the app cannot open. Running: meshwright ${EXAMPLE_COMMAND.join(' ')}\n`);
    return statusOf(process.execPath, ['out/cli/meshwright.js', ...EXAMPLE_COMMAND]);
  }
  ensureSystemPackages(APP_PACKAGES);
  const { executablePath, args } = await prepareRuntime();
  // Terminals inside other Electron programs may set this, and it would turn ours into a plain Node.
  const { ELECTRON_RUN_AS_NODE, ...env } = process.env;
  return statusOf(executablePath, [...args, ...process.argv.slice(2)], { env });
});

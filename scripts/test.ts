import { rmSync } from 'node:fs';
import { exitWith, mustRun, outcomeOf, SetupError } from './commands.ts';
import {
  APP_PACKAGES,
  ensureSystemPackages,
  RTL_PACKAGES,
  SLURM_PACKAGES,
  VIRTUAL_DISPLAY_PACKAGES,
} from './system-packages.ts';
import { PLAYWRIGHT_REPORT, VITEST_REPORT } from './test-counts.ts';

await exitWith(async () => {
  for (const report of [VITEST_REPORT, PLAYWRIGHT_REPORT]) rmSync(report, { force: true });
  try {
    ensureSystemPackages([...APP_PACKAGES, ...VIRTUAL_DISPLAY_PACKAGES, ...RTL_PACKAGES, ...SLURM_PACKAGES]);
  } catch (error) {
    if (!(error instanceof SetupError) || process.env.CI) throw error;
    console.error(`The tests that need them are skipped. ${error.message}`);
  }
  mustRun('npm', ['run', '--silent', 'build']);
  const reporters = ['--reporter=default', '--reporter=json', `--outputFile.json=${VITEST_REPORT}`];
  console.log('Running the unit tests and the tests of the app side by side. Each reports when it ends.');
  // The app's tests wait on a clock, and the unit tests do not.
  const outcomes = await Promise.all(
    [outcomeOf('vitest', ['run', ...reporters], true), outcomeOf(process.execPath, ['scripts/test-app.ts'])].map(
      async (running) => {
        const { passed, output } = await running;
        process.stdout.write(output);
        return passed;
      },
    ),
  );
  return outcomes.every(Boolean) ? 0 : 1;
});

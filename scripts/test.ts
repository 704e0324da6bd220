import { rmSync } from 'node:fs';
import { exitWith, mustRun, statusOf } from './commands.ts';
import { PLAYWRIGHT_REPORT, VITEST_REPORT } from './test-counts.ts';

await exitWith(() => {
  for (const report of [VITEST_REPORT, PLAYWRIGHT_REPORT]) rmSync(report, { force: true });
  mustRun('npm', ['run', '--silent', 'build']);
  const reporters = ['--reporter=default', '--reporter=json', `--outputFile.json=${VITEST_REPORT}`];
  const unitStatus = statusOf('vitest', ['run', ...reporters]);
  const appStatus = statusOf(process.execPath, ['scripts/test-app.ts']);
  return unitStatus || appStatus;
});

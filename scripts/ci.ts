// Runs every check and every test, and ends with one line of counts.
import { existsSync, readFileSync } from 'node:fs';
import { exitWith, outcomeOf, statusOf } from './commands.ts';
import {
  forbiddenSkips,
  PLAYWRIGHT_REPORT,
  playwrightResults,
  VITEST_REPORT,
  vitestResults,
  type TestResult,
} from './test-counts.ts';

const CHECKS = ['typecheck', 'check:format', 'check:imports', 'lint'];

/** Prints a script's output in one piece when it ends. */
async function passes(script: string, yields = false): Promise<boolean> {
  const { passed, output } = await outcomeOf('npm', ['run', '--silent', script], yields);
  process.stdout.write(`\n== npm run ${script}\n${output}`);
  return passed;
}

/** They run beside the tests, in the time that those leave over. */
async function failedChecks(): Promise<string[]> {
  const failed: string[] = [];
  for (const script of CHECKS) if (!(await passes(script, true))) failed.push(`npm run ${script}`);
  return failed;
}

function resultsIn(path: string, read: (report: unknown) => TestResult[]): TestResult[] {
  const results = existsSync(path) ? read(JSON.parse(readFileSync(path, 'utf8'))) : [];
  return results.length > 0 ? results : [{ title: `no test was reported in ${path}`, status: 'failed' }];
}

await exitWith(async () => {
  // Checks and tests alike build the kernel if it is out of date, which two need not do at once.
  statusOf('node', ['scripts/build-kernel.ts']);
  console.log('Running the checks and the tests side by side. Each reports when it ends.');
  const [failures, testsPassed] = await Promise.all([failedChecks(), passes('test')]);
  const results = [...resultsIn(VITEST_REPORT, vitestResults), ...resultsIn(PLAYWRIGHT_REPORT, playwrightResults)];
  const having = (wanted: TestResult['status']): TestResult[] => results.filter(({ status }) => status === wanted);
  const forbidden = forbiddenSkips(results);
  failures.push(...having('failed').map(({ title }) => title));
  failures.push(...forbidden.map(({ title }) => `${title} (may not skip in CI)`));
  // A runner can also fail outside any test, as on an unhandled rejection.
  if (!testsPassed && having('failed').length === 0) failures.push('npm test');

  console.log();
  for (const failure of failures) console.log(`Failed: ${failure}`);
  const skipped = having('skipped').length - forbidden.length;
  console.log(`${having('passed').length} passed, ${failures.length} failed${skipped ? `, ${skipped} skipped` : ''}`);
  return failures.length === 0 ? 0 : 1;
});

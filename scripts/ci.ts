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

/** The slowest first, so that the two lanes end at about the same time. */
const CHECKS = ['lint', 'typecheck', 'check:format', 'check:imports'];

/** Runs the checks two at a time, and prints each one's output in one piece when it ends. */
async function failedChecks(): Promise<string[]> {
  // Three of the checks build the kernel if it is out of date, which two must not do at once.
  const failed = statusOf('node', ['scripts/build-kernel.ts']) === 0 ? [] : ['node scripts/build-kernel.ts'];
  const waiting = CHECKS.values();
  const lane = async (): Promise<void> => {
    for (const script of waiting) {
      const { passed, output } = await outcomeOf('npm', ['run', '--silent', script]);
      process.stdout.write(`\n== npm run ${script}\n${output}`);
      if (!passed) failed.push(`npm run ${script}`);
    }
  };
  await Promise.all([lane(), lane()]);
  return failed;
}

function passes(script: string): boolean {
  console.log(`\n== npm run ${script}`);
  return statusOf('npm', ['run', '--silent', script]) === 0;
}

function resultsIn(path: string, read: (report: unknown) => TestResult[]): TestResult[] {
  const results = existsSync(path) ? read(JSON.parse(readFileSync(path, 'utf8'))) : [];
  return results.length > 0 ? results : [{ title: `no test was reported in ${path}`, status: 'failed' }];
}

await exitWith(async () => {
  const failures = await failedChecks();
  const testsPassed = passes('test');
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

import { join } from 'node:path';
import { z } from 'zod';
import { ROOT } from './commands.ts';

export const VITEST_REPORT = join(ROOT, '.cache/reports/vitest.json');
export const PLAYWRIGHT_REPORT = join(ROOT, '.cache/reports/playwright.json');

export interface TestResult {
  title: string;
  status: 'passed' | 'failed' | 'skipped';
}

const vitestSchema = z.object({
  testResults: z.array(
    z.object({
      name: z.string(),
      status: z.string(),
      assertionResults: z.array(z.object({ fullName: z.string(), status: z.string() })),
    }),
  ),
});

const playwrightSuiteSchema = z.object({
  title: z.string().default(''),
  specs: z.array(z.object({ title: z.string(), tests: z.array(z.object({ status: z.string() })) })).default([]),
  get suites() {
    return z.array(playwrightSuiteSchema).optional();
  },
});

export function vitestResults(report: unknown): TestResult[] {
  return vitestSchema.parse(report).testResults.flatMap((file) => {
    const results = file.assertionResults.map(({ fullName, status }): TestResult => {
      return { title: fullName, status: status === 'passed' || status === 'failed' ? status : 'skipped' };
    });
    // A file that fails to load, or fails in a hook, has no failed test to show for it.
    const failedAsAWhole = file.status === 'failed' && results.every(({ status }) => status !== 'failed');
    return failedAsAWhole ? [...results, { title: file.name, status: 'failed' as const }] : results;
  });
}

export function playwrightResults(report: unknown, outerTitle = ''): TestResult[] {
  const { title, specs, suites = [] } = playwrightSuiteSchema.parse(report);
  const prefix = `${outerTitle} ${title}`.trim();
  const own = specs.flatMap((spec) =>
    spec.tests.map(({ status }): TestResult => ({
      title: `${prefix} ${spec.title}`,
      status: status === 'expected' ? 'passed' : status === 'skipped' ? 'skipped' : 'failed',
    })),
  );
  return [...own, ...suites.flatMap((suite) => playwrightResults(suite, prefix))];
}

/** In CI a test may skip for one reason only, which `needsSharedData` writes into its title. */
export function forbiddenSkips(results: TestResult[]): TestResult[] {
  return results.filter(({ title, status }) => status === 'skipped' && !title.includes('no reference data'));
}

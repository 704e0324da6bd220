import { expect, test } from 'vitest';
import { forbiddenSkips, playwrightResults, vitestResults } from './test-counts.ts';

test('a Vitest file that cannot load counts as a failure, and a failed test only once', () => {
  const testResults = [
    { name: 'broken.test.ts', status: 'failed', assertionResults: [] },
    { name: 'a.test.ts', status: 'failed', assertionResults: [{ fullName: 'adds', status: 'failed' }] },
    { name: 'b.test.ts', status: 'passed', assertionResults: [{ fullName: 'later', status: 'todo' }] },
  ];
  expect(vitestResults({ testResults })).toEqual([
    { title: 'broken.test.ts', status: 'failed' },
    { title: 'adds', status: 'failed' },
    { title: 'later', status: 'skipped' },
  ]);
});

test("Playwright's tests are found in nested suites, and a flaky one has failed", () => {
  const spec = (title: string, status: string) => ({ title, tests: [{ status }] });
  const inner = { title: 'inner', specs: [spec('wavers', 'flaky')] };
  expect(
    playwrightResults({ suites: [{ title: 'file', specs: [spec('opens', 'expected')], suites: [inner] }] }),
  ).toEqual([
    { title: 'file opens', status: 'passed' },
    { title: 'file inner wavers', status: 'failed' },
  ]);
});

test('only a want of reference data excuses a skip', () => {
  const excused = { title: 'graphs (skipped: no reference data in /data) fit', status: 'skipped' } as const;
  const other = { title: 'synthesis (skipped: no yosys)', status: 'skipped' } as const;
  expect(forbiddenSkips([excused, other])).toEqual([other]);
});

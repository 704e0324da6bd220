import { expect, FRESH, test, type App } from './app.ts';

const JOB = { timeout: 60_000 };
const field = (app: App, label: string) => app.page.getByRole('form').getByLabel(label, { exact: true });

async function press(app: App, button: string) {
  await app.button(button).click();
  await expect(app.button(button)).toBeEnabled(JOB);
}

test("a paper is rerun, and the Lab's runs are stored with no project, compared and opened", FRESH, async ({ app }) => {
  await app.goTo('Lab');
  await app.button('Papers').click();
  await app.page.getByRole('radio', { name: /^bidor/ }).check();
  await app.page.getByLabel('Quick').check();
  await press(app, 'Rerun');
  await expect(app.page.getByRole('region', { name: 'Ending' })).toContainText('Not reproducible', JOB);
  await expect(app.page.getByRole('table', { name: 'Claims' })).toContainText('+42.9%');
  await expect(app.page.getByRole('region', { name: 'Why' })).toContainText('N-Rank');
  await expect(app.page.getByText('BiDOR, the paper').first()).toBeVisible();
  await app.picture('paper');

  await app.button('Curves').click();
  await app.page.getByText('Run length and seed').click();
  await field(app, 'Mesh').fill('5x5');
  await field(app, 'Measure').fill('1000');
  for (const routing of ['xy', 'bidor']) {
    await field(app, 'Routing').selectOption(routing);
    await press(app, 'Sweep');
  }
  await expect(app.page.getByRole('note')).toContainText('bidor falls back to XY for all of the traffic', JOB);
  await app.picture('fallback');

  await app.page.reload();
  await app.goTo('Lab');
  await app.button('Stored').click();
  await expect(app.page.getByRole('list', { name: 'Stored runs' }).getByRole('listitem')).toHaveCount(3);
  for (const run of [2, 3]) await app.page.getByLabel(`Compare Lab run ${run}`).check();
  await expect(app.page.getByRole('table', { name: 'Settings that differ' }).getByRole('row')).toHaveText([
    /Lab run 2.*Lab run 3/,
    /routing\s*xy\s*bidor/,
  ]);
  await app.picture('stored-runs');
  await app.button('Open Lab run 3').click();
  await expect(field(app, 'Routing')).toHaveValue('bidor');
  await expect(app.rows('Points').first()).toBeVisible();
  await app.button('Stored').click();
  await app.button('Open Lab run 1').click();
  await expect(app.page.getByRole('region', { name: 'Ending' })).toContainText('N-Rank');
});

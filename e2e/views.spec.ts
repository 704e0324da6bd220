import { expect, test } from './app.ts';

const VIEWS = ['Start', 'Requirements', 'Settings', 'Floorplan', 'Verdict', 'Cost', 'History'];

// Also the way to look at the app without a display: it leaves a picture of each view in test-results/screenshots.
test('every view fits a window of 1280×720 without clipped text, in both themes', async ({ app }) => {
  const picture = (name: string) => app.page.screenshot({ path: `test-results/screenshots/${name}.png` });
  await app.page.getByRole('button', { name: '4G modem' }).click();
  await app.goTo('Floorplan');
  await expect(app.page.getByText('Nothing has been designed yet')).toBeVisible();
  await picture('empty');
  await app.goTo('Settings');
  await app.page.getByLabel('Effort').fill('0.1');
  const designed = app.design();
  await expect(app.page.locator('figcaption').first()).toContainText(/\d/, { timeout: 120_000 });
  await picture('busy');
  await designed;

  for (const [colorScheme, background] of [
    ['light', 'rgb(255, 255, 255)'],
    ['dark', 'rgb(27, 30, 35)'],
  ] as const) {
    await app.page.emulateMedia({ colorScheme });
    await expect(app.page.locator('html')).toHaveCSS('background-color', background);
    for (const view of VIEWS) {
      await app.goTo(view);
      await picture(`${view.toLowerCase()}-${colorScheme}`);
      const tooWide = await app.page
        .locator('html, main, main > *, th .title, td')
        .evaluateAll((all) => all.filter((it) => it.scrollWidth > it.clientWidth).map((it) => it.textContent));
      expect.soft(tooWide, view).toEqual([]);
    }
  }
});

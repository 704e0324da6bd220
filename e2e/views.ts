import { expect, type App } from './app.ts';

const BACKGROUNDS = { dark: 'rgb(27, 30, 35)', light: 'rgb(255, 255, 255)' };

/** Visits every view of the side bar in both themes, finds no clipped text, and leaves a picture of each. */
export async function inspectEveryView(app: App, picturePrefix: string) {
  const views = await app.page.getByRole('navigation').getByRole('button').allInnerTexts();
  for (const colorScheme of ['dark', 'light'] as const) {
    await app.page.emulateMedia({ colorScheme });
    await expect(app.page.locator('html')).toHaveCSS('background-color', BACKGROUNDS[colorScheme]);
    for (const view of views.map((title) => title.trim())) {
      await app.goTo(view);
      await app.picture(`${picturePrefix}-${view.toLowerCase()}-${colorScheme}`);
      const tooWide = await app.page
        .locator('html, main, main > *, th .title, td')
        .evaluateAll((all) => all.filter((it) => it.scrollWidth > it.clientWidth).map((it) => it.textContent));
      expect.soft(tooWide, view).toEqual([]);
    }
  }
}

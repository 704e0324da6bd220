import { join } from 'node:path';
import { cli, expect, type App } from './app.ts';
import { accessibilityViolations } from './views.ts';

/** Adds a revision to a project in the app's home, and gives its result. */
export function addRevision(app: App, project: string, csv: string, ...flags: string[]) {
  return cli(
    'design',
    app.write('soc.csv', csv),
    '--capacity',
    'uniform',
    '--project',
    join(app.home, project),
    ...flags,
  );
}

export async function openProject(app: App, project: string) {
  await app.chooseFiles(join(app.home, project));
  await app.button('Open project…').click();
  await expect(app.summary).toBeVisible();
}

/** Leaves a picture of the view in each theme, and finds nothing serious there with axe. */
export async function inspectInBothThemes(app: App, name: string) {
  for (const colorScheme of ['dark', 'light'] as const) {
    await app.page.emulateMedia({ colorScheme });
    expect.soft(await accessibilityViolations(app)).toEqual([]);
    await app.picture(`${name}-${colorScheme}`);
  }
}

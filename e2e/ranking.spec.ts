import { expect, test, type App } from './app.ts';
import { accessibilityViolations } from './views.ts';

const JOB = { timeout: 45_000 };
const field = (app: App, label: string) => app.page.getByRole('form').getByLabel(label, { exact: true });

async function inspect(app: App, name: string, colorScheme: 'dark' | 'light') {
  await app.page.emulateMedia({ colorScheme });
  expect.soft(await accessibilityViolations(app), name).toEqual([]);
  await app.picture(`ranking-${name}-${colorScheme}`);
  const clipped = await app.page
    .locator('main, main section, th .title, td')
    .evaluateAll((all) => all.filter((it) => it.scrollWidth > it.clientWidth).map((it) => it.textContent));
  expect.soft(clipped, name).toEqual([]);
}

test('ranks methods against the limit, and draws the cycle of an unsafe one', async ({ app }) => {
  await app.goTo('Lab');
  await app.button('Routing').click();
  for (const method of ['west-first', 'dyad', 'minimal-adaptive', 'yx']) await field(app, method).click();
  await field(app, 'Pattern').selectOption('transpose');
  await app.page.getByText('Run length and seed').click();
  const values = { Mesh: '5x5', VCs: '1', Buffer: '8', 'Common rate': '0.1', 'Warm-up': '300', Measure: '3000' };
  for (const [label, value] of Object.entries(values)) await field(app, label).fill(value);
  await app.button('Rank').click();

  // Eight nodes of the top right 3 × 3 block send out of it, over six links.
  await expect(app.page.getByRole('region', { name: 'Limits' })).toContainText(/any routing\s*0\.75 /, JOB);
  const [first, second, third, unsafe] = await app.cells('Ranking');
  expect([first[0], first[1]]).toEqual(['1', 'odd-even+buffer-level']);
  // Transpose treats XY and YX alike, and puts four flows on a link of either.
  expect([second[0], third[0]]).toEqual(['2–3', '2–3']);
  expect(Number(second[3])).toBeLessThanOrEqual(1 / 4);
  expect(parseFloat(second[5])).toBeCloseTo((100 * Number(second[3])) / 0.75, -0.3);
  expect(unsafe.slice(1)).toEqual(['o1turn', expect.stringContaining('on 1 VC: o1turn needs 2')]);
  await inspect(app, 'curves', 'light');

  await app.button('Heat maps').click();
  const map = app.page.getByRole('figure').filter({ has: app.page.getByLabel('Link loads under xy') });
  const busiest = Number(/Busiest link ([\d.]+)%/.exec(await map.innerText())![1]);
  expect(Math.abs(busiest - 4 * 10)).toBeLessThan(8);
  await inspect(app, 'heat-maps', 'dark');

  await app.button('Balance and cost').click();
  // One VC and one route keep packets in order.
  expect((await app.cells('Balance and cost')).find(([name]) => name === 'xy')!.slice(4)).toEqual(['0.0', ...'0000']);

  await app.button('Show the cycle').click();
  await expect(app.page.getByRole('img', { name: /A cycle of \d+ links on the 5×5 mesh/ })).toBeVisible(JOB);
  await inspect(app, 'cycle', 'light');

  await app.button('Single run').click();
  await field(app, 'Routing').selectOption('o1turn');
  await app.button('Simulate').click();
  await expect(app.page.getByRole('region', { name: 'Deadlock' })).toContainText('o1turn needs 2 VCs, and has 1', JOB);
});

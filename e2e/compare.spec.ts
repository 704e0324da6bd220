import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { formatNumber } from '../src/core/model/units.ts';
import { alignedTile, alignmentOf } from '../src/core/topology/mesh/alignment.ts';
import { expect, SMALL_CSV, test } from './app.ts';
import { addRevision, inspectInBothThemes, openProject } from './revisions.ts';

test('revisions of two projects are compared, with one pan, zoom and selection', async ({ app }) => {
  const a = await addRevision(app, 'soc.meshwright', SMALL_CSV, '--mesh', '1x3');
  const b = await addRevision(app, 'soc.meshwright', SMALL_CSV, '--mesh', '2x2', '--clock', '150');
  const c = await addRevision(app, 'next.meshwright', SMALL_CSV.replace('400', '900'), '--mesh', '1x3');
  await openProject(app, 'soc.meshwright');
  await app.goTo('Compare');
  const { page } = app;
  const pane = (letter: string) => page.getByRole('application', { name: `Floorplan ${letter}` });
  const heading = (letter: string) => page.getByRole('region', { name: `Design ${letter}` }).locator('header');
  const sight = async (letter: string) =>
    (await pane(letter).locator('svg').getAttribute('viewBox'))!.split(' ').map(Number);

  const [area] = await app.cells('Totals');
  expect(area.slice(0, 3)).toEqual(['Area, mm²', formatNumber(a.areaMm2), formatNumber(b.areaMm2)]);
  expect(area[3]).toContain(formatNumber(b.areaMm2 - a.areaMm2, 3));
  await expect(page.getByRole('region', { name: 'Power by component' })).toContainText(formatNumber(b.powerMw));
  await expect(page.getByText('Not like for like')).toBeHidden();
  await expect(page.getByRole('region', { name: 'Main differences' })).toContainText(
    `B is ${formatNumber(Math.abs(b.areaMm2 - a.areaMm2), 3)} mm²`,
  );
  const planOf = ({ mesh, placement }) => ({
    mesh,
    placement: Object.entries(placement).map(([core, tile]) => ({ core, tile })),
  });
  const alignment = alignmentOf(planOf(b), planOf(a));
  const moved = Object.keys(a.placement).filter(
    (core) => `${a.placement[core]}` !== `${alignedTile(b.placement[core], b.mesh, alignment)}`,
  );
  await expect(heading('B')).toContainText(`${moved.length} core`);
  expect((await pane('B').locator('.moved').getAttribute('d'))!.match(/M/g)).toHaveLength(moved.length);

  const label = (await pane('A').getByText('dram').boundingBox())!;
  await page.mouse.click(label.x + label.width / 2, label.y + label.height / 2);
  await expect(heading('B')).toContainText(new RegExp(`dram on tile \\D?${b.placement.dram.join('\\D+')}`));

  const fitted = await sight('A');
  await page.mouse.wheel(0, -500);
  await expect.poll(async () => (await sight('B'))[2]).toBeCloseTo(fitted[2] / 2);
  const zoomed = await sight('B');
  const box = (await pane('B').boundingBox())!;
  await page.mouse.move(box.x + 50, box.y + 50);
  await page.mouse.down();
  await page.mouse.move(box.x + 50 + box.width / 2, box.y + 50, { steps: 3 });
  await page.mouse.up();
  expect((await sight('A'))[0]).toBeCloseTo(zoomed[0] - zoomed[2] / 2, -0.5);
  await pane('B').press('0');
  expect(await sight('A')).toEqual(fitted);

  await app.button('Slack 2').click();
  const changes = a.flows.map((flow, at) => b.flows[at].slackNs - flow.slackNs).sort((x, y) => x - y);
  expect((await app.cells('Slack')).map((row) => row[3].replace('+', ''))).toEqual(
    changes.map((ns) => formatNumber(ns)),
  );
  await app.rows('Slack').filter({ hasText: 'cpu' }).press('Enter');
  const cpu = b.flows.find(({ source }) => source === 'cpu');
  await expect(heading('B')).toContainText(`${formatNumber(cpu.slackNs)} ns of slack`);
  expect((await pane('B').locator('.selected.ports').getAttribute('d'))!.match(/M/g)).toHaveLength(
    cpu.route.length + 1,
  );
  await app.button(/^Changed settings/).click();
  expect(await app.cells('Changed settings')).toContainEqual(['Clock', '500 MHz', '150 MHz']);

  await app.chooseFiles(join(app.home, 'next.meshwright'));
  await app.button('From another project…').click();
  await expect(page.getByText('Not like for like. C differs from A in 1 requirement.')).toBeVisible();
  await app.button('Changed requirements 1').click();
  expect(await app.cells('Changed requirements')).toEqual([
    ['C', 'changed', 'stream cpu → dram', '400 MB/s, 250 ns', '900 MB/s, 250 ns'],
  ]);
  await app.button('Totals').click();
  await inspectInBothThemes(app, 'compare');

  const path = await app.chooseSavePath('comparison.html');
  await app.button('Save comparison…').click();
  await expect(page.getByText(`Saved ${path}`)).toBeVisible();
  expect(readFileSync(path, 'utf8')).toContain('C: Revision 1 of next');

  await page.getByLabel('Revision A').selectOption('Revision 1 of next');
  await app.button('Remove B').click();
  await expect
    .poll(async () => (await app.cells('Totals'))[0].slice(1, -1))
    .toEqual([formatNumber(c.areaMm2), formatNumber(a.areaMm2)]);
});

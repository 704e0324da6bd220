import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { utils, write } from '@e965/xlsx';
import { expect, SMALL_CSV, test } from './app.ts';

test('a bad cell is named by sheet and cell, and no project is made', async ({ app }) => {
  const rows = [
    ['source', 'destination', 'bandwidth (MB/s)'],
    ['cpu', 'dram', 400],
    ['dsp', 'dram', 'plenty'],
  ];
  const workbook = utils.book_new(utils.aoa_to_sheet(rows), 'Traffic');
  await app.openSpreadsheet(app.write('soc.xlsx', write(workbook, { type: 'buffer', bookType: 'xlsx' })));
  await expect(app.page.getByRole('alert').getByRole('listitem')).toHaveText([/soc\.xlsx.*Traffic.*C3.*plenty/]);
  expect(readdirSync(join(app.home, 'Documents'))).toEqual([]);
});

test('a missing unit is asked for, not guessed', async ({ app }) => {
  await app.openSpreadsheet(app.write('bare.csv', 'source,destination,bandwidth\ncpu,dram,800\n'));
  await expect(app.page.getByRole('alert')).toContainText('has no unit');
  await app.page.getByLabel('Bandwidths are in').selectOption('Mb/s');
  await app.button('Import again').click();
  expect((await app.cells('Flows'))[0].slice(0, 5)).toEqual(['cpu', 'dram', 'stream', 'default', '100']);
});

test('a dropped file becomes a project, and markup in its names stays text', async ({ app }) => {
  const dataTransfer = await app.page.evaluateHandle(
    (text) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([text], 'dropped.csv'));
      return transfer;
    },
    SMALL_CSV.replace('cpu', '<b>cpu</b>'),
  );
  await app.page.dispatchEvent('main', 'drop', { dataTransfer });
  expect((await app.cells('Flows')).map(([source]) => source)).toEqual(['<b>cpu</b>', 'dsp']);
  expect(readdirSync(join(app.home, 'Documents/Meshwright'))).toEqual(['dropped.meshwright']);
});

test('an example opens with its credit', async ({ app }) => {
  await app.page.getByRole('button', { name: 'Picture in picture' }).click();
  await expect(app.button('Cores 8')).toBeVisible();
  await expect(app.page.getByRole('note')).toContainText('Bertozzi');
});

test('a long table draws only the rows in sight, and scrolls and sorts through all of them', async ({ app }) => {
  const flows = Array.from({ length: 40_000 }, (_, at) => `m${at % 200},s${Math.floor(at / 200)},${1 + (at % 977)}`);
  await app.openSpreadsheet(app.write('large.csv', ['source,destination,bandwidth (MB/s)', ...flows].join('\n')));
  await expect(app.button('Flows 40,000')).toBeVisible({ timeout: 120_000 });
  expect(await app.rows('Flows').count()).toBeLessThan(80);

  await app.button(/^Bandwidth/).click();
  expect((await app.cells('Flows'))[0][4]).toBe('1');
  await app.rows('Flows').first().hover();
  await app.page.mouse.wheel(0, 2e6);
  await expect(app.rows('Flows').last()).toHaveAttribute('aria-rowindex', '40001');
  await expect(app.rows('Flows').last().getByRole('cell').nth(4)).toHaveText('977');
});

test('a file that is no project is refused', async ({ app }) => {
  await app.chooseFiles(app.write('letter.meshwright', 'This is a letter, and far from being a database.'));
  await app.button('Open project…').click();
  await expect(app.page.getByRole('alert')).toContainText('letter.meshwright: this is not a Meshwright project');
});

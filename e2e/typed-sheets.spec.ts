import { join } from 'node:path';
import { TYPED_SHEETS } from '../src/core/import/testing/typed-sheets.ts';
import { expect, test, type App } from './app.ts';

const pathOf = (file: string) => join(import.meta.dirname, '../src/core/import/testing/typed', file);
const offer = (app: App, finding: string, label: string) =>
  app.page.getByRole('listitem').filter({ hasText: finding }).getByRole('button', { name: label, exact: true }).click();

async function type(app: App, label: string, text: string) {
  await app.page.getByLabel(label, { exact: true }).fill(text);
  await app.page.keyboard.press('Enter');
}

const ANSWERS: Record<string, (app: App) => Promise<unknown>> = {
  async 'several-in-a-cell.csv'(app) {
    await expect(app.page.getByRole('alert')).toContainText('cpu0, cpu1, cpu2 and cpu3');
    await app.picture('import-several');
    await offer(app, 'cell A2', 'Each has the whole figure');
    await offer(app, 'cell B3', 'They share it');
    await offer(app, 'cell B4', 'They share it');
  },
  async 'extra-number-columns.csv'(app) {
    await expect(app.page.getByLabel('Role of column F')).toHaveValue('');
    await app.picture('import-which-column');
    await app.page.getByLabel('Role of column F').selectOption({ label: 'Bandwidth' });
    await app.button('It is in packets/cycle').click();
    await type(app, 'Clock, MHz', '1000');
    await type(app, 'Packet size, bytes', '64');
  },
  async 'use-cases-no-target.csv'(app) {
    await expect(app.page.getByRole('alert')).toContainText('names no target');
    await app.picture('import-target');
    await type(app, 'All its traffic has that one target', 'ddr');
  },
  'aligned-matrix.txt': (app) => app.page.getByLabel('Bandwidths are in').selectOption('MB/s'),
};

test('sheets that leave something open are asked about, and become the traffic that was meant', async ({ app }) => {
  for (const { file, flows } of TYPED_SHEETS.filter(({ choices }) => choices)) {
    await app.goTo('Start');
    await app.previewSpreadsheet(pathOf(file));
    await ANSWERS[file](app);
    await app.button('Import').click();
    await expect(app.button(new RegExp(`^Flows ${flows.length}$`)), file).toBeVisible();
    const shown = (await app.cells('Flows')).map(
      ([source, destination, , , MBps]) => `${source}>${destination} ${MBps.replace(',', '')}`,
    );
    expect(shown.sort(), file).toEqual(flows.map((flow) => flow.replace(/^(\S+) \D*(\d+).*/, '$1 $2')).sort());
  }
});

test('the totals show a misread, and a role or a cell is corrected in the preview and remembered', async ({ app }) => {
  const sheet = (rows: string) =>
    `Orion SoC: traffic budget\n\nSource,Target,Direction,Avg BW (MB/s),Peak BW (MB/s),Max latency (ns),Instances,Enabled,Lanes\n${rows}`;
  const rows = [
    ...[
      'cpu,ddr,Read,800,2400,150,,yes,1',
      ',ddr,Write,400,1200,,,yes,1',
      ',sram,Read,~200,,80,,yes,1',
      'gpu,ddr,Read,1600,4000,400,,yes,1',
    ],
    ...['camera,ddr,Write,TBD,,900,2,yes,1', 'display,ddr,Read,500,650,900,,yes,1', 'debug,ddr,Write,5000,,,,no,1'],
  ].join('\n');
  await app.previewSpreadsheet(app.write('orion.csv', sheet(rows)));
  await offer(app, '"Lanes"', 'It does not bear on the traffic');
  await app.page.locator('[data-cell=D8]').click();
  await type(app, 'Its text', '300');
  expect(await app.cells('Totals per target')).toEqual([
    ['ddr', '2,900', '1,000', '3,900', ''],
    ['sram', '200', '–', '200', ''],
  ]);
  await expect(app.page.locator('[data-cell=A10]')).toHaveClass(/unread/);
  await app.page.getByRole('group', { name: 'Sheet', exact: true }).evaluate((sheet) => sheet.scrollTo(0, 0));
  await app.picture('import-roles');

  await app.page.getByLabel('Role of column A').selectOption({ label: 'Data source' });
  await expect(app.rows('Totals per initiator').first()).toContainText('ddr');
  await app.page.getByLabel('Role of column A').selectOption({ label: 'As its heading says' });
  await expect(app.page.getByLabel('Role of column A')).toHaveValue('initiator');
  await app.button('Import').click();
  await expect(app.button('Flows 7')).toBeVisible();
  await app.picture('import-peaks');

  await app.chooseFiles(app.write('orion-2.csv', sheet(`npu,ddr,Read,900,,,,yes,4\n${rows}`)));
  await app.button('Import a newer version…').click();
  expect(await app.cells('Changed requirements')).toEqual([
    ['added', 'read ddr → npu', '–', '900 MB/s'],
    ['added', 'core npu', '–', 'nothing fixed'],
  ]);
});

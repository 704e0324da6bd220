import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { copyOfFixture, FIXTURES } from '../src/store/testing/records.ts';
import { hasRtlTools, LIBERTY } from '../src/tools/testing/rtl-tools.ts';
import { cli, expect, SMALL_CSV, test } from './app.ts';
import { inspectInBothThemes, openProject } from './revisions.ts';

const JOB = { timeout: 240_000 };

test('an export into a used folder asks before an edit is lost, and leaves no stale file', async ({ app }) => {
  const folder = join(app.home, 'rtl');
  await cli('export', join(FIXTURES, 'release-0.1.0/designs/very-fast.json'), '--rtl', folder);
  const stale = app.write('rtl/noc_router_7_7.v', readFileSync(join(folder, 'noc_router_0_0.v')));
  const top = app.write('rtl/noc.v', '// Mine');
  app.write('rtl/mw_fifo.v', '// Mine');
  copyOfFixture(3, join(app.home, 'p.meshwright'));
  await openProject(app, 'p.meshwright');
  await app.button('Discard edits').click();
  await app.export('RTL…');
  await app.chooseFiles(folder);
  await app.electron.evaluate(({ dialog }) => {
    dialog.showMessageBox = async (_, { detail, cancelId }) => (
      Reflect.set(globalThis, 'told', detail),
      { response: cancelId }
    );
  });
  await app.button('Export RTL…').click();
  await expect
    .poll(() => app.electron.evaluate(() => Reflect.get(globalThis, 'told')))
    .toMatch(/overwritten \(edited since it was exported\): noc\.v\..*removed .*noc_router_7_7\.v/s);
  await expect(app.button('Export RTL…')).toBeEnabled();
  expect([readFileSync(top, 'utf8'), existsSync(stale)]).toEqual(['// Mine', true]);

  await app.answerMessageBoxes('Replace');
  await app.button('Export RTL…').click();
  await expect(app.page.getByText(/^Saved the RTL in .*, and removed 1 file of an earlier export/)).toBeVisible();
  await expect(app.page.getByRole('dialog')).toContainText('Your edits of mw_fifo.v are kept');
  expect([readFileSync(top, 'utf8').includes('module noc'), existsSync(stale)]).toEqual([true, false]);
  await app.picture('rtl-replaced');

  await app.button('Close').click();
  await app.goTo('History');
  await app.rows('Revisions').last().click();
  await app.export('RTL…');
  await expect(app.page.getByRole('dialog', { name: 'RTL of Revision 1' })).not.toContainText('mw_fifo.v');
});

test('a revision is exported, checked in RTL and synthesised, and keeps the results', async ({ app }) => {
  test.skip(!hasRtlTools, 'It needs Verilator, Yosys, OpenSTA and a cell library.');
  const main = app.page.getByRole('dialog');
  await app.openSpreadsheet(app.write('soc.csv', SMALL_CSV));
  await app.set({ 'Packet order': 'kept' });
  await app.designQuickly();
  await app.export('RTL…');
  await app.chooseFiles(join(app.home, 'rtl'));
  await app.button('Export RTL…').click();
  await expect(app.page.getByText(/^Saved the RTL in/)).toBeVisible();
  expect(readdirSync(join(app.home, 'rtl'))).toEqual(
    expect.arrayContaining(['noc.v', 'noc.sdc', 'files.f', 'ports.md']),
  );

  await app.button('Check RTL').click();
  await expect(main.getByText('Holds in RTL')).toBeVisible(JOB);
  await expect(main).toContainText('every packet in order');
  const flows = await app.cells('Flows in RTL');
  expect(flows.map((cells) => [cells[0], cells[7]])).toEqual(flows.map((cells) => ['Met', cells[6]]));
  await inspectInBothThemes(app, 'rtl-check');

  await app.chooseFiles(app.write('notes.lib', 'no cells'));
  await app.button('Synthesise…').click();
  await expect(app.page.getByRole('alert')).toContainText('notes.lib: this is not a Liberty file');
  await app.chooseFiles(LIBERTY);
  await app.button('Synthesise…').click();
  await expect(app.rows('Synthesised routers')).toHaveCount(3, JOB);
  await expect(main).toContainText('0 latches, 0 combinational loops');
  await inspectInBothThemes(app, 'rtl-synthesis');
  await expect(main).toContainText(/Critical path.* ns in the router/);
  await main.getByText('Other parts', { exact: true }).click();
  await expect(app.rows('Synthesised parts')).toHaveCount(1);
  await app.picture('rtl-parts');
  await main.getByText('Routers', { exact: true }).click();
  const technology = await app.chooseSavePath('osu.json');
  await app.button('Calibrate…').click();
  await expect(app.page.getByText(/^Saved .*osu\.json/)).toBeVisible();
  expect(JSON.parse(readFileSync(technology, 'utf8')).name).toBe('osu018_stdcells');

  await app.restart();
  await openProject(app, 'Documents/Meshwright/soc.meshwright');
  await app.export('RTL…');
  expect(await app.cells('Flows in RTL')).toEqual(flows);
  await app.page.getByRole('dialog').getByText('Routers', { exact: true }).click();
  await expect(app.rows('Synthesised routers')).toHaveCount(3);
});

test('a design with ports lists them, and is checked in RTL by its transactions', async ({ app }) => {
  test.skip(!hasRtlTools, 'It needs Verilator.');
  const sheet =
    'Initiator,Target,Kind,Bandwidth [MB/s]\ncpu,ram,read,400\ncpu,ram,write,200\n\nCore,Protocol\ncpu,AXI4\nram,AXI4\n';
  await app.openSpreadsheet(app.write('soc.csv', sheet));
  await app.designQuickly();
  await app.showTable('Core ports');
  await expect(app.rows('Core ports')).toHaveCount(2);
  await app.picture('core-ports');

  await app.export('RTL…');
  await app.button('Check RTL').click();
  await expect(app.page.getByRole('dialog').getByText('Holds in RTL')).toBeVisible(JOB);
  const flows = await app.cells('Flows in RTL');
  expect(flows.map((cells) => [cells[1], cells[5]])).toEqual(['read', 'write'].map((kind, at) => [kind, flows[at][4]]));
  await app.picture('rtl-ports');
});

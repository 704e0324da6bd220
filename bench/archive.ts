import { spawnSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { openProject } from '../src/store/project.ts';
import { killWriters } from '../src/store/testing/killed-writers.ts';
import { fixtureRecord, inTemporaryFolder, variantOf } from '../src/store/testing/records.ts';
import { printTable, whole } from './table.ts';

const REVISIONS = 10_000;
const KILLS = 200;
const COMMAND = join(import.meta.dirname, '../out/cli/meshwright.js');

async function secondsOf(work: () => unknown): Promise<string> {
  const started = performance.now();
  await work();
  return ((performance.now() - started) / 1000).toFixed(2);
}

export function benchHistory(): Promise<void> {
  return inTemporaryFolder(async (folder) => {
    const path = join(folder, 'long.meshwright');
    const [record, project] = [await fixtureRecord(), await openProject(path, { create: true })];
    project.atomically(() => {
      for (let at = 0; at < REVISIONS; at++) {
        const variant = variantOf(record, `Attempt ${at}`);
        // A slack of its own gives each revision its own glance too.
        const flows = variant.result.flows.map((flow) => ({ ...flow, slackNs: at }));
        project.recordDesign({ ...variant, result: { ...variant.result, flows } });
      }
    });
    project.close();
    const list = async (): Promise<void> => {
      const opened = await openProject(path);
      opened.listRevisions();
      opened.listRuns();
      opened.close();
    };
    const command = (...args: string[]): void => {
      if (spawnSync(process.execPath, [COMMAND, ...args], { stdio: 'ignore' }).status !== 0)
        throw new Error('It failed.');
    };
    printTable(`${whole(REVISIONS)} revisions and as many runs, in ${whole(statSync(path).size / 1e6)} MB`, [
      { Listing: 'As the app opens and reads it', Seconds: await secondsOf(list) },
      { Listing: 'meshwright history', Seconds: await secondsOf(() => command('history', path)) },
      { Listing: 'meshwright history --json', Seconds: await secondsOf(() => command('history', path, '--json')) },
      { Listing: 'meshwright --version, for its start alone', Seconds: await secondsOf(() => command('--version')) },
    ]);
    const database = new Sqlite(path, { readonly: true });
    const query = `SELECT count(*) FROM contents WHERE instr(CAST(bytes AS TEXT), '"cores":[{')`;
    console.log(`Copies of the requirements: ${String(database.prepare(query).pluck().get())}`);
    database.close();
  });
}

export async function benchKills(): Promise<void> {
  const { kills, midWrite, revisions } = await killWriters(KILLS, 2);
  printTable('SIGKILL at random moments: every file opened, was sound, and held all that was acknowledged', [
    { Kills: kills, 'Within a write': midWrite, 'Revisions acknowledged': whole(revisions) },
  ]);
}

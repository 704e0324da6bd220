// How long the built command takes to refuse work that is past a limit, from its start, and with how much memory.

import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { printTable, whole } from './table.ts';

const COMMAND = join(import.meta.dirname, '../out/cli/meshwright.js');
const PROBE = new URL('peak-memory.ts', import.meta.url).href;

const COMMANDS = [
  'design --example modem --clock 100000',
  'design --example modem --mesh 1000x1000',
  'design --example modem --effort 1e6',
  'design --example vopd --clock 10GHz --tile 100',
  'design flows.csv',
  'simulate --rate 0.1 --cycles 1e15',
  'simulate --rate 0.1 --cycles 1e12',
  'simulate --rate 0.1 --mesh 128x128 --cycles 1e9',
  'simulate --rate 0.1 --mesh 128x128 --cores-per-router 16',
  'simulate --rate 0.1 --mesh 128x128 --pattern hot-flows --hot-flows 10000',
  'simulate --rate 0.1 --mesh 128x128 --source closed-loop --vcs 32',
  'simulate --rate 0.1 --mesh 128x128 --buffer 65536',
  'simulate --mesh 32x32 --trace pairs.csv',
  'simulate --trace long.csv',
  'sweep --mesh 128x128 --cores-per-router 4',
  'sweep --mesh 128x128 --buffer 65536',
  'sweep --mesh 64x64 --cycles 1e12',
  'limit --mesh 128x128 --cores-per-router 4',
  'rank --mesh 64x64 --buffer 65536',
  'rank --mesh 64x64 --cycles 1e12',
];

function writeInputs(folder: string): void {
  const rows = (row: (source: number, destination: number) => string): string =>
    Array.from({ length: 101_000 }, (_, at) => row(at % 1000, Math.floor(at / 1000))).join('\n');
  writeFileSync(
    join(folder, 'flows.csv'),
    `Source,Destination,Bandwidth [MB/s]\n${rows((from, to) => `m${from},s${to},1`)}`,
  );
  writeFileSync(
    join(folder, 'pairs.csv'),
    `cycle,source,destination,flits\n${rows((from, to) => `0,${from},${to},1`)}`,
  );
  writeFileSync(join(folder, 'long.csv'), '');
  truncateSync(join(folder, 'long.csv'), 1e9);
}

export function benchLimits(): void {
  const cwd = mkdtempSync(join(tmpdir(), 'meshwright-'));
  try {
    writeInputs(cwd);
    const rows = COMMANDS.map((command) => {
      const started = performance.now();
      const { status, output } = spawnSync(process.execPath, ['--import', PROBE, COMMAND, ...command.split(' ')], {
        cwd,
        encoding: 'utf8',
        stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
        timeout: 30_000,
      });
      const refusal = status === 2 ? /[\d,]+ [\w -]*is above the limit of [\d,]+/.exec(output[2] ?? '') : null;
      return {
        Command: command,
        Seconds: ((performance.now() - started) / 1000).toFixed(2),
        'Peak MB': whole(Number(output[3])),
        Outcome: refusal?.[0] ?? `not refused by a limit (status ${status})`,
      };
    });
    printTable('Refusals', rows);
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

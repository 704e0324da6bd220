// Frames a second while a core is dragged in the real app. `e2e/drag.bench.ts` does the dragging.

import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { LARGE_SOC, randomSoc } from './random-soc.ts';

const ROOT = join(import.meta.dirname, '..');

export function benchFrames(): void {
  const folder = mkdtempSync(join(tmpdir(), 'meshwright-frames-'));
  const [modem, large, table] = ['modem.meshwright', '32x32.meshwright', 'soc.csv'].map((name) => join(folder, name));
  const design = (...args: string[]): unknown =>
    execFileSync(process.execPath, [join(ROOT, 'out/cli/meshwright.js'), 'design', ...args], { stdio: 'ignore' });
  try {
    const rows = randomSoc(LARGE_SOC, 1).flows.map(({ source, destination, kind, bandwidthMBps, latencyNs }) =>
      [source, destination, kind, bandwidthMBps, latencyNs ?? ''].join(),
    );
    writeFileSync(table, ['source,destination,kind,bandwidth (MB/s),latency (ns)', ...rows].join('\n'));
    design('--example', 'modem', '--project', modem);
    design(table, '--mesh', '32x32', '--capacity', 'uniform', '--effort', '0.2', '--project', large);
    execFileSync(process.execPath, [join(ROOT, 'scripts/test-app.ts')], {
      env: { ...process.env, MESHWRIGHT_BENCH_PROJECTS: [modem, large].join(delimiter) },
      stdio: 'inherit',
    });
  } finally {
    rmSync(folder, { recursive: true });
  }
}

import { expect, test } from 'vitest';
import type { Flow } from '../../core/model/requirements.ts';
import { coreRows } from './requirement-columns.ts';

function flow(source: string, destination: string, mode: string, bandwidthMBps: number): Flow {
  return { source, destination, mode, bandwidthMBps, kind: 'stream', latencyNs: null };
}

test("a core's traffic adds up within a mode, and the busiest mode counts", () => {
  const flows = [flow('a', 'b', 'call', 30), flow('a', 'c', 'call', 40), flow('a', 'b', 'video', 50)];
  const rows = coreRows([{ name: 'a' }, { name: 'b' }, { name: 'c' }], flows);
  expect(rows.map(({ sendsMBps, receivesMBps }) => [sendsMBps, receivesMBps])).toEqual([
    [70, 0],
    [0, 50],
    [0, 40],
  ]);
});

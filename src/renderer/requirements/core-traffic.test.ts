import { expect, test } from 'vitest';
import type { Flow } from '../../core/model/requirements.ts';
import { peakTraffic } from './core-traffic.ts';

function flow(source: string, destination: string, mode: string, bandwidthMBps: number): Flow {
  return { source, destination, mode, bandwidthMBps, kind: 'stream', latencyNs: null };
}

test("a core's traffic adds up within a mode, and the busiest mode counts", () => {
  const flows = [flow('a', 'b', 'call', 30), flow('a', 'c', 'call', 40), flow('a', 'b', 'video', 50)];
  expect(Object.fromEntries(peakTraffic(flows, 'source'))).toEqual({ a: 70 });
  expect(Object.fromEntries(peakTraffic(flows, 'destination'))).toEqual({ b: 50, c: 40 });
});

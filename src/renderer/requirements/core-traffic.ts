import type { Flow } from '../../core/model/requirements.ts';

/** MB/s by core. Modes never run together, so a core's figure is that of its busiest mode, and not their sum. */
export function peakTraffic(flows: Flow[], end: 'source' | 'destination'): Map<string, number> {
  const totals = new Map<string, Map<string, number>>();
  for (const flow of flows) {
    const byMode = totals.get(flow[end]) ?? new Map<string, number>();
    totals.set(flow[end], byMode.set(flow.mode, (byMode.get(flow.mode) ?? 0) + flow.bandwidthMBps));
  }
  return new Map([...totals].map(([core, byMode]) => [core, Math.max(...byMode.values())]));
}

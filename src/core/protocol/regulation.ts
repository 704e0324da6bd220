// What holds a flow to a rate: its own period, or a token bucket.

import { peakOf, type Flow } from '../model/requirements.ts';
import type { Settings } from '../model/settings.ts';
import type { Initiation } from './initiations.ts';

/**
 * Periodic flows each run up to this much fast. With equal periods they would keep the phases that the seed gave them,
 * and a lucky seed would show flows that never meet.
 */
export const DETUNING = 0.005;
/** The bucket of a greedy flow that only its own peak holds back. */
const PEAK_BURSTS = 2;

export function hasPeak(flow: Flow): boolean {
  return peakOf(flow) > flow.bandwidthMBps;
}

export function isPaced({ arrivals, flow }: Initiation, settings: Settings): boolean {
  return (
    arrivals === 'periodic' || arrivals === 'frame' || (!arrivals && settings.arrivals === 'periodic' && !hasPeak(flow))
  );
}

/** That of its QoS, or of a greedy flow's own peak if that is lower. A port has the first, and not the initiator behind it. */
export function regulatorOf({ qos, flow, arrivals, burstBytes, isPorted }: Initiation): Initiation['qos']['regulator'] {
  const given = isPorted ? undefined : qos.regulator;
  const isCapped = arrivals === 'greedy' && hasPeak(flow) && peakOf(flow) < (given?.rateMBps ?? Infinity);
  return isCapped ? { rateMBps: peakOf(flow), burstBytes: PEAK_BURSTS * burstBytes } : given;
}

// What a run needs of the kernel's memory, known before any of it is taken.

import { InputError } from '../model/input-error.ts';
import { isSwitch, totalVcs, type Link } from '../model/network.ts';
import type { Fabric } from '../model/scenario.ts';
import { checkWork, formatAmount, WORK_LIMITS } from '../model/work-limits.ts';
import { creditDelayCycles, flitDelayCycles, gatheringCycles } from '../protocol/timing.ts';
import { PAGE_BUCKETS, RECORD_LENGTH } from './kernel/layout.ts';

const SIGNAL_BYTES = 8;
/** With its port and its places in the schedule's lists, rounded up. */
const CHANNEL_BYTES = 256;
/** With one page of its histogram. Others are added during the run, as latencies fall into them. */
const RECORD_BYTES = 8 * (RECORD_LENGTH + PAGE_BUCKETS);

/** A crossing that is followed edge by edge can take this much longer one way than its worst phase, and less the other. */
const PHASE_CYCLES = 4;

const ADVICE = 'Lower --mesh, --vcs, --buffer, --lanes, --pipeline-stages or --clock-divider.';

export function scheduleSize(fabric: Fabric): { longestDelay: number; signals: number; channels: number } {
  const size = { longestDelay: 1, signals: 0, channels: 0 };
  for (const link of fabric.links) {
    const delay = Math.max(flitDelayCycles(link, fabric) + gatheringCycles(link), creditDelayCycles(link));
    size.longestDelay = Math.max(size.longestDelay, delay + (link.clocks ? PHASE_CYCLES : 0));
    size.signals += mostSignalsPerCycle(link);
    size.channels += totalVcs(link);
  }
  return size;
}

/** A slave that has had to refuse may empty its whole buffer in one cycle, with a signal for each packet in it. */
function mostSignalsPerCycle(link: Link): number {
  const isEjection = !isSwitch(link.to);
  const buffered = isEjection ? link.groups.reduce((sum, { vcs, bufferFlits }) => sum + vcs * bufferFlits, 0) : 0;
  return 2 * link.lanes + buffered;
}

/** `records` counts the latency records: one for each flow, and in a detailed run one for each link. */
export function checkKernelMemory(fabric: Fabric, records: number): void {
  const { longestDelay, signals, channels } = scheduleSize(fabric);
  // Each cycle of the timing wheel has room for all flits, and for all credits.
  const wheelBytes = 2 ** (32 - Math.clz32(longestDelay)) * 2 * (signals + 1) * SIGNAL_BYTES;
  const bytes = wheelBytes + channels * CHANNEL_BYTES + records * RECORD_BYTES;
  checkWork('simulatorMB', Math.ceil(bytes / 1e6), "The simulator's memory for this network", ADVICE);
}

/** For what cannot be known beforehand: packets pile up in deep buffers, histograms grow, and routing tables differ. */
export function refuseFullMemory(): never {
  const most = formatAmount(WORK_LIMITS.simulatorMB.most, 'MB');
  throw new InputError(`The simulator's memory for this run has passed the limit of ${most}. ${ADVICE}`);
}

// From the arrivals in a log to the figures that a verdict rests on.

import { groupBy } from '../math/group-by.ts';
import type { Stream } from '../model/scenario.ts';
import { MAX_BATCHES } from '../simulate/kernel/layout.ts';
import { LatencyRecord } from '../simulate/latency-record.ts';
import { backlogOf, type Window } from '../simulate/measure.ts';
import { statisticsOf, type Target, type TargetStatistics } from '../verify/trial.ts';
import type { LoggedArrival } from './testbench.ts';

/** Of the window: the traffic before it, which fills the network, and after it, which its last packets meet. */
const MARGIN_SHARE = 1 / 32;

export function windowOf(cycles: number): Window & { endsAt: number } {
  const opensAt = Math.ceil(MARGIN_SHARE * cycles);
  return { opensAt, cycles, batches: MAX_BATCHES / 2, endsAt: cycles + 2 * opensAt };
}

/** By stream: the arrivals that end a latency, in the order of their creation. */
export function timedArrivals(arrivals: LoggedArrival[], streams: Stream[]): LoggedArrival[][] {
  const byFlow = groupBy(arrivals, ({ flow }) => flow);
  return streams.map(({ reply }, flow) =>
    (byFlow.get(flow) ?? [])
      .filter(({ isReply }) => isReply === (reply?.isRead ?? false))
      .sort((a, b) => a.createdAt - b.createdAt),
  );
}

export function meanLatencyCycles(arrivals: LoggedArrival[]): number | null {
  if (arrivals.length === 0) return null;
  return arrivals.reduce((sum, { createdAt, arrivedAt }) => sum + arrivedAt - createdAt, 0) / arrivals.length;
}

export function findingsOf(timed: LoggedArrival[][], targets: Target[], window: Window): TargetStatistics[] {
  const { opensAt, cycles, batches } = window;
  const records = timed.map((own) =>
    LatencyRecord.of(
      own
        .filter(({ createdAt }) => createdAt >= opensAt && createdAt < opensAt + cycles)
        .map(({ createdAt, arrivedAt }) => ({
          batch: Math.floor((batches * (createdAt - opensAt)) / cycles),
          // A record counts whole cycles, and a core on another clock takes a packet between two.
          cycles: Math.ceil(arrivedAt - createdAt),
        })),
      longestBacklogCycles(own),
    ),
  );
  const backlogs = records.map((record) => backlogOf(record, window));
  return targets.map((target) => statisticsOf(target, { records }, window, backlogs));
}

/** A backlog lasts while each packet is created before the earlier ones can have left, going by the flow's best time. */
function longestBacklogCycles(arrivals: LoggedArrival[]): number {
  const least = arrivals.reduce((best, { createdAt, arrivedAt }) => Math.min(best, arrivedAt - createdAt), Infinity);
  let [longest, since, until] = [0, 0, -Infinity];
  for (const { createdAt, arrivedAt } of arrivals) {
    if (createdAt > until) since = createdAt;
    until = Math.max(until, arrivedAt - least);
    longest = Math.max(longest, until - since);
  }
  return longest;
}

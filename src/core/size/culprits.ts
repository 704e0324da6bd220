// The flow that suffers is often not the one whose route is too small.

import type { DelayModel } from '../estimate/delay-model.ts';
import type { Demand } from '../model/draft.ts';
import { pairKey } from '../model/requirements.ts';
import type { Evidence } from '../verify/evidence.ts';

/** A flow that is less loaded than this does not queue for long enough to hold up others. */
const LEAST_LOAD_TO_BLOCK = 0.55;

/** All the flows of a source share its backlog. The one that the model finds most loaded is taken as its cause. */
export function backlogCulprits({ flows }: Evidence, { transfers }: Demand, model: DelayModel): Set<number> {
  const bySource = new Map<string, number>();
  flows.forEach(({ backlog }, flow) => {
    if (backlog === 'steady') return;
    const source = pairKey(transfers[flow].first.source, transfers[flow].flow.mode);
    const other = bySource.get(source);
    if (other === undefined || model.estimate(flow).load > model.estimate(other).load) bySource.set(source, flow);
  });
  return new Set(bySource.values());
}

/**
 * A busy flow's queue now and then backs up into buffers that it shares, and whatever comes behind waits far longer than
 * the model expects. Of the busy flows that share a buffer with `victims`, this is the one that queues longest.
 */
export function blockerOf(victims: number[], { transfers }: Demand, model: DelayModel): number | undefined {
  const buffersOf = (flow: number): string[] =>
    transfers[flow].paths.flatMap(({ ports, groups }) => ports.map((port, at) => `${port}/${groups[at]}`));
  const shared = new Set(victims.flatMap(buffersOf));
  const { mode } = transfers[victims[0]].flow;
  let blocker: number | undefined;
  let longest = 0;
  transfers.forEach(({ flow: other }, flow) => {
    if (other.mode !== mode || victims.includes(flow)) return;
    const { queueing, load } = model.estimate(flow);
    if (load < LEAST_LOAD_TO_BLOCK || queueing <= longest || !buffersOf(flow).some((one) => shared.has(one))) return;
    blocker = flow;
    longest = queueing;
  });
  return blocker;
}

import type { Experiment } from '../model/experiment.ts';
import { DEFAULT_SERVICE_LEVEL } from '../model/requirements.ts';
import { deadlockRisk } from '../route/deadlock-risk.ts';
import { hasEscapeVc } from '../route/mesh/registry.ts';
import { routingOn, safeVcsOn } from '../route/routing-on.ts';
import { uniformFabric } from '../simulate/synthetic/uniform-fabric.ts';

/** A routing with the VCs that it needs is safe at every size, which the tests of the check show. */
export function refuseDeadlock(experiment: Experiment): void {
  const { topology, routing, vcs, force } = experiment;
  const safe = safeVcsOn(experiment);
  const dropsEscape = experiment.escapeVc === 'none' && hasEscapeVc(routing);
  if (force || (vcs >= safe && !dropsEscape)) return;
  // VCs that are not parted wait on each other as a single one does.
  const fabric = uniformFabric(dropsEscape ? { ...experiment, vcs: 1 } : experiment, [DEFAULT_SERVICE_LEVEL]);
  const cycle = routingOn(fabric).findCycle(fabric.links);
  if (cycle && dropsEscape) throw deadlockRisk(`${routing} needs its escape VC`, cycle);
  if (cycle) throw deadlockRisk(`${routing} needs ${safe} VCs${topology ? ` on a ${topology}` : ''}`, cycle);
}

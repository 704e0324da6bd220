import { z } from 'zod';
import { deadlockVerdictSchema } from '../model/design-result.ts';
import { findDesignCycle } from '../interconnect/interconnect-deadlock.ts';
import { demandOf } from '../model/draft.ts';
import { experimentSchema, type Experiment } from '../model/experiment.ts';
import { parseDesign } from '../model/parse-design.ts';
import { DEFAULT_SERVICE_LEVEL } from '../model/requirements.ts';
import { deadlockRisk } from '../route/deadlock-risk.ts';
import { verdictOnCycle } from '../route/dependency-graph.ts';
import { routingMethod, safeVcs } from '../route/registry.ts';
import { findRelationCycle } from '../route/relation-deadlock.ts';
import { meshFabric } from '../simulate/synthetic/mesh-fabric.ts';
import { defineJob } from './job.ts';

export const checkJob = defineJob({
  /** A design, or else a full mesh on which any node may read from any other. */
  input: experimentSchema.pick({ mesh: true, routing: true, vcs: true, flowControl: true }).extend({
    /** Requests and responses use the same VCs. */
    sharesVcs: z.boolean().default(false),
    design: z.unknown().optional(),
    origin: z.string().optional(),
  }),
  output: deadlockVerdictSchema,
  run({ design: given, origin, sharesVcs, ...chosen }) {
    if (given !== undefined) {
      const design = parseDesign(given, origin);
      return verdictOnCycle(findDesignCycle(design, demandOf(design)));
    }
    const { mesh, ports } = meshFabric(experimentSchema.parse({ ...chosen, source: 'closed-loop' }), [
      DEFAULT_SERVICE_LEVEL,
    ]);
    const shared = ports.map((port) => ({ ...port, groups: [{ ...port.groups[0], carries: 'both' as const }] }));
    return verdictOnCycle(
      findRelationCycle(routingMethod(chosen.routing).relation(mesh), mesh, sharesVcs ? shared : ports),
    );
  },
});

/** A method with the VCs that it needs is safe on every mesh, which the tests of the check show. */
export function refuseDeadlock(experiment: Experiment): void {
  const { mesh, routing, vcs, force } = experiment;
  if (force || vcs >= safeVcs(routing)) return;
  const { ports } = meshFabric(experiment, [DEFAULT_SERVICE_LEVEL]);
  const cycle = findRelationCycle(routingMethod(routing).relation(mesh), mesh, ports);
  if (cycle) throw deadlockRisk(`${routing} needs ${safeVcs(routing)} VCs`, cycle);
}

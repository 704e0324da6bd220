import { DESIGN_FORMAT, DESIGN_VERSION, type Design } from '../model/design.ts';
import { demandOf } from '../model/draft.ts';
import { transfersOf } from '../model/messages.ts';
import { deriveSeed } from '../model/random.ts';
import { place } from '../place/place.ts';
import { planRoutes } from '../route/plan-routes.ts';
import { routingMethod } from '../route/registry.ts';
import { sizeNetwork } from '../size/size-network.ts';
import type { Workshop } from '../size/tune.ts';
import { gatherEvidence } from '../verify/evidence.ts';
import { PROOF } from '../verify/rigour.ts';
import { assessDesign } from './assess-design.ts';
import { defineJob, type JobContext } from './job.ts';
import { briefSchema, placementProgress } from './place.ts';
import { judgedDesignSchema } from './verify.ts';

const PLACING_SHARE = 0.15;
const SIZING_SHARE = 0.8;

export const designJob = defineJob({
  input: briefSchema,
  output: judgedDesignSchema,
  async run(brief, seed, context) {
    const { requirements, settings } = brief;
    routingMethod(settings.routing);
    const placed = place({ ...brief, objective: 'power' }, seed, placementProgress(context.progress, PLACING_SHARE));
    const routes = planRoutes(transfersOf(requirements, settings), placed.floorplan, settings.routing);
    const workshop = workshopIn(context);
    workshop.report('Sizing', 0);
    const sized = await sizeNetwork({ ...brief, floorplan: placed.floorplan, network: { routes } }, seed, workshop);

    const design: Design = { format: DESIGN_FORMAT, version: DESIGN_VERSION, ...sized.draft, baseline: sized.baseline };
    const demand = demandOf(design);
    workshop.report('Verifying', 1);
    const evidence =
      sized.evidence ?? (await gatherEvidence(design, demand, PROOF, deriveSeed(seed, 'verdict'), workshop.runTrial));
    const result = assessDesign(design, demand, evidence, seed);
    context.progress({ stage: 'Done', fraction: 1 });
    // Placement warns of limits that are out of reach, and the problems say that more exactly.
    const hasSaidSo = result.problems.some(({ kind }) => kind === 'unreachable-limit');
    return { design, result: { ...result, warnings: [...(hasSaidSo ? [] : placed.warnings), ...result.warnings] } };
  },
});

function workshopIn(context: JobContext): Workshop {
  let reached = 0;
  return {
    runTrial: (trial, seed) => context.run('trial', trial, seed),
    anneal: (annealing, seed) => context.run('anneal', annealing, seed),
    report(stage, share, areas = []) {
      reached = Math.max(reached, share);
      const fraction = PLACING_SHARE + SIZING_SHARE * reached;
      context.progress({ stage, fraction });
      for (const { step, areaUm2 } of areas) {
        context.progress({ stage, fraction, convergence: { series: 'area', step, value: areaUm2 / 1e6 } });
      }
    },
  };
}

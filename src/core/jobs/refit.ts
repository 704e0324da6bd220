import { z } from 'zod';
import { draftOfDrawing } from '../edit/floorplan-network.ts';
import { DESIGN_FORMAT, DESIGN_VERSION } from '../model/design.ts';
import { demandOf } from '../model/draft.ts';
import { floorplanSchema } from '../model/floorplan.ts';
import { portSchema, routeSchema, uniformSizeSchema } from '../model/network.ts';
import { parseDesign } from '../model/parse-design.ts';
import { deriveSeed } from '../model/random.ts';
import { baselineFor } from '../size/size-network.ts';
import { gatherEvidence } from '../verify/evidence.ts';
import { VERIFICATION } from '../verify/rigour.ts';
import { assessDesign } from './assess-design.ts';
import { checkedBrief, routedLayout } from './choose-layout.ts';
import { finishDesign } from './design.ts';
import { defineJob } from './job.ts';
import { briefSchema } from './place.ts';
import { judgedDesignSchema } from './verify.ts';
import { workshopIn } from './workshop.ts';

const FULL_SPEED = { lanes: 1, vcs: 1, bufferFlits: 5 };

/** A design on a floorplan that the user has drawn. With `ports` it is judged as it is; without, it is sized first. */
export const refitJob = defineJob({
  input: briefSchema.extend({
    floorplan: floorplanSchema,
    ports: z.array(portSchema).optional(),
    routes: z.array(routeSchema).optional(),
    /** Of the ports that the routes need and `ports` lacks. */
    newSize: uniformSizeSchema.default(FULL_SPEED),
  }),
  output: judgedDesignSchema,
  async run({ floorplan, ports, routes, newSize, ...asked }, seed, context) {
    const brief = checkedBrief(asked);
    const draft = draftOfDrawing({ ...brief, floorplan, ports: ports ?? [], routes, newSize });
    const drawn = parseDesign(
      { format: DESIGN_FORMAT, version: DESIGN_VERSION, ...draft, baseline: { ...newSize, verified: false } },
      'floorplan',
    );
    if (!ports) return finishDesign(routedLayout(brief, floorplan), [], seed, context);
    const workshop = workshopIn(context);
    workshop.report('Verifying', 0);
    const demand = demandOf(drawn);
    const [baseline, evidence] = await Promise.all([
      baselineFor({ ...draft, network: { routes: draft.network.routes } }, seed, workshop),
      gatherEvidence(drawn, demand, VERIFICATION, deriveSeed(seed, 'verify'), workshop.runTrial).finally(() =>
        workshop.report('Finding the baseline', 0.5),
      ),
    ]);
    const design = { ...drawn, baseline };
    const result = assessDesign(design, demand, evidence, seed);
    context.progress({ stage: 'Done', fraction: 1 });
    return { design, result };
  },
});

import { z } from 'zod';
import { designResultSchema } from '../model/design-result.ts';
import { designSchema } from '../model/design.ts';
import { demandOf } from '../model/draft.ts';
import { parseDesign } from '../model/parse-design.ts';
import { deriveSeed } from '../model/random.ts';
import { gatherEvidence, type RunTrial } from '../verify/evidence.ts';
import { VERIFICATION } from '../verify/rigour.ts';
import { assessDesign } from './assess-design.ts';
import { defineJob } from './job.ts';

export const judgedDesignSchema = z.object({ design: designSchema, result: designResultSchema });

export const verifyJob = defineJob({
  /** `origin` names the design in error messages. */
  input: z.strictObject({ design: z.unknown(), origin: z.string().optional() }),
  output: judgedDesignSchema,
  async run(input, seed, context) {
    const design = parseDesign(input.design, input.origin);
    const demand = demandOf(design);
    let finished = 0;
    const run: RunTrial = async (trial, trialSeed) => {
      const result = await context.run('trial', trial, trialSeed);
      context.progress({ stage: 'Verifying', fraction: ++finished / demand.modes.length });
      return result;
    };
    context.progress({ stage: 'Verifying', fraction: 0 });
    const evidence = await gatherEvidence(design, demand, VERIFICATION, deriveSeed(seed, 'verify'), run);
    return { design, result: assessDesign(design, demand, evidence, seed) };
  },
});

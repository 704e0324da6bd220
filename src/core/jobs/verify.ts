import { z } from 'zod';
import { designResultSchema } from '../model/design-result.ts';
import { designSchema } from '../model/design.ts';
import { findDesignCycle } from '../interconnect/interconnect-deadlock.ts';
import { demandOf } from '../model/draft.ts';
import { parseDesign } from '../model/parse-design.ts';
import { deriveSeed } from '../model/random.ts';
import { countUpTo } from '../model/work-limits.ts';
import { checkModeSizes } from '../verify/check-size.ts';
import { gatherEvidence, type RunTrial } from '../verify/evidence.ts';
import { VERIFICATION } from '../verify/rigour.ts';
import { meetsEveryLimit } from '../verify/verdict.ts';
import { assessDesign } from './assess-design.ts';
import { judgeOnSeeds } from './judge-workload.ts';
import { defineJob, designInputShape } from './job.ts';

export const judgedDesignSchema = z.object({ design: designSchema, result: designResultSchema });

export const verifyJob = defineJob({
  input: z.strictObject({
    ...designInputShape,
    /** Runs this many seeds, counting up. The result is that of the first to fail, if one does. */
    seeds: countUpTo('verifySeeds').default(1),
  }),
  output: judgedDesignSchema,
  async run(input, firstSeed, context) {
    const design = parseDesign(input.design, input.origin);
    if (design.workload)
      return { design, result: await judgeOnSeeds(design, design.workload, firstSeed, input.seeds, context) };
    checkModeSizes(design.requirements);
    const demand = demandOf(design);
    // A network that lacks what its routing relies on is refused before it is simulated.
    findDesignCycle(design, demand);
    let finished = 0;
    const run: RunTrial = async (trial, trialSeed) => {
      const result = await context.run('trial', trial, trialSeed);
      context.progress({ stage: 'Verifying', fraction: ++finished / (input.seeds * demand.modes.length) });
      return result;
    };
    context.progress({ stage: 'Verifying', fraction: 0 });
    const runs = await Promise.all(
      Array.from({ length: input.seeds }, async (_, at) => {
        const seed = (firstSeed + at) >>> 0;
        const evidence = await gatherEvidence(design, demand, VERIFICATION, deriveSeed(seed, 'verify'), run);
        return { seed, evidence };
      }),
    );
    const shown = runs.find(({ evidence }) => !meetsEveryLimit(evidence)) ?? runs[0];
    const result = assessDesign(design, demand, shown.evidence, shown.seed);
    const seeds = runs.map(({ seed, evidence }) => ({
      seed,
      verified: result.deadlockFree && meetsEveryLimit(evidence),
    }));
    return { design, result: input.seeds > 1 ? { ...result, seeds } : result };
  },
});

import { z } from 'zod';
import { endingOf } from '../lab/papers/claims.ts';
import { STUDIES } from '../lab/papers/registry.ts';
import { Rig, type StudyContext } from '../lab/papers/study.ts';
import { InputError } from '../model/input-error.ts';
import { paperResultSchema } from '../model/paper-result.ts';
import { PAPERS } from '../model/papers.ts';
import { defineJob } from './job.ts';

const QUICK_WARNING = 'A quick look runs a tenth of the cycles, so its figures are rough and its ending may be wrong.';
/** The count of a study's tasks is a guess, so the bar stops short of its end. */
const MOST_FRACTION = 0.99;

export const paperJob = defineJob({
  input: z.strictObject({ paper: z.string(), isQuick: z.boolean().default(false) }),
  output: paperResultSchema,
  async run({ paper: name, isQuick }, seed, context) {
    const paper = PAPERS.find((one) => one.name === name);
    const study = paper && STUDIES[paper.name];
    if (!paper || !study)
      throw new InputError(`There is no paper "${name}". On offer: ${PAPERS.map((one) => one.name).join(', ')}.`);
    let finished = 0;
    const report = (): void =>
      context.progress({ stage: 'Rerunning the paper', fraction: Math.min(MOST_FRACTION, finished / study.tasks) });
    const counting: StudyContext = {
      progress: () => undefined,
      run: (...task) =>
        context.run(...task).finally(() => {
          finished++;
          report();
        }),
    };
    report();
    const findings = await study.run(new Rig(counting, seed, isQuick));
    return {
      ...{ paper: name, subject: paper.subject, credit: paper.credit, ending: endingOf(findings.claims), isQuick },
      ...findings,
      warnings: isQuick ? [QUICK_WARNING] : [],
    };
  },
});

import { z } from 'zod';
import { combinationsOf, listsInForce, settingsFor } from '../explore/combinations.ts';
import { markFront } from '../explore/front.ts';
import { summariseRefusal, summariseResult } from '../explore/summarise.ts';
import { explorationSchema, listsSchema, PRESET_NAMES } from '../model/exploration.ts';
import { InputError, isInputError } from '../model/input-error.ts';
import { designJob, ORDER_GIVEN_UP } from './design.ts';
import { checkedPart, type Division, type PartOutcome } from './division.ts';
import { sharingTasks } from './explore-sharing.ts';
import { defineJob, type JobContext } from './job.ts';
import { briefSchema } from './place.ts';

/** Each design keeps a few tasks going, so this many fill a large machine, and bound the memory of a long list. */
const DESIGNS_AT_ONCE = 16;

const inputSchema = briefSchema.extend({ lists: listsSchema.default({}), preset: z.enum(PRESET_NAMES).optional() });
/** `documents` holds, in the order of `designs`, what `design` gives. It is null for an impossible combination. */
const outputSchema = explorationSchema.extend({ documents: z.array(designJob.output.nullable()) });

type Input = z.output<typeof inputSchema>;
type Output = z.output<typeof outputSchema>;
type Brief = z.output<typeof briefSchema>;
type Outcome = PartOutcome<z.output<typeof designJob.output>>;

export const exploreJob = defineJob({
  input: inputSchema,
  output: outputSchema,
  async run(input, seed, context) {
    return summarise(input, seed, await designEach(briefsOf(input), seed, context));
  },
});

/** One part for each design. */
export function divideExploration(input: Input, seed: number): Division<Output> {
  const briefs = briefsOf(input);
  return {
    titles: briefs.map((_, at) => `design ${at + 1}`),
    run: async (index, context) => designJob.run(briefs[index], seed, context),
    join(outcomes) {
      const checked = outcomes.map((one, at) => (isInputError(one) ? one : checkedPart(designJob.output, one, at)));
      return summarise(input, seed, checked);
    },
  };
}

function briefsOf(input: Input): Brief[] {
  const { lists, preset, ...brief } = input;
  return combinationsOf(listsInForce(input)).map((each) => ({ ...brief, settings: settingsFor(brief.settings, each) }));
}

function summarise(input: Input, seed: number, outcomes: Outcome[]): Output {
  if (outcomes.every(isInputError)) throw new InputError([...new Set(outcomes.flatMap(({ problems }) => problems))]);
  const combinations = combinationsOf(listsInForce(input));
  const summaries = outcomes.map((outcome, at) => ({
    number: at + 1,
    settings: combinations[at],
    ...(isInputError(outcome) ? summariseRefusal(outcome.problems) : summariseResult(outcome.result)),
  }));
  const documents = outcomes.map((outcome) => (isInputError(outcome) ? null : outcome));
  const all = [...new Set(documents.flatMap((document) => document?.result.warnings ?? []))];
  // A design that has given up order would otherwise stand unmarked beside those that keep it.
  const unordered = documents.flatMap((document, at) =>
    document?.result.warnings.includes(ORDER_GIVEN_UP) ? at + 1 : [],
  );
  const warnings = all.map((warning) =>
    warning === ORDER_GIVEN_UP
      ? `Design${unordered.length > 1 ? 's' : ''} ${unordered.join(', ')}: ${warning}`
      : warning,
  );
  return { seed, designs: markFront(summaries), warnings, notes: input.requirements.notes, documents };
}

async function designEach(briefs: Brief[], seed: number, context: JobContext): Promise<Outcome[]> {
  const run = sharingTasks((name, input, taskSeed) => context.run(name, input, taskSeed));
  const outcomes: Outcome[] = [];
  const fractions = briefs.map(() => 0);
  let finished = 0;
  const advance = (at: number, fraction: number): void => {
    fractions[at] = Math.max(fractions[at], fraction);
    context.progress({
      stage: `Exploring: ${finished} of ${briefs.length} done`,
      fraction: fractions.reduce((sum, each) => sum + each, 0) / briefs.length,
    });
  };

  // Every loop draws from the one iterator, so each brief is taken once.
  const waiting = briefs.entries();
  const work = async (): Promise<void> => {
    for (const [at, brief] of waiting) {
      advance(at, 0);
      try {
        outcomes[at] = await designJob.run(brief, seed, { run, progress: ({ fraction }) => advance(at, fraction) });
      } catch (error) {
        if (!isInputError(error)) throw error;
        outcomes[at] = error;
      }
      finished++;
      advance(at, 1);
    }
  };
  await Promise.all(Array.from({ length: DESIGNS_AT_ONCE }, work));
  return outcomes;
}

import type { z } from 'zod';
import { DESIGN_FORMAT, DESIGN_VERSION, type Design } from '../model/design.ts';
import { demandOf } from '../model/draft.ts';
import { hasBus } from '../model/interconnect.ts';
import type { Port } from '../model/network.ts';
import { deriveSeed } from '../model/random.ts';
import { AUTO } from '../route/registry.ts';
import { Objective } from '../size/objective.ts';
import { sizeNetwork } from '../size/size-network.ts';
import { sizingProblemOf } from '../size/sizing-problem.ts';
import type { Workshop } from '../size/tune.ts';
import type { Layout } from '../size/uniform-network.ts';
import { gatherEvidence } from '../verify/evidence.ts';
import { PROOF } from '../verify/rigour.ts';
import { LEAST_PACKETS } from '../verify/trial.ts';
import { assessDesign } from './assess-design.ts';
import { leanestLayout } from './auto-routes.ts';
import { checkedBrief, chooseLayout } from './choose-layout.ts';
import { defineJob, type JobContext } from './job.ts';
import { planTreeBus } from './plan-tree-bus.ts';
import { briefSchema } from './place.ts';
import { judgedDesignSchema } from './verify.ts';
import { workshopIn } from './workshop.ts';

type Judged = z.output<typeof judgedDesignSchema>;

export const ORDER_GIVEN_UP =
  'Packets can arrive out of order, since no network that keeps each flow to one VC was found to meet the limits. ' +
  'Design with the packet order "kept" (--order kept) to see what would help.';

export const designJob = defineJob({
  input: briefSchema,
  output: judgedDesignSchema,
  async run(brief, seed, context) {
    const { layout, warnings } = await chooseLayout(checkedBrief(brief), seed, context);
    return finishDesign(layout, warnings, seed, context);
  },
});

/** Sizes and judges a layout. `warnings` are placement's. */
export async function finishDesign(
  placed: Layout,
  warnings: string[],
  seed: number,
  context: JobContext,
  earlierPorts?: Port[],
): Promise<Judged> {
  const workshop = workshopIn(context);
  workshop.report('Sizing', 0);
  const layout = placed.settings.interconnect === 'benoc' ? await planTreeBus(placed, seed, workshop) : placed;
  const sizeLeaner = async (): Promise<Judged | undefined> => {
    const lean =
      layout.settings.routing === AUTO.name && layout.network.routes.length > 0
        ? await leanestLayout(layout, seed, workshop)
        : undefined;
    return lean && sizeAndJudge(lean, seed, { ...workshop, report: () => undefined }, earlierPorts);
  };
  const [plain, lean] = await Promise.all([sizeAndJudge(layout, seed, workshop, earlierPorts), sizeLeaner()]);
  const scoreOf = (judged: Judged): number => new Objective(judged.design, demandOf(judged.design)).total;
  const best = lean?.result.verified && (!plain.result.verified || scoreOf(lean) < scoreOf(plain)) ? lean : plain;
  const { design, result } = (await inAnyOrder(layout, best, seed, workshop, earlierPorts)) ?? best;
  context.progress({ stage: 'Done', fraction: 1 });
  // Placement warns of limits that are out of reach, and the problems say that more exactly. It knows of no bus.
  const hasSaidSo = result.problems.some(({ kind }) => kind === 'unreachable-limit') || hasBus(design.settings);
  return { design, result: { ...result, warnings: [...(hasSaidSo ? [] : warnings), ...result.warnings] } };
}

/** Unless the user has asked for order, limits come first: a network without it is taken if only that is verified. */
async function inAnyOrder(
  layout: Layout,
  { result: failed }: Judged,
  seed: number,
  workshop: Workshop,
  earlierPorts?: Port[],
): Promise<Judged | undefined> {
  const { settings, network } = layout;
  // A flow that is undecided for all its packets has a backlog that does not settle.
  const isTooSlow =
    failed.flows.some(({ met, verdict, packets }) => verdict === 'saturated' || (!met && packets >= LEAST_PACKETS)) ||
    failed.chains.some(({ verdict }) => verdict === 'missed');
  if (!isTooSlow || !failed.keepsOrder || settings.packetOrder || settings.vcs === 1 || network.routes.length === 0)
    return undefined;
  const unordered = { ...layout, network: { routes: network.routes.map(({ vcWeight, ...route }) => route) } };
  const { isAsAsked, isHopeless } = sizingProblemOf(unordered);
  if (!isAsAsked || isHopeless) return undefined;
  workshop.report('Sizing without packet order', 1);
  const { design, result } = await sizeAndJudge(
    unordered,
    seed,
    { ...workshop, report: () => undefined },
    earlierPorts,
  );
  return result.verified
    ? { design, result: { ...result, warnings: [ORDER_GIVEN_UP, ...result.warnings] } }
    : undefined;
}

async function sizeAndJudge(layout: Layout, seed: number, workshop: Workshop, earlierPorts?: Port[]): Promise<Judged> {
  const sized = await sizeNetwork(layout, seed, workshop, earlierPorts);
  const design: Design = { format: DESIGN_FORMAT, version: DESIGN_VERSION, ...sized.draft, baseline: sized.baseline };
  const demand = demandOf(design);
  workshop.report('Verifying', 1);
  const evidence =
    sized.evidence ?? (await gatherEvidence(design, demand, PROOF, deriveSeed(seed, 'verdict'), workshop.runTrial));
  return { design, result: assessDesign(design, demand, evidence, seed) };
}

import { deriveSeed } from '../math/random.ts';
import { Cancelled } from '../model/cancellation.ts';
import type { JudgedDesign } from '../model/design-result.ts';
import type { RoutedDraft } from '../model/draft.ts';
import { traitsOf } from '../model/interconnect.ts';
import { demandOf } from '../protocol/demand.ts';
import { AUTO } from '../route/mesh/registry.ts';
import { keepsOrder } from '../route/packet-order.ts';
import { isBetter } from '../size/descend.ts';
import { sizeNetwork, type Lead } from '../size/size-network.ts';
import type { Sized, SizingContext } from '../size/sizing-context.ts';
import { sizingProblemOf } from '../size/sizing-problem.ts';
import { sketchOf, type Sketch } from '../size/sketch.ts';
import { gatherEvidence } from '../verify/evidence.ts';
import { SIGN_OFF } from '../verify/run-budget.ts';
import { LEAST_PACKETS } from '../verify/trial.ts';
import { leanestSketch } from './auto-routes.ts';
import { BestSoFar, judged, worthOf } from './best-so-far.ts';
import { forArea } from './choose-layout.ts';
import { withGatedSwitches, withSwitchesAlwaysOn } from './gate-switches.ts';
import { planTreeBus } from './plan-tree-bus.ts';
import { sizingContextIn } from './sizing-progress.ts';
import { splitIfSmaller, splitLayout } from './split-routes.ts';
import type { DesignContext } from './tasks.ts';

export const ORDER_GIVEN_UP =
  'Packets can arrive out of order, since no network that keeps each flow to one VC was found to meet the limits. ' +
  'Design with the packet order "kept" (--order kept) to see what would help.';

/** Sizes and judges a layout. `warnings` are placement's. If it is stopped, it gives the best verified design so far. */
export async function finishNetwork(
  placed: RoutedDraft,
  warnings: string[],
  seed: number,
  context: DesignContext,
  lead: Lead = {},
): Promise<JudgedDesign> {
  const best = new BestSoFar(placed.settings.objective);
  const sizing = sizingContextIn(context, best);
  sizing.report('Sizing', 0);
  const { design, result } = await bestDesign(placed, seed, sizing, lead).catch((error: unknown) => {
    const kept = error instanceof Cancelled ? best.asStopped(seed) : undefined;
    if (kept) return kept;
    throw error;
  });
  context.progress({ stage: 'Done', fraction: 1 });
  // Placement warns of limits that are out of reach, and the problems say that more exactly. It knows of no bus.
  const hasSaidSo =
    result.problems.some(({ kind }) => kind === 'unreachable-limit') ||
    traitsOf(placed.settings).busCarries !== 'nothing';
  const isOrderLost = !result.keepsOrder && keepsOrder(placed.settings, placed.network.routes);
  const own = [...(hasSaidSo ? [] : warnings), ...(isOrderLost ? [ORDER_GIVEN_UP] : [])];
  return { design, result: { ...result, warnings: [...own, ...result.warnings] } };
}

/** Under any other objective the design of least area is a rival, so the result is never worse than that. */
async function bestDesign(placed: RoutedDraft, seed: number, sizing: SizingContext, lead: Lead): Promise<JudgedDesign> {
  const { objective, capacity } = placed.settings;
  // A redesign keeps to its earlier network instead.
  const plain = lead.earlier ? placed : { ...placed, settings: forArea(placed.settings) };
  const layout = traitsOf(plain.settings).busCarries === 'urgent' ? await planTreeBus(plain, sizing) : plain;
  const fixed = await onBestRoutes(layout, seed, sizing, lead);
  const routed = lead.earlier ? fixed : await withSplitRival(fixed, layout, seed, sizing);
  const smallest = (await inAnyOrder(routed, seed, sizing, lead)) ?? routed;
  if (objective === plain.settings.objective) return smallest;

  const { baseline, ...draft } = { ...smallest.design, settings: { ...smallest.design.settings, objective } };
  const kept = { design: { ...draft, baseline }, result: smallest.result };
  if (capacity !== 'tuned' || draft.network.routes.length === 0) return kept;
  const again = { ...layout, settings: draft.settings, network: { routes: draft.network.routes } };
  return betterOf(kept, await sizeAndJudge(again, seed, sizing, { baseline }));
}

function betterOf(first: JudgedDesign, second: JudgedDesign): JudgedDesign {
  const isCheaper = worthOf(second.design, second.result.powerMw) < worthOf(first.design, first.result.powerMw);
  return second.result.verified && (!first.result.verified || isCheaper) ? second : first;
}

/** Under `--routing auto` the more promising routes are sized, and the others only if their sketch beats the result. */
async function onBestRoutes(
  layout: RoutedDraft,
  seed: number,
  sizing: SizingContext,
  lead: Lead,
): Promise<JudgedDesign> {
  const isAuto = layout.settings.routing === AUTO.name && layout.network.routes.length > 0 && !layout.topology;
  const [lean, own] = isAuto
    ? await Promise.all([leanestSketch(layout, sizing), sketchOf(sizingProblemOf(layout), sizing)])
    : [];
  if (!lean || !own)
    return sizeAndJudge(layout, seed, sizing, lead.earlier ? lead : { ...lead, sketch: own ?? lead.sketch });
  const finish = (sketch: Sketch): Promise<JudgedDesign> => {
    const routed = { ...layout, network: { routes: sketch.draft.network.routes } };
    return sizeAndJudge(routed, seed, sizing, lead.earlier ? lead : { sketch });
  };
  const [ahead, behind] = isBetter(lean, own) ? [lean, own] : [own, lean];
  const first = await finish(ahead);
  // A sketch bounds only a network that is tuned link by link, from nothing, to the same modes.
  const isComparable = layout.settings.capacity === 'tuned' && !layout.settings.envelope && !lead.earlier;
  const isSettled =
    isComparable && first.result.verified && worthOf(first.design, first.result.powerMw) <= behind.score;
  return isSettled ? first : betterOf(first, await finish(behind));
}

/** It is sized only if its sketch, which leaves the reorder buffers out, already beats the result. */
async function withSplitRival(
  fixed: JudgedDesign,
  layout: RoutedDraft,
  seed: number,
  sizing: SizingContext,
): Promise<JudgedDesign> {
  const split = splitLayout(layout);
  if (!split) return fixed;
  const sketch = await sketchOf(sizingProblemOf(split), sizing);
  if (fixed.result.verified && worthOf(fixed.design, fixed.result.powerMw) <= sketch.score) return fixed;
  sizing.report('Sizing with split routes', 1);
  return splitIfSmaller(fixed, await sizeAndJudge(split, seed, sizing, { sketch }));
}

/** Unless the user has asked for order, limits come first: a network without it is taken if only that is verified. */
async function inAnyOrder(
  { design, result: failed }: JudgedDesign,
  seed: number,
  sizing: SizingContext,
  { earlier }: Lead,
): Promise<JudgedDesign | undefined> {
  const { format, version, baseline, network, ...placed } = design;
  const { settings } = placed;
  // A flow that is undecided for all its packets has a backlog that does not settle.
  const isTooSlow =
    failed.flows.some(({ met, verdict, packets }) => verdict === 'saturated' || (!met && packets >= LEAST_PACKETS)) ||
    failed.chains.some(({ verdict }) => verdict === 'missed');
  if (!isTooSlow || !failed.keepsOrder || settings.packetOrder || settings.vcs === 1 || network.routes.length === 0)
    return undefined;
  const routes = network.routes.map(({ vcWeight, ...route }) => route);
  const unordered = { ...placed, network: { routes } };
  const { isAsAsked, isHopeless } = sizingProblemOf(unordered);
  if (!isAsAsked || isHopeless) return undefined;
  sizing.report('Sizing without packet order', 1);
  const found = await sizeAndJudge(unordered, seed, sizing, { earlier, ...(placed.topology && { baseline }) });
  return found.result.verified ? found : undefined;
}

async function sizeAndJudge(
  layout: RoutedDraft,
  seed: number,
  sizing: SizingContext,
  lead: Lead,
): Promise<JudgedDesign> {
  // A switch's domain changes no packet's timing, so what was simulated holds with it too.
  const gated = (one: Sized): Sized => ({ ...one, draft: withGatedSwitches(one.draft) });
  const gating = { ...sizing, checked: (one: Sized) => sizing.checked(gated(one)) };
  const sized = gated(await sizeNetwork(withSwitchesAlwaysOn(layout), seed, gating, lead));
  if (sized.evidence) return judged({ ...sized, evidence: sized.evidence }, seed);
  sizing.report('Verifying', 1);
  const verdictSeed = deriveSeed(seed, 'verdict', 'as asked');
  const evidence = await gatherEvidence(sized.draft, demandOf(sized.draft), SIGN_OFF, verdictSeed, sizing.runTrial);
  sizing.checked({ ...sized, evidence });
  return judged({ ...sized, evidence }, seed);
}

import { isSizedForClock } from '../cost/clock-limit.ts';
import type { Design } from '../model/design.ts';
import type { Draft, RoutedDraft } from '../model/draft.ts';
import { envelopeOf } from '../protocol/envelope.ts';
import { passesClearly } from '../verify/evidence.ts';
import { meetsEveryLimit } from '../verify/verdict.ts';
import { baselineLayout } from './baseline-layout.ts';
import { findBaseline, type Baseline } from './baseline.ts';
import { Beliefs } from './beliefs.ts';
import { Objective } from './objective.ts';
import { sizeBus } from './size-bus.ts';
import { SEARCH_SEED, type Sized, type SizingContext, type Tuned } from './sizing-context.ts';
import { type SizingProblem, sizingProblemOf } from './sizing-problem.ts';
import { sketchAfter, sketchOf, type Sketch } from './sketch.ts';
import { slackTuned } from './slack-tuned.ts';
import { tune } from './tune.ts';

/** What is known before sizing starts. */
export interface Lead {
  /** Of this very layout. */
  sketch?: Sketch;
  baseline?: Design['baseline'];
  /** Its links keep their sizes, but for those whose traffic or limits have changed. */
  earlier?: Design;
}

/** Gives a placed and routed layout the smallest links that meet its limits, or its best effort if none do. */
export async function sizeNetwork(
  layout: RoutedDraft,
  seed: number,
  sizing: SizingContext,
  lead: Lead = {},
): Promise<Sized> {
  if (layout.network.routes.length === 0) {
    const [sized, baseline] = await Promise.all([sizeBus(layout, seed, sizing), baselineFor(layout, sizing)]);
    return { ...sized, baseline };
  }
  if (!layout.topology) return sizeInModes(layout, seed, sizing, lead);
  // Its own uniform networks serve the search, but savings are measured against the mesh's.
  const baseline = lead.baseline ?? (await baselineFor(layout, sizing));
  const againstMesh = { ...sizing, checked: (sized: Sized) => sizing.checked({ ...sized, baseline }) };
  return { ...(await sizeInModes(layout, seed, againstMesh, { ...lead, baseline: undefined })), baseline };
}

async function sizeInModes(layout: RoutedDraft, seed: number, sizing: SizingContext, lead: Lead): Promise<Sized> {
  const { requirements, settings } = layout;
  if (!settings.envelope) return sizeLinks(lead.sketch?.problem ?? sizingProblemOf(layout), seed, sizing, lead);
  const problem = sizingProblemOf({ ...layout, ...envelopeOf(requirements, settings) });
  const earlier = lead.earlier && { ...lead.earlier, ...envelopeOf(lead.earlier.requirements, lead.earlier.settings) };
  // What passes on the envelope has not been judged in the true modes.
  const unheard = { ...sizing, checked: () => undefined };
  const { draft, baseline } = await sizeLinks(problem, seed, unheard, { baseline: lead.baseline, earlier });
  return { draft: { ...draft, requirements, settings }, baseline };
}

/** For a network that was sized some other way. */
export async function baselineFor(layout: RoutedDraft, { runTrial }: SizingContext): Promise<Design['baseline']> {
  const problem = sizingProblemOf(baselineLayout(layout));
  const found = problem.isHopeless ? undefined : await findBaseline(problem, SEARCH_SEED, runTrial);
  return baselineIn(problem, found);
}

function baselineIn({ start, isAsAsked }: SizingProblem, found?: Baseline): Design['baseline'] {
  return { ...(found?.size ?? start), verified: isAsAsked && found?.meetsClock === true };
}

async function sizeLinks(problem: SizingProblem, seed: number, sizing: SizingContext, lead: Lead): Promise<Sized> {
  const { demand, uniform, isAsAsked, isHopeless, largest } = problem;
  const { capacity } = largest.settings;
  const sketch = async (): Promise<Sketch> =>
    lead.sketch ?? (lead.earlier ? sketchAfter(lead.earlier, problem, sizing) : sketchOf(problem, sizing));
  let baseline = lead.baseline ?? baselineIn(problem);
  if (isHopeless) return { draft: capacity === 'tuned' ? (await sketch()).draft : uniform(baseline), baseline };
  const sizedAs = ({ draft, evidence }: Tuned): Sized => ({ draft, baseline, ...(isAsAsked && { evidence }) });

  if (capacity !== 'tuned') {
    const found = await findBaseline(problem, seed, sizing.runTrial, { needsMargin: true });
    baseline = baselineIn(problem, found);
    if (!found) return { draft: uniform(baseline), baseline };
    sizing.checked(sizedAs(found));
    return sizedAs(capacity === 'slack' ? await slackTuned(found.draft, found.evidence, demand, seed, sizing) : found);
  }

  let latest: Tuned | undefined;
  const onChecked = (tuned: Tuned): void => sizing.checked(sizedAs((latest = tuned)));
  const findYardstick = async (): Promise<Baseline | undefined> => {
    const found = await findBaseline(problem, SEARCH_SEED, sizing.runTrial, { guess: lead.earlier?.baseline });
    baseline = baselineIn(problem, found);
    if (latest) onChecked(latest);
    if (found && passesClearly(found.evidence)) sizing.checked(sizedAs(found));
    return found;
  };
  const [tuned, plain] = await Promise.all([
    sketch().then((start) => {
      sizing.report('Sizing', 0.1, start);
      return tune(start, seed, sizing, onChecked);
    }),
    lead.baseline ? undefined : findYardstick(),
  ]);

  const scoreOf = (draft: Draft): number => new Objective(draft, demand).total;
  const beats = ({ draft }: Baseline, isClocked: boolean): boolean =>
    isClocked === isSizedForClock(draft) ? !!lead.earlier || scoreOf(tuned.draft) <= scoreOf(draft) : isClocked;
  if (!plain || (meetsEveryLimit(tuned.evidence) && beats(plain, isSizedForClock(tuned.draft)))) return sizedAs(tuned);
  // Where the model has led nowhere, the search starts again from a network that is known to pass.
  const beliefs = new Beliefs(plain.draft, largest, demand);
  return sizedAs(await tune({ problem, beliefs, draft: plain.draft, best: plain }, seed, sizing, onChecked));
}

import type { Design } from '../model/design.ts';
import type { Draft } from '../model/draft.ts';
import { envelopeOf } from '../model/envelope.ts';
import type { Port } from '../model/network.ts';
import type { Evidence } from '../verify/evidence.ts';
import { meetsEveryLimit } from '../verify/verdict.ts';
import { baselineLayout } from './baseline-layout.ts';
import { sizeBus } from './size-bus.ts';
import { findBaseline } from './baseline.ts';
import { withEarlierSizes } from './earlier-ports.ts';
import { narrowed } from './narrowed.ts';
import { Objective } from './objective.ts';
import { shrink } from './shrink.ts';
import { sizingProblemOf, type SizingProblem } from './sizing-problem.ts';
import { slackTuned } from './slack-tuned.ts';
import { thinOut } from './thin-out.ts';
import { Tuner, type Tuned, type Workshop } from './tune.ts';
import type { Layout } from './uniform-network.ts';

export interface Sized {
  draft: Draft;
  baseline: Design['baseline'];
  /** From a proof against the true limits, if sizing ended with one. */
  evidence?: Evidence;
}

/**
 * Gives a placed and routed layout the smallest ports that meet its limits, or its best effort if none do. With
 * `earlierPorts`, tuning keeps their sizes and grows only what it must.
 */
export async function sizeNetwork(
  layout: Layout,
  seed: number,
  workshop: Workshop,
  earlierPorts?: Port[],
): Promise<Sized> {
  const { requirements, settings } = layout;
  if (layout.network.routes.length === 0) {
    const [sized, baseline] = await Promise.all([sizeBus(layout, seed, workshop), baselineFor(layout, seed, workshop)]);
    return { ...sized, baseline };
  }
  if (settings.envelope) {
    const { draft, baseline } = await sizeNetwork(
      { ...layout, ...envelopeOf(requirements, settings) },
      seed,
      workshop,
      earlierPorts,
    );
    return { draft: { ...draft, requirements, settings }, baseline };
  }
  const problem = sizingProblemOf(layout);
  const { demand, uniform, sizes, start, isAsAsked, isHopeless } = problem;
  const isTuned = settings.capacity === 'tuned';
  if (isHopeless) {
    const draft = isTuned ? await tunerFor(problem, seed, workshop, earlierPorts).estimateOnly() : uniform(start);
    return { draft, baseline: { ...start, verified: false } };
  }
  const [tuned, found] = await Promise.all([
    isTuned ? tune(problem, seed, workshop, earlierPorts) : undefined,
    findBaseline(uniform, sizes, demand, seed, workshop.runTrial, !isTuned),
  ]);

  const baseline = { ...(found?.size ?? start), verified: isAsAsked && found !== undefined };
  const plain = { draft: uniform(baseline), evidence: found?.evidence };
  if (settings.capacity === 'slack' && plain.evidence) {
    const { draft, evidence } = await slackTuned(plain.draft, plain.evidence, demand, seed, workshop);
    return { draft, baseline, evidence: isAsAsked ? evidence : undefined };
  }
  const scoreOf = ({ draft }: { draft: Draft }): number => new Objective(draft, demand).total;
  const isWanted =
    tuned && meetsEveryLimit(tuned.evidence) && (earlierPorts !== undefined || scoreOf(tuned) <= scoreOf(plain));
  const { draft, evidence } = tuned && (isWanted || !found) ? tuned : plain;
  // Where tuning has lost to the baseline, that may still shrink.
  const isUntuned = isTuned && draft === plain.draft && evidence !== undefined;
  const best = isUntuned
    ? await shrink(await thinOut({ draft, evidence }, demand, seed, workshop), demand, seed, workshop)
    : { draft, evidence };
  return { draft: best.draft, baseline, evidence: isAsAsked ? best.evidence : undefined };
}

/** For a network that was sized some other way. */
export async function baselineFor(layout: Layout, seed: number, { runTrial }: Workshop): Promise<Design['baseline']> {
  const { demand, uniform, sizes, start, isAsAsked, isHopeless } = sizingProblemOf(baselineLayout(layout));
  const found = isHopeless ? undefined : await findBaseline(uniform, sizes, demand, seed, runTrial, false);
  return { ...(found?.size ?? start), verified: isAsAsked && found !== undefined };
}

export function tunerFor(problem: SizingProblem, seed: number, workshop: Workshop, earlierPorts?: Port[]): Tuner {
  const { uniform, start, largest, demand } = problem;
  const draft = earlierPorts
    ? withEarlierSizes(uniform({ lanes: 1, vcs: 1, bufferFlits: 1 }), earlierPorts)
    : narrowed(uniform(start), demand);
  return new Tuner(draft, largest, demand, seed, workshop);
}

async function tune(problem: SizingProblem, seed: number, workshop: Workshop, earlierPorts?: Port[]): Promise<Tuned> {
  const tuner = tunerFor(problem, seed, workshop, earlierPorts);
  if (earlierPorts) return tuner.repair();
  const tuned = await tuner.tune();
  return meetsEveryLimit(tuned.evidence) ? shrink(tuned, problem.demand, seed, workshop) : tuned;
}

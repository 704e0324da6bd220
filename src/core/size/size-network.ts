import { AreaModel } from '../cost/area-model.ts';
import { DelayModel } from '../estimate/delay-model.ts';
import type { Design } from '../model/design.ts';
import { demandOf, type Demand, type Draft } from '../model/draft.ts';
import type { UniformSize } from '../model/network.ts';
import type { Evidence } from '../verify/evidence.ts';
import { meetsEveryLimit } from '../verify/verdict.ts';
import { findBaseline, uniformCandidates } from './baseline.ts';
import { mustFail } from './bounds.ts';
import { goalsOf, shortfallOf } from './goals.ts';
import { findObstacles } from './obstacles.ts';
import { Tuner, type Workshop } from './tune.ts';
import { UniformNetworks, type Layout } from './uniform-network.ts';

/** Covers the credit loop of a plain link, with a word to spare. */
const START_WORDS = 6;

/** A larger network comes nearer only if it leaves less than this share of the shortfall. */
const WORTHWHILE = 0.9;

export interface Sized {
  draft: Draft;
  baseline: Design['baseline'];
  /** From a proof against the true limits, if sizing ended with one. */
  evidence?: Evidence;
}

/** Gives a placed and routed layout the smallest ports that meet its limits, or its best effort if none do. */
export async function sizeNetwork(layout: Layout, seed: number, workshop: Workshop): Promise<Sized> {
  const networks = new UniformNetworks(layout);
  const uniform = (size: UniformSize): Draft => ({ ...layout, network: networks.trimmed(size) });
  const skeleton = uniform({ lanes: 1, vcs: 1, bufferFlits: 1 });
  const asked = demandOf(skeleton);
  const obstacles = findObstacles(skeleton, asked);
  const demand = { ...asked, limits: obstacles.reachable };
  const isAsAsked = obstacles.problems.length === 0;
  const sizes = uniformCandidates(skeleton, networks).map(({ size }) => size);
  const widest = uniform(sizes[sizes.length - 1]);

  const start = modelledSize(uniform, sizes, demand);
  const tuner = (): Tuner => new Tuner(uniform(start), widest, demand, seed, workshop);
  const isHopeless = mustFail(widest.network.ports, demand, layout.settings);
  const isTuned = layout.settings.capacity === 'tuned';
  const [tuned, found] = await Promise.all([
    isTuned && !isHopeless ? tuner().tune() : undefined,
    isHopeless ? undefined : findBaseline(uniform, sizes, demand, seed, workshop.runTrial),
  ]);

  const baseline = { ...(found?.size ?? start), verified: isAsAsked && found !== undefined };
  const plain = { draft: uniform(baseline), evidence: found?.evidence };
  if (isTuned && isHopeless) return { draft: await tuner().estimateOnly(), baseline };
  const areaOf = ({ draft }: { draft: Draft }): number => new AreaModel(draft).totalUm2();
  const isBetter = tuned && (!plain.evidence || (meetsEveryLimit(tuned.evidence) && areaOf(tuned) <= areaOf(plain)));
  const { draft, evidence } = isBetter ? tuned : plain;
  return { draft, baseline, evidence: isAsAsked ? evidence : undefined };
}

/** Of the uniform networks with buffers for full speed, the smallest that the model expects to do, or to come nearest. */
function modelledSize(uniform: (size: UniformSize) => Draft, sizes: UniformSize[], demand: Demand): UniformSize {
  const depths = sizes.map(({ lanes, bufferFlits }) => bufferFlits / lanes);
  const words = Math.min(...depths.filter((depth) => depth >= START_WORDS));
  let best = { size: sizes[0], shortfall: Infinity };
  for (const size of sizes.filter((_, at) => depths[at] === words)) {
    const draft = uniform(size);
    const model = new DelayModel(draft, demand);
    const shortfall = goalsOf(demand, draft.settings).reduce((sum, goal) => sum + shortfallOf(goal, model), 0);
    if (shortfall < WORTHWHILE * best.shortfall) best = { size, shortfall };
    if (shortfall === 0) break;
  }
  return best.size;
}

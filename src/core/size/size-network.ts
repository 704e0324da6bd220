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

  const searchingBaseline = findBaseline(uniform, sizes, demand, seed, workshop.runTrial);
  const tuner = (): Tuner => new Tuner(modelledStart(uniform, sizes, demand), widest, demand, seed, workshop);
  const isHopeless = mustFail(widest.network.ports, demand, layout.settings);
  const isTuned = layout.settings.capacity === 'tuned';
  const [found, tuned] = await Promise.all([searchingBaseline, isTuned && !isHopeless ? tuner().tune() : undefined]);

  const baseline = { ...found.size, verified: isAsAsked && found.evidence !== undefined };
  const plain = { draft: uniform(found.size), evidence: found.evidence };
  if (isTuned && isHopeless) return { draft: await tuner().estimateOnly(), baseline };
  const areaOf = ({ draft }: { draft: Draft }): number => new AreaModel(draft).totalUm2();
  const isBetter = tuned && (!plain.evidence || (meetsEveryLimit(tuned.evidence) && areaOf(tuned) <= areaOf(plain)));
  const { draft, evidence } = isBetter ? tuned : plain;
  return { draft, baseline, evidence: isAsAsked ? evidence : undefined };
}

/** The smallest uniform network with buffers for full speed that the model expects to do, else the largest. */
function modelledStart(uniform: (size: UniformSize) => Draft, sizes: UniformSize[], demand: Demand): Draft {
  for (const size of sizes.filter(({ lanes, bufferFlits }) => bufferFlits === START_WORDS * lanes)) {
    const draft = uniform(size);
    if (mustFail(draft.network.ports, demand, draft.settings)) continue;
    const model = new DelayModel(draft, demand);
    if (goalsOf(demand, draft.settings).every((goal) => shortfallOf(goal, model) === 0)) return draft;
  }
  return uniform(sizes[sizes.length - 1]);
}

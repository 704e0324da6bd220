// The last of sizing, where simulation is cheap enough: networks a little smaller than the model would dare are tried
// on the simulator itself. Each is kept only if it passes a proof of its own.

import { DelayModel } from '../estimate/delay-model.ts';
import type { Demand, Draft } from '../model/draft.ts';
import type { Port } from '../model/network.ts';
import { deriveSeed } from '../model/random.ts';
import { failsClearly, gatherEvidence, observationsIn, passesClearly } from '../verify/evidence.ts';
import { PROOF, SCREENING } from '../verify/rigour.ts';
import { mustFail } from './bounds.ts';
import { corrected, goalsOf, shortfallOf, type Goal } from './goals.ts';
import { Objective } from './objective.ts';
import { choicesByPort } from './port-choices.ts';
import { DIMENSIONS, stepped } from './port-steps.ts';
import type { Tuned, Workshop } from './tune.ts';

/** Flits moved over ports, at effort 1. Shrinking starts only if this pays for several proofs. */
const BUDGET = 1e8;
const LEAST_PROOFS = 3;
const MOST_PORTS = 100;
const STEPS_PER_PORT = 250;
/** How much the model's queueing is discounted for each bold search, and the load that is then allowed. */
const BOLDNESS = [
  { queueing: 0.7, mostLoad: 0.99 },
  { queueing: 0.88, mostLoad: 0.96 },
  { queueing: 1, mostLoad: 0.93 },
];
/** A single step is tried unless even this much doubt leaves it short. */
const DOUBT = { queueing: 0.5, mostLoad: 1.1 };

export async function shrink(start: Tuned, demand: Demand, seed: number, workshop: Workshop): Promise<Tuned> {
  const { settings, network } = start.draft;
  let budget = BUDGET * settings.effort;
  if (network.ports.length > MOST_PORTS || LEAST_PROOFS * start.evidence.work > budget) return start;
  let best = start;
  const tried = new Set<string>();
  const draftOf = (ports: Port[]): Draft => ({ ...start.draft, network: { ...network, ports } });
  const scoreOf = (draft: Draft): number => new Objective(draft, demand).total;

  const attempt = async (draft: Draft): Promise<boolean> => {
    const key = JSON.stringify(draft.network.ports);
    if (budget <= 0 || tried.has(key) || scoreOf(draft) >= scoreOf(best.draft)) return false;
    tried.add(key);
    if (mustFail(draft.network.ports, demand, settings)) return false;
    const glance = await gatherEvidence(draft, demand, SCREENING, deriveSeed(seed, 'screen'), workshop.runTrial);
    budget -= glance.work;
    if (failsClearly(glance)) return false;
    const rigour = { ...PROOF, mostWork: Math.min(PROOF.mostWork, budget / LEAST_PROOFS), stopsAtFailure: true };
    const evidence = await gatherEvidence(
      draft,
      demand,
      rigour,
      deriveSeed(seed, 'shrink', tried.size),
      workshop.runTrial,
    );
    budget -= evidence.work;
    if (passesClearly(evidence)) best = { draft, evidence };
    return best.draft === draft;
  };

  for (const [round, boldness] of BOLDNESS.entries()) {
    const annealing = { draft: best.draft, goals: boldGoals(best, demand, boldness), heat: 0.6, onlyGrows: false };
    const steps = Math.ceil(settings.effort * STEPS_PER_PORT * network.ports.length);
    const { ports } = await workshop.anneal({ ...annealing, steps }, deriveSeed(seed, 'bold', round));
    if (await attempt(draftOf(ports))) break;
  }
  for (let hasShrunk = true; hasShrunk && budget > 0;) {
    const goals = boldGoals(best, demand, DOUBT);
    const candidates = stepsDown(best.draft)
      .map(draftOf)
      .map((draft) => ({ draft, score: scoreOf(draft) }))
      .sort((a, b) => a.score - b.score);
    hasShrunk = false;
    for (const { draft } of candidates) {
      const model = new DelayModel(draft, demand);
      hasShrunk = goals.every((goal) => shortfallOf(goal, model) === 0) && (await attempt(draft));
      if (hasShrunk || budget <= 0) break;
    }
  }
  return best;
}

/** Goals that agree with what simulation showed of this network, and then hope for less queueing than that. */
function boldGoals({ draft, evidence }: Tuned, demand: Demand, { queueing, mostLoad }: typeof DOUBT): Goal[] {
  const model = new DelayModel(draft, demand);
  const seen = observationsIn(evidence);
  return goalsOf(demand, draft.settings).map((plain, index) => {
    const goal = corrected(plain, model, seen[index].interval.value);
    return { ...goal, scale: goal.scale * queueing, mostLoad: Math.max(goal.mostLoad, mostLoad) };
  });
}

function stepsDown(draft: Draft): Port[][] {
  const { ports } = draft.network;
  return choicesByPort(draft).flatMap((choices, index) =>
    ports[index].groups
      .flatMap((_, group) => DIMENSIONS.flatMap((size) => stepped(ports[index], group, size, -1, choices) ?? []))
      .map((smaller) => ports.with(index, smaller)),
  );
}

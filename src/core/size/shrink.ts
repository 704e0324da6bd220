// The last of sizing, where simulation is cheap enough: networks a little smaller than the model would dare are tried
// on the simulator itself. Each is kept only if it passes a proof of its own.

import { DelayModel } from '../estimate/delay-model.ts';
import { withPorts, type Demand, type Draft } from '../model/draft.ts';
import type { Port } from '../model/network.ts';
import { deriveSeed } from '../model/random.ts';
import { observationsIn } from '../verify/evidence.ts';
import { Contest, LEAST_PROOFS } from './contest.ts';
import { corrected, goalsOf, shortfallOf, type Goal } from './goals.ts';
import { Objective } from './objective.ts';
import { choicesByPort } from './port-choices.ts';
import { DIMENSIONS, stepped } from './port-steps.ts';
import type { Tuned, Workshop } from './tune.ts';

/** Flits moved over ports, at effort 1. Shrinking starts only if this pays for several proofs. */
const BUDGET = 1e8;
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
  // A wide port moves a word of flits for little more than the price of one.
  const lanes = network.ports.reduce((sum, port) => sum + port.lanes, 0) / network.ports.length;
  const budget = BUDGET * settings.effort * Math.max(1, lanes / 2);
  if (network.ports.length > MOST_PORTS || LEAST_PROOFS * start.evidence.work > budget) return start;
  const contest = new Contest(start, demand, budget, seed, workshop.runTrial);
  for (const [round, boldness] of BOLDNESS.entries()) {
    const { draft } = contest.best;
    const annealing = { draft, goals: boldGoals(contest.best, demand, boldness), heat: 0.6, onlyGrows: false };
    const steps = Math.ceil(settings.effort * STEPS_PER_PORT * network.ports.length);
    const { ports } = await workshop.anneal({ ...annealing, steps }, deriveSeed(seed, 'bold', round));
    if (await contest.enter(withPorts(draft, ports))) break;
  }
  for (let hasShrunk = true; hasShrunk && contest.isOpen;) {
    const goals = boldGoals(contest.best, demand, DOUBT);
    const candidates = stepsDown(contest.best.draft)
      .map((ports) => withPorts(start.draft, ports))
      .map((draft) => ({ draft, score: new Objective(draft, demand).total }))
      .sort((a, b) => a.score - b.score);
    hasShrunk = false;
    for (const { draft } of candidates) {
      const model = new DelayModel(draft, demand);
      hasShrunk = goals.every((goal) => shortfallOf(goal, model) === 0) && (await contest.enter(draft));
      if (hasShrunk) break;
    }
  }
  return contest.best;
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

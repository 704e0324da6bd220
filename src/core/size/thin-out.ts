// A way down from a verified network that does not rest on the delay model, for where the model has led nowhere: tight
// limits on high percentiles, mostly. Many ports take a step at once, since each try costs a proof.

import { withPorts, type Demand, type Draft } from '../model/draft.ts';
import { deriveSeed } from '../model/random.ts';
import { SERVICE_LEVELS, type ServiceLevel } from '../model/requirements.ts';
import { greatestOf, groupLoads } from './bounds.ts';
import { Contest } from './contest.ts';
import { choicesByPort } from './port-choices.ts';
import { DIMENSIONS, stepped, type Dimension } from './port-steps.ts';
import type { Tuned, Workshop } from './tune.ts';

/** At effort 1: this many proofs like the network's own, within this many flits moved over ports. */
const BUDGET = { proofs: 8, mostWork: 1e9 };
/** Of the groups that could take a step, the least loaded of these shares are tried in turn. */
const SHARES = [1, 0.5, 0.25];

export async function thinOut(start: Tuned, demand: Demand, seed: number, workshop: Workshop): Promise<Tuned> {
  const budget = start.draft.settings.effort * Math.min(BUDGET.mostWork, BUDGET.proofs * start.evidence.work);
  const contest = new Contest(start, demand, budget, deriveSeed(seed, 'thin'), workshop.runTrial);
  // The least urgent level has the loosest limits, and holds up no other.
  let moves = SERVICE_LEVELS.toReversed().flatMap((level) => DIMENSIONS.map((size) => ({ level, size })));
  for (const share of SHARES) {
    const failed: typeof moves = [];
    while (moves.length > 0 && contest.isOpen) {
      const [move, ...rest] = moves;
      const hasShrunk = await contest.enter(thinned(contest.best.draft, demand, move.level, move.size, share));
      moves = hasShrunk ? [...rest, move] : rest;
      if (!hasShrunk) failed.push(move);
    }
    moves = failed;
  }
  return contest.best;
}

function thinned(draft: Draft, demand: Demand, level: ServiceLevel, size: Dimension, share: number): Draft {
  const ports = [...draft.network.ports];
  const choices = choicesByPort(draft);
  const loads = demand.modes.map((traffic) => groupLoads(ports, demand, traffic, draft.settings));
  const groups = ports
    .flatMap((port, index) => port.groups.map(({ serviceLevel }, group) => ({ index, group, serviceLevel })))
    .filter(({ index, group, serviceLevel }) => {
      // Lanes belong to the port, and take one step however many groups it has.
      const isItsTurn = size !== 'lanes' || group === 0;
      return serviceLevel === level && isItsTurn && stepped(ports[index], group, size, -1, choices[index]);
    })
    .map((one) => ({ ...one, load: Math.max(...loads.map((mode) => greatestOf(mode[one.index][one.group]))) }))
    .sort((a, b) => a.load - b.load);
  for (const { index, group } of groups.slice(0, Math.ceil(share * groups.length))) {
    ports[index] = stepped(ports[index], group, size, -1, choices[index]) ?? ports[index];
  }
  return withPorts(draft, ports);
}

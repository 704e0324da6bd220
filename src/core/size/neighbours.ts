import { DelayModel } from '../analyse/delay-model.ts';
import { sumOver } from '../math/sums.ts';
import { withLinks, type Draft } from '../model/draft.ts';
import { copyOfLink } from '../model/network.ts';
import type { Demand } from '../protocol/demand.ts';
import { excessOf, type Goal } from './goals.ts';
import { Mover, type Move } from './moves.ts';
import { Objective } from './objective.ts';

/** Moves that are priced in all, and the most networks that are listed. */
const MOST_MOVES = 8000;
const MOST_NEIGHBOURS = 120;
/** A goal with more than this share to spare does not lead the walk. */
const AMPLE_SLACK = 0.15;

export interface Neighbour {
  draft: Draft;
  score: number;
  /** Of the goal that the model sees it miss by most. */
  excess: number;
}

export function keyOf({ network }: Draft): string {
  return network.ports
    .map(({ lanes, groups }) => [lanes, ...groups.map(({ vcs, bufferFlits }) => `${vcs}x${bufferFlits}`)].join())
    .join(' ');
}

/**
 * Networks that are cheaper than `mostScore` and a few moves from one of `anchors`. The walk always goes on from the one
 * that is nearest to its goals, so a step down is followed by the steps up that make good most of its harm.
 */
export function neighboursOf(anchors: Draft[], mostScore: number, demand: Demand, goals: Goal[]): Neighbour[] {
  const links = anchors[0].network.ports.map(copyOfLink);
  const everyLink = [...links.keys()];
  const draft = withLinks(anchors[0], links);
  const mover = new Mover(draft, demand);
  const objective = new Objective(draft, demand);
  const model = new DelayModel(draft, demand);
  const open: { from: Draft; move?: Move; strain: number }[] = anchors.map((from) => ({ from, strain: -Infinity }));
  const isCheaper = (): boolean => objective.total < mostScore && objective.overrun === 0;
  const excess = (): number => goals.reduce((most, goal) => Math.max(most, excessOf(goal, model)), -Infinity);
  const strain = (): number => sumOver(goals, (goal) => Math.max(0, AMPLE_SLACK + excessOf(goal, model)));

  const offerMovesFrom = (from: Draft): void => {
    const before = { score: objective.total, strain: strain() };
    for (const move of mover.moves) {
      if (!mover.make(move)) continue;
      const changed = [...mover.changed];
      objective.update(changed);
      if (isCheaper()) {
        model.update(changed);
        const after = strain();
        if (objective.total < before.score || after < before.strain) open.push({ from, move, strain: after });
        model.rollBack();
      }
      mover.undo();
      objective.update(changed);
    }
    open.sort((a, b) => b.strain - a.strain);
  };

  const seen = new Set<string>();
  const found: Neighbour[] = [];
  for (let next; found.length < MOST_NEIGHBOURS && (next = open.pop());) {
    next.from.network.ports.forEach((link, at) => Object.assign(links[at], copyOfLink(link)));
    if (next.move) mover.make(next.move);
    if (seen.size === seen.add(keyOf(draft)).size) continue;
    objective.update(everyLink);
    model.update(everyLink);
    model.commit();
    const here = next.move ? withLinks(draft, links.map(copyOfLink)) : next.from;
    if (isCheaper()) found.push({ draft: here, score: objective.total, excess: excess() });
    if ((seen.size - 1) * mover.moves.length < MOST_MOVES) offerMovesFrom(here);
  }
  return found;
}

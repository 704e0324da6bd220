// A routing relation says which outputs and VCs a packet may take. The simulator runs a table of it, and the deadlock
// check and the planners call it, so they cannot disagree.

import type { EscapeUse } from '../../model/experiment.ts';
import type { Tile } from '../../model/mesh.ts';
import { beyond, EAST, NORTH, SOUTH, WEST, type Side } from '../../topology/mesh/sides.ts';

/** All that a router knows when it routes a packet that has not reached its target. */
export interface Situation {
  state: number;
  /** The way that the packet has just moved. Undefined at its first router. */
  travel: Side | undefined;
  /** Where the target lies: -1, 0 or 1 in rows, and -2 to 2 in columns, where 2 stands for two or more. */
  down: number;
  right: number;
  isOddColumn: boolean;
  /** The method's own condition holds: a neighbour is congested, or a timer has run out. */
  isAlarmed: boolean;
}

export interface Move {
  side: Side;
  state: number;
}

/**
 * A part of each class's VCs on a link. `escape` is the first VC, and `adaptive` the others, which are granted only
 * when they are empty. A class with one VC cannot be parted, and gives that VC to every set.
 */
export type VcSet = 'all' | 'lower' | 'upper' | 'escape' | 'adaptive';

export interface Relation {
  /** By state: the VCs that a packet takes as it moves into that state. */
  vcSets: VcSet[];
  /** The states in which a packet can set out. */
  starts: number[];
  /** In state 0 a packet heads for a random router. There it enters state 1, and heads for its destination. */
  waypoint?: 'between' | 'anywhere';
  /** The first is the one that a packet takes on an idle network. */
  moves: (situation: Situation) => Move[];
}

/** The sides that bring a packet nearer, the one along the row first. */
export function nearerSides({ down, right }: Pick<Situation, 'down' | 'right'>): Side[] {
  const sides: Side[] = [];
  if (right !== 0) sides.push(right > 0 ? EAST : WEST);
  if (down !== 0) sides.push(down > 0 ? SOUTH : NORTH);
  return sides;
}

export function situationAt([row, col]: Tile, target: Tile, state: number, travel?: Side): Situation {
  const right = Math.max(-2, Math.min(2, target[1] - col));
  return { state, travel, down: Math.sign(target[0] - row), right, isOddColumn: col % 2 === 1, isAlarmed: false };
}

/** Whether or not the alarm is on. */
export function possibleMoves({ moves }: Relation, situation: Situation): Move[] {
  return [false, true].flatMap((isAlarmed) => moves({ ...situation, isAlarmed }));
}

/** A relation that lets a packet take any VC. */
export function onAnyVc(sidesOf: (situation: Situation) => Side[]): Relation {
  return { vcSets: ['all'], starts: [0], moves: (situation) => sidesOf(situation).map((side) => ({ side, state: 0 })) };
}

/** Under `none` any VC serves for the other moves as soon as a tail has left it, which can deadlock. */
export function usingEscape(relation: Relation, use: EscapeUse = 'any-hop'): Relation {
  const { vcSets, moves } = relation;
  if (use === 'any-hop' || !vcSets.includes('escape')) return relation;
  const escapes = ({ state }: { state: number }): boolean => vcSets[state] === 'escape';
  if (use === 'to-the-end')
    return {
      ...relation,
      moves: (situation) => moves(situation).filter((move) => escapes(move) || !escapes(situation)),
    };
  return {
    ...relation,
    vcSets: vcSets.map(() => 'all'),
    moves: (situation) => moves(situation).filter((move) => !escapes(move)),
  };
}

/** The tiles that a packet visits on an idle network, both ends included. */
export function walk({ moves, starts }: Relation, from: Tile, to: Tile, start = starts[0]): Tile[] {
  const tiles = [from];
  let last: Partial<Move> & { state: number } = { state: start };
  for (let at = from; at[0] !== to[0] || at[1] !== to[1]; tiles.push(at)) {
    const [move] = moves(situationAt(at, to, last.state, last.side));
    [at, last] = [beyond(at, move.side), move];
  }
  return tiles;
}

/** As a mask over a class's `vcs` VCs. */
export function vcMaskOf(set: VcSet, vcs: number): number {
  const all = 2 ** vcs - 1;
  if (set === 'all' || vcs < 2) return all;
  const first = set === 'lower' || set === 'upper' ? 2 ** Math.floor(vcs / 2) - 1 : 1;
  return set === 'lower' || set === 'escape' ? first : all - first;
}

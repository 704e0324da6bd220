// The changes that the search tries. A packet is as slow as the slowest link on its route, so besides changing one
// link a move may change the links of a route together.

import type { Draft } from '../model/draft.ts';
import type { Link } from '../model/network.ts';
import type { Demand } from '../protocol/demand.ts';
import { Capacities } from './capacities.ts';
import { choicesByLink, nearest, type LinkChoices } from './link-choices.ts';
import { covers, step, type Dimension, type Direction } from './link-steps.ts';

export interface Move {
  /** One link or a route, and the group of VCs on each. */
  links: number[];
  groups: number[];
  size: Dimension;
  direction: Direction;
  /** Other lanes or VCs share out the same buffer. Otherwise each VC keeps its words. */
  keepsFlits: boolean;
  /** A link that has to stay wide gains a VC, so that a packet which now comes slowly does not hold up the rest. */
  addsVc?: boolean;
}

const KINDS = [
  { size: 'words', keepsFlits: false },
  { size: 'lanes', keepsFlits: false },
  { size: 'lanes', keepsFlits: true },
  { size: 'vcs', keepsFlits: false },
  { size: 'vcs', keepsFlits: true },
] as const;

/** Changes a network's links in place, and can take the last move back. */
export class Mover {
  readonly moves: Move[] = [];
  /** The links that the last move changed. */
  readonly changed: number[] = [];
  private readonly ports: Link[];
  private readonly choices: LinkChoices[];
  private readonly capacities: Capacities;
  private readonly earlier: number[] = [];
  private readonly hasMoved: Uint8Array;
  private readonly floors: (Link | undefined)[];

  /** Also brings each link to sizes that are on offer for it. No link gets smaller than its floor, if it has one. */
  constructor(draft: Draft, demand: Demand, floors: (Link | undefined)[] = []) {
    this.ports = draft.network.ports;
    this.choices = choicesByLink(draft);
    this.capacities = new Capacities(draft, demand);
    this.floors = floors;
    this.hasMoved = new Uint8Array(this.ports.length);
    this.ports.forEach(({ lanes, groups }, link) => {
      groups.forEach((group, at) => {
        group.bufferFlits = lanes * nearest(this.choices[link].words, group.bufferFlits / lanes);
        this.offer([link], [at], at === 0);
      });
    });
    const routes = new Map(
      demand.transfers.flatMap(({ paths }) =>
        paths.map((path) => [`${path.links.join()}/${path.groups.join()}`, path]),
      ),
    );
    for (const { links, groups } of routes.values()) {
      this.offer(links, groups, true);
      this.moves.push({ links, groups, size: 'lanes', direction: -1, keepsFlits: false, addsVc: true });
    }
  }

  /**
   * Upwards the smallest of the move's links take a step, and downwards the largest, but for those that could then not
   * carry their load. Returns whether any did.
   */
  make(move: Move): boolean {
    this.changed.length = this.earlier.length = 0;
    const { links, groups, size, direction } = move;
    let extreme = Infinity;
    for (let at = 0; at < links.length; at++) extreme = Math.min(extreme, this.rankOf(move, at));
    if (extreme === Infinity) return false;
    for (let at = 0; at < links.length; at++) {
      if (this.rankOf(move, at) !== extreme) continue;
      const link = links[at];
      this.remember(link);
      this.resize(move, at, step(this.choices[link][size], valueOf(this.ports[link], groups[at], size), direction));
      const isOverloaded = direction < 0 && this.capacities.loadOf(link, this.ports[link]) >= 1;
      if (isOverloaded || this.isBelowFloor(link)) this.restoreLast();
    }
    if (move.addsVc && this.changed.length > 0 && !this.addVcs(move)) this.undo();
    return this.changed.length > 0;
  }

  /** All its links have floors, and none has changed yet. */
  isAtFloor({ links }: Move): boolean {
    for (const link of links) if (!this.floors[link] || this.hasMoved[link]) return false;
    return true;
  }

  keep(): void {
    for (const link of this.changed) this.hasMoved[link] = 1;
  }

  undo(): void {
    while (this.changed.length > 0) this.restoreLast();
  }

  /** To the links of the route that are still wider than those just narrowed. Returns whether there were any. */
  private addVcs({ links, groups }: Move): boolean {
    const { length: narrowedCount, 0: first } = this.changed;
    links.forEach((link, at) => {
      if (this.ports[link].lanes <= this.ports[first].lanes) return;
      const group = this.ports[link].groups[groups[at]];
      const vcs = step(this.choices[link].vcs, group.vcs, 1);
      if (vcs === group.vcs) return;
      this.remember(link);
      group.vcs = vcs;
    });
    return this.changed.length > narrowedCount;
  }

  private offer(links: number[], groups: number[], withLanes: boolean): void {
    for (const { size, keepsFlits } of KINDS) {
      if ((size === 'lanes' && !withLanes) || links.every((link) => this.choices[link][size].length === 1)) continue;
      for (const direction of [-1, 1] as const) this.moves.push({ links, groups, size, direction, keepsFlits });
    }
  }

  /** The least rank moves. A link that has no step to take has none. */
  private rankOf({ links, groups, size, direction }: Move, at: number): number {
    const link = this.ports[links[at]];
    const choices = this.choices[links[at]][size];
    const value = valueOf(link, groups[at], size);
    if (direction > 0 ? value >= choices[choices.length - 1] : value <= choices[0]) return Infinity;
    return direction * (size === 'words' ? value * link.lanes : value);
  }

  private resize({ links, groups, size, keepsFlits }: Move, at: number, value: number): void {
    const link = this.ports[links[at]];
    const { words } = this.choices[links[at]];
    const own = link.groups[groups[at]];
    if (size === 'words') {
      own.bufferFlits = link.lanes * value;
    } else if (size === 'vcs') {
      own.bufferFlits =
        link.lanes * nearest(words, (own.bufferFlits / link.lanes) * (keepsFlits ? own.vcs / value : 1));
      own.vcs = value;
    } else {
      for (const group of link.groups)
        group.bufferFlits = value * nearest(words, group.bufferFlits / (keepsFlits ? value : link.lanes));
      link.lanes = value;
    }
  }

  private remember(index: number): void {
    const { lanes, groups } = this.ports[index];
    this.changed.push(index);
    this.earlier.push(lanes);
    for (const { vcs, bufferFlits } of groups) this.earlier.push(vcs, bufferFlits);
  }

  private restoreLast(): void {
    const link = this.ports[this.changed.pop() ?? 0];
    const start = this.earlier.length - 1 - 2 * link.groups.length;
    let at = start;
    link.lanes = this.earlier[at++];
    for (const group of link.groups) {
      group.vcs = this.earlier[at++];
      group.bufferFlits = this.earlier[at++];
    }
    this.earlier.length = start;
  }

  private isBelowFloor(index: number): boolean {
    const least = this.floors[index];
    return least !== undefined && !covers(this.ports[index], least);
  }
}

function valueOf({ lanes, groups }: Link, group: number, size: Dimension): number {
  return size === 'lanes' ? lanes : size === 'vcs' ? groups[group].vcs : groups[group].bufferFlits / lanes;
}

// The changes that the search tries. A packet is as slow as the slowest port on its route, so besides changing one
// port a move may change all the ports of a route together.

import type { Demand, Draft } from '../model/draft.ts';
import type { Port } from '../model/network.ts';
import type { Path } from '../model/paths.ts';
import type { Random } from '../model/random.ts';
import { choicesByPort, nearest, type PortChoices } from './port-choices.ts';
import { step, type Direction } from './port-steps.ts';

/** Changes a network's ports in place, and can take the last move back. */
export class Mover {
  /** The ports that the last move changed. */
  readonly changed: number[] = [];
  private readonly ports: Port[];
  private readonly demand: Demand;
  private readonly choices: PortChoices[];
  private readonly random: Random;
  private readonly earlier: number[] = [];
  private stride = 1;
  private readonly floor: Port[] | undefined;

  /** Also brings each port to sizes that are on offer for it. With `onlyGrows`, none gets smaller than it is now. */
  constructor(draft: Draft, demand: Demand, random: Random, onlyGrows: boolean) {
    const { network } = draft;
    this.ports = network.ports;
    this.demand = demand;
    this.random = random;
    this.choices = choicesByPort(draft);
    network.ports.forEach(({ lanes, groups }, port) => {
      for (const group of groups)
        group.bufferFlits = lanes * nearest(this.choices[port].words, group.bufferFlits / lanes);
    });
    this.floor = onlyGrows ? structuredClone(network.ports) : undefined;
  }

  /** Makes a move on the route of `flow`, mostly upwards, or anywhere, by `stride` steps. Returns whether anything changed. */
  move(flow?: number, stride = 1): boolean {
    this.stride = stride;
    const { random, ports, demand } = this;
    this.changed.length = this.earlier.length = 0;
    const direction = random.fraction() < (flow === undefined ? 0.35 : 0.85) ? 1 : -1;
    if (flow === undefined && random.fraction() < 0.55) {
      const port = random.below(ports.length);
      this.movePort(port, random.below(ports[port].groups.length), direction);
    } else {
      const { paths } = demand.transfers[flow ?? random.below(demand.transfers.length)];
      this.movePath(paths[random.below(paths.length)], direction);
    }
    if (this.changed.some((port) => this.isBelowFloor(port))) this.undo();
    return this.changed.length > 0;
  }

  undo(): void {
    let at = 0;
    for (const index of this.changed) {
      const port = this.ports[index];
      port.lanes = this.earlier[at++];
      for (const group of port.groups) {
        group.vcs = this.earlier[at++];
        group.bufferFlits = this.earlier[at++];
      }
    }
    this.changed.length = this.earlier.length = 0;
  }

  private movePort(port: number, group: number, direction: Direction): void {
    const kind = this.random.fraction();
    if (kind < 0.6) this.stepWords(port, group, direction);
    else if (kind < 0.8) this.stepVcs(port, group, direction, this.random.fraction() < 0.5);
    else this.stepLanes(port, direction, this.random.fraction() < 0.5);
  }

  private movePath({ ports, groups }: Path, direction: Direction): void {
    // A message on a bus has no port to change.
    if (ports.length === 0) return;
    const { random } = this;
    const kind = random.fraction();
    if (kind < 0.3) {
      const at = random.below(ports.length);
      this.movePort(ports[at], groups[at], direction);
      return;
    }
    const keepsFlits = random.fraction() < 0.5;
    // Upwards the smallest ports of the route move, and downwards the largest. Sometimes all do.
    const sizeAt = (at: number): number => {
      const { lanes, groups: all } = this.ports[ports[at]];
      const choices = this.choices[ports[at]];
      if (kind < 0.75) return choices.words.length > 1 ? direction * all[groups[at]].bufferFlits : Infinity;
      if (kind < 0.82) return direction * all[groups[at]].vcs;
      return choices.lanes.length > 1 ? direction * lanes : Infinity;
    };
    const sizes = ports.map((_, at) => sizeAt(at));
    const bound = random.fraction() < 0.25 ? Infinity : Math.min(...sizes);
    ports.forEach((port, at) => {
      if (sizes[at] > bound) return;
      if (kind < 0.75) this.stepWords(port, groups[at], direction);
      else if (kind < 0.82) this.stepVcs(port, groups[at], direction, keepsFlits);
      else this.stepLanes(port, direction, keepsFlits);
    });
  }

  private stepWords(index: number, at: number, direction: Direction): void {
    const { lanes, groups } = this.ports[index];
    const bufferFlits = lanes * this.stepFrom(this.choices[index].words, groups[at].bufferFlits / lanes, direction);
    if (bufferFlits === groups[at].bufferFlits) return;
    this.remember(index);
    groups[at].bufferFlits = bufferFlits;
  }

  /** With `keepsFlits` the same buffer is shared out anew. */
  private stepVcs(index: number, at: number, direction: Direction, keepsFlits: boolean): void {
    const { lanes, groups } = this.ports[index];
    const group = groups[at];
    const vcs = this.stepFrom(this.choices[index].vcs, group.vcs, direction);
    if (vcs === group.vcs) return;
    this.remember(index);
    const words = (group.bufferFlits / lanes) * (keepsFlits ? group.vcs / vcs : 1);
    group.bufferFlits = lanes * nearest(this.choices[index].words, words);
    group.vcs = vcs;
  }

  /** A buffer keeps its flits or its words. */
  private stepLanes(index: number, direction: Direction, keepsFlits: boolean): void {
    const port = this.ports[index];
    const lanes = this.stepFrom(this.choices[index].lanes, port.lanes, direction);
    if (lanes === port.lanes) return;
    this.remember(index);
    for (const group of port.groups) {
      const words = group.bufferFlits / (keepsFlits ? lanes : port.lanes);
      group.bufferFlits = lanes * nearest(this.choices[index].words, words);
    }
    port.lanes = lanes;
  }

  private stepFrom(choices: number[], value: number, direction: Direction): number {
    let reached = value;
    for (let taken = 0; taken < this.stride; taken++) reached = step(choices, reached, direction);
    return reached;
  }

  private remember(index: number): void {
    const { lanes, groups } = this.ports[index];
    this.changed.push(index);
    this.earlier.push(lanes);
    for (const { vcs, bufferFlits } of groups) this.earlier.push(vcs, bufferFlits);
  }

  private isBelowFloor(index: number): boolean {
    const least = this.floor?.[index];
    const { lanes, groups } = this.ports[index];
    return (
      least !== undefined &&
      (lanes < least.lanes ||
        groups.some(
          ({ vcs, bufferFlits }, at) => vcs < least.groups[at].vcs || bufferFlits < least.groups[at].bufferFlits,
        ))
    );
  }
}

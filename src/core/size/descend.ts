// The search on the delay model. Like Ben-Itzhak, Cidon and Kolodny it anneals the links' sizes, but where they refuse
// every network that misses a limit, each limit has a price here: it rises while the limit is missed, and falls while
// there is slack. So a move is judged by the area that it saves against the slack that it uses.

import { createRandom, type Random } from '../math/random.ts';
import { withLinks, type Draft } from '../model/draft.ts';
import { copyOfLink, type Link } from '../model/network.ts';
import type { Goal } from './goals.ts';
import { PricedNetwork } from './priced-network.ts';

/** Temperatures and prices are in units of the mean worth of a link. */
const HOTTEST = 0.25;
const PRICE = { first: 12, least: 2, rise: 2.5, fall: 0.85 };
const WIDEST_RAMP = 0.15;
/**
 * In the closing sweeps slack is free, and a miss soon costs more than any move can save. After the full
 * ones they only mend, for as long as each leaves less than `progress` of the shortfall.
 */
const CLOSING = {
  tariff: { ramp: 0, toll: 0.02 },
  leastPrice: 50,
  rise: 8,
  fullSweeps: 2,
  mostSweeps: 8,
  progress: 0.9,
};

export interface Descent {
  draft: Draft;
  goals: Goal[];
  /** How often each move is offered before the closing sweeps. */
  sweeps: number;
  /** 1 starts hot enough to forget the draft's sizes; 0 only descends from them. */
  heat: number;
  /** The best of this many descents is taken. */
  tries?: number;
  /** By link: the least that it may be. A link at its floor grows only for a goal that charges for it. */
  floors?: (Link | undefined)[];
}

export interface Standing {
  /** The objective, in µm² or their worth. */
  score: number;
  /** 0 if the model expects every goal to be reached, and every switch is fast enough for the clock. */
  shortfall: number;
}

export interface Descended extends Standing {
  ports: Link[];
  /** The area at the end of each sweep. */
  areasUm2: number[];
}

export function isBetter(a: Standing, b: Standing): boolean {
  return a.shortfall === b.shortfall ? a.score < b.score : a.shortfall < b.shortfall;
}

export function descend(descent: Descent, seed: number): Descended {
  const random = createRandom(seed);
  const found = Array.from({ length: descent.tries ?? 1 }, () => descendOnce(descent, random));
  return found.reduce((best, one) => (isBetter(one, best) ? one : best));
}

function descendOnce({ draft, goals, sweeps, heat, floors }: Descent, random: Random): Descended {
  const links = draft.network.ports.map(copyOfLink);
  const network = new PricedNetwork(withLinks(draft, links), goals, PRICE.first, floors);
  const sweeper = new Sweeper(network, links.length, random);
  const standing = (): Standing => ({ score: network.objective.total, shortfall: network.shortfall });
  let best = { ...standing(), ports: links.map(copyOfLink) };
  const areasUm2: number[] = [];
  const sweep = (temperature: number, onlyMends = false): void => {
    sweeper.sweep(temperature * network.unit, onlyMends);
    areasUm2.push(network.objective.areaUm2);
    if (isBetter(standing(), best)) best = { ...standing(), ports: links.map(copyOfLink) };
  };

  for (let done = 0; done < sweeps; done++) {
    const left = 1 - done / sweeps;
    network.setTariff({ ramp: WIDEST_RAMP * left, toll: 0 });
    sweep(HOTTEST * heat * left ** 2);
    network.reprice((price, excess) => Math.max(PRICE.least, price * (excess > 0 ? PRICE.rise : PRICE.fall)));
  }
  network.setTariff(CLOSING.tariff);
  const fullSweeps = Math.min(CLOSING.fullSweeps, 1 + sweeps);
  for (let done = 1; done <= CLOSING.mostSweeps; done++) {
    network.reprice((price, excess) => Math.max(CLOSING.leastPrice, price * (excess > 0 ? CLOSING.rise : 1)));
    const before = network.shortfall;
    sweep(0, done > fullSweeps);
    const { shortfall } = network;
    if (done >= fullSweeps && (shortfall === 0 || (done > 1 && shortfall > CLOSING.progress * before))) break;
  }
  return { ...best, areasUm2 };
}

/** Offers every move once, in a random order. One that was refused rests for a sweep for each unit of its rise. */
class Sweeper {
  private readonly network: PricedNetwork;
  private readonly random: Random;
  private readonly order: Int32Array;
  /** Times count the offers. */
  private now = 0;
  private readonly changedAt: Float64Array;
  private readonly refusedAt: Float64Array;
  private readonly rises: Float64Array;
  /** What the goals on its links charged when the move was refused. */
  private readonly reliefs: Float64Array;

  constructor(network: PricedNetwork, linkCount: number, random: Random) {
    const { moves } = network.mover;
    this.network = network;
    this.random = random;
    this.order = Int32Array.from(moves.keys());
    this.changedAt = new Float64Array(linkCount);
    this.refusedAt = new Float64Array(moves.length);
    this.rises = new Float64Array(moves.length);
    this.reliefs = new Float64Array(moves.length);
  }

  sweep(temperature: number, onlyMends: boolean): void {
    const { network, random, order } = this;
    for (let at = 0; at < order.length; at++) {
      const drawn = at + random.below(order.length - at);
      const id = order[drawn];
      order[drawn] = order[at];
      order[at] = id;
      this.now++;
      const room = -temperature * Math.log(1 - random.fraction());
      const move = network.mover.moves[id];
      const relief = move.direction > 0 || onlyMends ? network.reliefAt(move.links) : 0;
      if (relief === 0 && (onlyMends || network.mover.isAtFloor(move))) continue;
      if (this.rests(id, room + Math.max(0, relief - this.reliefs[id]))) continue;
      const rise = network.attempt(move, room);
      if (rise === undefined) continue;
      if (rise < room) {
        for (const link of network.mover.changed) this.changedAt[link] = this.now;
      } else {
        [this.refusedAt[id], this.rises[id], this.reliefs[id]] = [this.now, rise, relief];
      }
    }
  }

  private rests(id: number, room: number): boolean {
    const since = this.refusedAt[id];
    if (this.rises[id] <= room + (this.network.unit * (this.now - since)) / this.order.length) return false;
    for (const link of this.network.mover.moves[id].links) if (this.changedAt[link] > since) return false;
    return true;
  }
}

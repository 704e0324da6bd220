// Simulated annealing over the ports' sizes, on the delay model (Ben-Itzhak, Cidon and Kolodny). Where they refuse
// every network that misses a limit, this search may pass through one, at a price that rises as it cools.

import { AreaModel } from '../cost/area-model.ts';
import { DelayModel } from '../estimate/delay-model.ts';
import { demandOf, type Draft } from '../model/draft.ts';
import type { Port } from '../model/network.ts';
import { createRandom, type Random } from '../model/random.ts';
import type { Goal } from './goals.ts';
import { Mover } from './moves.ts';
import { Shortfalls } from './shortfalls.ts';

/** Temperature and price go by the mean area of a port, which is the scale of what one move can gain. */
const TEMPERATURE = { hot: 0.25, cold: 0.004 };
const PRICE = { hot: 4, cold: 3000 };
const STAGES = 50;
/** While goals are missed, this share of the moves is made on their routes. */
const FOCUS = 0.4;

export interface Annealing {
  draft: Draft;
  goals: Goal[];
  steps: number;
  /** 1 starts hot enough to forget the draft's sizes; 0 only descends from them. */
  heat: number;
  onlyGrows: boolean;
}

export interface Annealed {
  ports: Port[];
  areaUm2: number;
  /** 0 if the model expects every goal to be reached. */
  shortfall: number;
  /** The area at the end of each stage. */
  areasUm2: number[];
}

export function anneal({ draft: given, goals, steps, heat, onlyGrows }: Annealing, seed: number): Annealed {
  const ports = structuredClone(given.network.ports);
  const draft = { ...given, network: { ...given.network, ports } };
  const demand = demandOf(draft);
  const random = createRandom(seed);
  const mover = new Mover(draft, demand, random, onlyGrows);
  const area = new AreaModel(draft);
  const model = new DelayModel(draft, demand);
  const shortfalls = new Shortfalls(goals, model);
  const snapshot = () => ({ ports: structuredClone(ports), areaUm2: area.totalUm2(), shortfall: shortfalls.total });

  const tryMove = (temperature: number, price: number): void => {
    const isFocused = shortfalls.missed.size > 0 && random.fraction() < FOCUS;
    if (!mover.move(isFocused ? missingFlow(shortfalls, goals, random) : undefined)) return;
    const changed = [...mover.changed];
    const budget = area.totalUm2() + price * shortfalls.total - temperature * Math.log(1 - random.fraction());
    for (const port of changed) area.update(port);
    // Area is far cheaper to work out than delay, and often settles the matter alone.
    if (area.totalUm2() <= budget) {
      if (area.totalUm2() + price * shortfalls.totalAfter(model.update(changed)) <= budget) {
        model.commit();
        shortfalls.commit();
        return;
      }
      model.rollBack();
    }
    mover.undo();
    for (const port of changed) area.update(port);
  };

  let best = snapshot();
  const areasUm2: number[] = [];
  for (let stage = 1; stage <= STAGES; stage++) {
    const warmth = heat * (1 - stage / STAGES);
    const portUm2 = area.totalUm2() / ports.length;
    const temperature = portUm2 * TEMPERATURE.cold * (TEMPERATURE.hot / TEMPERATURE.cold) ** warmth;
    const price = portUm2 * PRICE.cold * (PRICE.hot / PRICE.cold) ** warmth;
    for (let step = 0; step < steps / STAGES; step++) tryMove(stage === STAGES ? 0 : temperature, price);
    areasUm2.push(area.totalUm2());
    const isSmaller = shortfalls.total === best.shortfall && area.totalUm2() < best.areaUm2;
    if (shortfalls.total < best.shortfall || isSmaller) best = snapshot();
  }
  return { ...best, areasUm2 };
}

function missingFlow({ missed }: Shortfalls, goals: Goal[], random: Random): number {
  const flows = goals[[...missed][random.below(missed.size)]].legs.flat();
  return flows[random.below(flows.length)];
}

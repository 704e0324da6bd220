// Routers that span the sizes of real designs, for holding the area and delay models to synthesis without a design.

import { totalVcs, type Link } from '../model/network.ts';
import { createRandom, type Random } from '../math/random.ts';
import { sumOver } from '../math/sums.ts';
import { dealVcs } from '../route/deal-vcs.ts';
import type { RouterPlan, Turn } from './netlist.ts';
import type { Datapath } from './port-shape.ts';
import { drawLink, pick, type LinkChoices } from './sample-links.ts';

export const SAMPLE_DATAPATH: Datapath = { flitBits: 32, routerCycles: 3, flowControl: 'credit', coreBits: 6 };
export const SAMPLE_COUNT = 36;

const PORTS = [2, 3, 4, 5, 6, 8, 12, 16];
const SAMPLE_CHOICES: LinkChoices = {
  lanes: [1, 1, 2, 2, 4],
  vcs: [1, 1, 2, 3, 4],
  groups: [1],
  words: [1, 2, 3, 5, 10],
};
/** It keeps the synthesis of one sample to about half a minute. */
export const MOST_GATES = 40_000;

/** In every other round of the port counts, a router's ports are all alike. */
export function sampleRouters(count: number, seed: number): RouterPlan[] {
  const random = createRandom(seed);
  const drawn = new Map<string, RouterPlan>();
  for (let repeats = 0; drawn.size < count;) {
    // Few routers have 16 like ports and stay small, so a repeat moves on to other ports.
    const at = drawn.size + repeats;
    const plan = drawRouter(random, at, SAMPLE_CHOICES);
    if (gatesOf(plan, SAMPLE_DATAPATH.flitBits) > MOST_GATES) continue;
    if (drawn.has(JSON.stringify(plan))) repeats++;
    drawn.set(JSON.stringify(plan), plan);
  }
  return [...drawn.values()];
}

export function drawRouter(random: Random, at: number, choices: LinkChoices): RouterPlan {
  const sides = [...new Array(PORTS[at % PORTS.length]).keys()];
  const groups = pick(random, choices.groups);
  const draw = (): Link => drawLink(random, groups, choices);
  // Most links of a large router are of the smallest size, as in a design.
  const least = (): Link => {
    const port = draw();
    return {
      ...port,
      lanes: 1,
      groups: port.groups.map((group) => ({ ...group, vcs: 1, bufferFlits: choices.words[0] })),
    };
  };
  const alike = Math.floor(at / PORTS.length) % 2 === 0 ? draw() : undefined;
  const next = (): Link => alike ?? (random.below(sides.length) < 3 ? draw() : least());
  const [inputs, outputs] = [sides.map(next), sides.map(next)];
  const most = random.below(2) === 0 ? sides.length : 1 + random.below(sides.length);
  return planOf(inputs, outputs, () => (alike || most === sides.length ? most : 1 + random.below(most)));
}

/** An output's feeders are the inputs that follow its own side. */
export function planOf(inputs: Link[], outputs: Link[], nextFeederCount: () => number): RouterPlan {
  const turns = outputs.flatMap((port, output) => {
    const feeders = Array.from({ length: nextFeederCount() }, (_, step) => (output + step + 1) % inputs.length);
    return turnsTo(output, port, feeders, outputs.length);
  });
  return {
    module: 'sample_router',
    tile: [0, 0],
    inputs: inputs.map((port, side) => ({
      name: `from_${side}`,
      port,
      turns: turns.filter(({ source }) => source === side),
    })),
    outputs: outputs.map((port, side) => ({ name: `to_${side}`, port })),
  };
}

/** A source behind each feeder sends to a core for each of the output's VCs, which are dealt as in a design. */
function turnsTo(output: number, port: Link, feeders: number[], ports: number): Turn[] {
  let firstVc = 0;
  return port.groups.flatMap(({ vcs }) => {
    const riders = feeders.flatMap((entry) =>
      Array.from({ length: vcs }, (_, at) => ({ entry, weight: 1, destination: at * ports + output })),
    );
    const turns = dealVcs(riders, vcs).flatMap((own, vc) =>
      own.map(({ entry, destination }) => ({ source: entry, destination, output, vc: firstVc + vc })),
    );
    firstVc += vcs;
    return turns;
  });
}

/** Roughly: buffers, the multiplexers between lanes, and allocators. It only keeps a sample's synthesis short. */
export function gatesOf({ inputs, outputs }: RouterPlan, flitBits: number): number {
  return sumOver(inputs, ({ port, turns }) => {
    const reached = [...new Set(turns.map(({ output }) => output))].map((output) => outputs[output].port);
    const vcs = totalVcs(port);
    const stored = sumOver(port.groups, (group) => group.vcs * group.bufferFlits);
    const crosspoints = port.lanes * sumOver(reached, ({ lanes }) => lanes);
    const targets = sumOver(reached, totalVcs);
    return (
      (flitBits + 1) * (4 * stored + 6 * vcs * port.lanes ** 2) + (2 * flitBits + 12) * crosspoints + 20 * vcs * targets
    );
  });
}

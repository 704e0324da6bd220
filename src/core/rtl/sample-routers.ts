// Routers that span the sizes of real designs, for holding the area model to synthesis without a design.

import type { Port } from '../model/network.ts';
import { createRandom } from '../model/random.ts';
import { DEFAULT_SERVICE_LEVEL } from '../model/requirements.ts';
import type { RouterPlan } from './netlist.ts';
import type { Datapath } from './port-shape.ts';

export const SAMPLE_DATAPATH: Datapath = { flitBits: 32, routerCycles: 3, flowControl: 'credit', coreBits: 6 };
export const SAMPLE_COUNT = 36;

const PORTS = [2, 3, 4, 5];
const LANES = [1, 1, 2, 2, 4];
const VCS = [1, 1, 2, 3, 4];
const WORDS = [5, 5, 6, 8, 12];

/** In every other router the ports are all alike. Each input reaches every output but that of its own side. */
export function sampleRouters(count: number, seed: number): RouterPlan[] {
  const random = createRandom(seed);
  const pick = (values: number[]): number => values[random.below(values.length)];
  const draw = (): Port => {
    const lanes = pick(LANES);
    const group = {
      serviceLevel: DEFAULT_SERVICE_LEVEL,
      carries: 'request' as const,
      vcs: pick(VCS),
      bufferFlits: lanes * pick(WORDS),
    };
    return { from: [0, 0], to: [0, 1], lanes, clockDivider: 1, pipelineStages: 0, groups: [group] };
  };
  const drawn = new Map<string, RouterPlan>();
  while (drawn.size < count) {
    const sides = [...new Array(pick(PORTS)).keys()];
    const alike = drawn.size % 2 === 0 ? draw() : undefined;
    const inputs = sides.map((side) => ({
      name: `from_${side}`,
      port: alike ?? draw(),
      turns: sides.filter((output) => output !== side).map((output) => ({ source: side, destination: output, output })),
    }));
    const outputs = sides.map((side) => ({ name: `to_${side}`, port: alike ?? draw() }));
    drawn.set(JSON.stringify([inputs, outputs]), { module: 'sample_router', tile: [0, 0], inputs, outputs });
  }
  return [...drawn.values()];
}

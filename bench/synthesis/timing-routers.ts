// Routers that are only timed. Most have the narrowest flit, so that many lanes and VCs take few gates.

import { createRandom } from '../../src/core/math/random.ts';
import type { Link } from '../../src/core/model/network.ts';
import type { RouterPlan } from '../../src/core/rtl/netlist.ts';
import type { Datapath } from '../../src/core/rtl/port-shape.ts';
import { linkOf, type LinkChoices } from '../../src/core/rtl/sample-links.ts';
import { drawRouter, gatesOf, MOST_GATES, planOf, SAMPLE_DATAPATH } from '../../src/core/rtl/sample-routers.ts';
import { bitsFor } from '../../src/core/rtl/verilog.ts';

export interface Sample {
  plan: RouterPlan;
  datapath: Datapath;
}

const TIMING_CHOICES: LinkChoices = {
  lanes: [1, 2, 3, 4, 8, 16],
  vcs: [1, 1, 2, 3, 4],
  groups: [1, 1, 2, 3],
  words: [2, 3],
};
/** Most routers of a sized design are of these. */
const LEAN_CHOICES: LinkChoices = { lanes: [1], vcs: [1, 1, 1, 2], groups: [1, 1, 2], words: [2, 3, 4, 5] };
/** Like inputs that all have a path to one output of their size, and to another of one lane. */
interface Funnel {
  inputs: number;
  lanes: number;
  vcs: number;
  words?: number;
  routerCycles?: number;
  flitBits?: number;
}

/** The corners of the range. A funnel has the critical path of a whole router of such ports, in a part of its gates. */
const FUNNELS: Funnel[] = [
  { inputs: 1, lanes: 16, vcs: 1 },
  { inputs: 3, lanes: 16, vcs: 1 },
  { inputs: 2, lanes: 16, vcs: 2 },
  { inputs: 2, lanes: 8, vcs: 2 },
  { inputs: 2, lanes: 8, vcs: 4 },
  { inputs: 5, lanes: 8, vcs: 1 },
  { inputs: 4, lanes: 4, vcs: 3 },
  { inputs: 8, lanes: 4, vcs: 2 },
  { inputs: 16, lanes: 4, vcs: 1 },
  { inputs: 16, lanes: 2, vcs: 2 },
  { inputs: 16, lanes: 1, vcs: 4 },
  { inputs: 2, lanes: 1, vcs: 12 },
  { inputs: 2, lanes: 2, vcs: 8 },
  { inputs: 2, lanes: 2, vcs: 1, words: 32 },
  { inputs: 2, lanes: 1, vcs: 2, words: 16 },
  { inputs: 2, lanes: 1, vcs: 1, words: 64 },
  { inputs: 2, lanes: 2, vcs: 2, flitBits: 128 },
  { inputs: 3, lanes: 1, vcs: 1, flitBits: 256 },
  { inputs: 3, lanes: 2, vcs: 2, routerCycles: 1 },
  { inputs: 2, lanes: 8, vcs: 1, routerCycles: 1 },
  { inputs: 5, lanes: 1, vcs: 1, routerCycles: 2, flitBits: 32 },
  { inputs: 3, lanes: 2, vcs: 2, routerCycles: 2, flitBits: 32 },
];

/**
 * Routers beyond those of `sampleRouters`: `count` with more lanes and VCs, of which some take one cycle, the funnels, and
 * `count` lean ones.
 */
export function timingRouters(count: number, seed: number): Sample[] {
  const random = createRandom(seed);
  const draw = (at: number, choices: LinkChoices, routerCycles: number): Sample => {
    for (;;) {
      const sample = narrowed(drawRouter(random, at, choices), routerCycles);
      if (gatesOf(sample.plan, sample.datapath.flitBits) <= MOST_GATES / 2) return sample;
    }
  };
  const { routerCycles } = SAMPLE_DATAPATH;
  const wide = Array.from({ length: count }, (_, at) =>
    draw(at, TIMING_CHOICES, random.below(4) === 0 ? 1 : routerCycles),
  );
  const lean = Array.from({ length: count }, (_, at) => draw(at, LEAN_CHOICES, routerCycles));
  return [...wide, ...FUNNELS.map(funnelOf), ...lean];
}

function funnelOf({ inputs, lanes, vcs, words = 2, routerCycles, flitBits }: Funnel): Sample {
  const link = linkOf(lanes, [{ vcs, words }]);
  const plan = planOf(new Array<Link>(inputs).fill(link), [link, linkOf(1, [{ vcs: 1, words }])], () => inputs);
  const { datapath } = narrowed(plan, routerCycles ?? SAMPLE_DATAPATH.routerCycles);
  return { plan, datapath: { ...datapath, flitBits: flitBits ?? datapath.flitBits } };
}

/** With flits that hold only a header, which keeps all of a router's allocators and little of its area. */
function narrowed(plan: RouterPlan, routerCycles: number): Sample {
  const cores = plan.inputs.flatMap(({ turns }) => turns.map(({ destination }) => destination + 1));
  const coreBits = bitsFor(Math.max(...cores));
  return { plan, datapath: { ...SAMPLE_DATAPATH, routerCycles, coreBits, flitBits: 2 * coreBits + 1 } };
}

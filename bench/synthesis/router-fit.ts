// The weights of a router's cells, fitted to sample routers.

import { DEFAULT_TECHNOLOGY } from '../../src/core/cost/default-technology.ts';
import { fit } from '../../src/core/cost/least-squares.ts';
import { ROUTER_WEIGHTS, routerCounts, type RouterWeights } from '../../src/core/cost/router-cells.ts';
import { createRandom } from '../../src/core/math/random.ts';
import { sumOver } from '../../src/core/math/sums.ts';
import { routerModule } from '../../src/core/rtl/router-module.ts';
import { builtRouterOf, estimatedUm2, sizeOf } from '../../src/core/rtl/router-size.ts';
import type { LinkChoices } from '../../src/core/rtl/sample-links.ts';
import { drawRouter, gatesOf, MOST_GATES, SAMPLE_DATAPATH, sampleRouters } from '../../src/core/rtl/sample-routers.ts';
import { withLibrary } from '../../src/core/rtl/sources.ts';
import { measureStoredBitUm2 } from '../../src/core/rtl/stored-bit.ts';
import { synthesize } from '../../src/core/rtl/yosys.ts';
import { toolbox } from '../../src/tools/testing/rtl-tools.ts';
import { printTable } from '../table.ts';
import { errorColumns, twoDigits } from './area-errors.ts';
import type { Sample } from './timing-routers.ts';

const SEED = 1;
const [PLAIN_ROUTERS, VARIED_ROUTERS] = [24, 32];
const VARIED_CHOICES: LinkChoices = {
  lanes: [1, 1, 1, 2, 2, 3, 4],
  vcs: [1, 1, 1, 2],
  groups: [1, 1, 2],
  words: [1, 2, 3, 4, 6],
};
/** Their lengths share no factor with each other or with that of the port counts, so the three mix. */
const FLIT_BITS = [16, 32, 64, 128, 72];
const ROUTER_CYCLES = [3, 3, 2, 1, 3, 3, 3];
const NAMES = Object.keys(ROUTER_WEIGHTS) as (keyof RouterWeights)[];

/** Areas are in stored bits. */
interface Measured {
  counts: RouterWeights;
  tableBits: number;
  cellBits: number;
  pricedBits: number;
}

/** Those of `synthesize` all have one datapath, and so cannot tell control logic from what grows with the flit. */
function samples(): Sample[] {
  const random = createRandom(SEED);
  const varied = Array.from({ length: VARIED_ROUTERS }, (_, at) => {
    const [flitBits, routerCycles] = [FLIT_BITS, ROUTER_CYCLES].map((values) => values[at % values.length]);
    for (let kind = at; ; kind++) {
      const plan = drawRouter(random, kind, VARIED_CHOICES);
      if (gatesOf(plan, flitBits) <= 0.75 * MOST_GATES)
        return { plan, datapath: { ...SAMPLE_DATAPATH, flitBits, routerCycles } };
    }
  });
  return [...sampleRouters(PLAIN_ROUTERS, SEED).map((plan) => ({ plan, datapath: SAMPLE_DATAPATH })), ...varied];
}

async function measure(): Promise<Measured[]> {
  const library = await toolbox.library();
  return toolbox.withTool('yosys', async (folder) => {
    const bitUm2 = await measureStoredBitUm2(folder, library);
    const mapped = samples().map(async ({ plan, datapath }, at) => {
      const files = withLibrary({ [`${plan.module}.v`]: routerModule(plan, datapath) }, library);
      const { cellAreaUm2 } = await synthesize(folder, `router${at}`, files, plan.module);
      const size = sizeOf(plan, datapath.flitBits);
      const built = builtRouterOf(plan, size);
      return {
        ...{ counts: routerCounts(built, datapath), tableBits: built.tableBits, cellBits: cellAreaUm2 / bitUm2 },
        pricedBits: estimatedUm2(size, DEFAULT_TECHNOLOGY) / DEFAULT_TECHNOLOGY.registerBit.areaUm2,
      };
    });
    return Promise.all(mapped);
  });
}

function weightsFor(routers: Measured[]): RouterWeights {
  return fit(
    routers,
    ({ counts }) => counts,
    ({ cellBits, tableBits }) => cellBits - tableBits,
  );
}

export async function benchRouterFit(): Promise<void> {
  const routers = await measure();
  const leftOut = (router: Measured): number => {
    const weights = weightsFor(routers.filter((other) => other !== router));
    return router.tableBits + sumOver(NAMES, (name) => weights[name] * router.counts[name]);
  };
  const row = (Model: string, bitsOf: (router: Measured) => number): Record<string, string | number> => ({
    ...{ Model, Count: routers.length },
    ...errorColumns(routers.map((router) => ({ estimatedUm2: bitsOf(router), cellAreaUm2: router.cellBits }))),
  });
  printTable('Sample routers', [
    row('Cells, each by a fit to the others', leftOut),
    row("The default technology's price", ({ pricedBits }) => pricedBits),
  ]);
  const weights = weightsFor(routers);
  console.log(
    `\nROUTER_WEIGHTS: ${JSON.stringify(Object.fromEntries(NAMES.map((name) => [name, twoDigits(weights[name])])))}`,
  );
}

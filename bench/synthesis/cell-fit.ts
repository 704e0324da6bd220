// The weights of the cells of routers and of plain interfaces, fitted to samples.

import { DEFAULT_TECHNOLOGY } from '../../src/core/cost/default-technology.ts';
import { interfaceCounts, type InterfaceCellWeights } from '../../src/core/cost/interface-cells.ts';
import { INTERFACE_WEIGHTS, interfaceFlits } from '../../src/core/cost/interface-cost.ts';
import { fit } from '../../src/core/cost/least-squares.ts';
import { routerCounts, type RouterWeights } from '../../src/core/cost/router-cells.ts';
import { createRandom } from '../../src/core/math/random.ts';
import { weighedSum } from '../../src/core/math/sums.ts';
import { routerModule } from '../../src/core/rtl/router-module.ts';
import { builtRouterOf, estimatedUm2, sizeOf } from '../../src/core/rtl/router-size.ts';
import type { LinkChoices } from '../../src/core/rtl/sample-links.ts';
import { drawRouter, gatesOf, MOST_GATES, SAMPLE_DATAPATH, sampleRouters } from '../../src/core/rtl/sample-routers.ts';
import { withLibrary } from '../../src/core/rtl/sources.ts';
import { measureStoredBitUm2 } from '../../src/core/rtl/reference-buffer.ts';
import { synthesize } from '../../src/core/rtl/yosys.ts';
import { toolbox } from '../../src/tools/testing/rtl-tools.ts';
import { printTable } from '../table.ts';
import { errorColumns, twoDigits } from './area-errors.ts';
import { interfaceModule } from './interface-module.ts';
import { sampleInterfaces } from './sample-interfaces.ts';
import type { Sample } from './timing-routers.ts';

const SEED = 1;
const [PLAIN_ROUTERS, VARIED_ROUTERS, INTERFACES] = [24, 32, 45];
const VARIED_CHOICES: LinkChoices = {
  lanes: [1, 1, 1, 2, 2, 3, 4],
  vcs: [1, 1, 1, 2],
  groups: [1, 1, 2],
  words: [1, 2, 3, 4, 6],
};
/** Their lengths share no factor with each other or with that of the port counts, so the three mix. */
const FLIT_BITS = [16, 32, 64, 128, 72];
const ROUTER_CYCLES = [3, 3, 2, 1, 3, 3, 3];

/** Areas are in stored bits. */
interface Measured<Term extends string> {
  counts: Record<Term, number>;
  tableBits: number;
  cellBits: number;
  pricedBits: number;
}

/** Gives the area of a module, in stored bits. */
type Mapper = (stem: string, module: string, text: string) => Promise<number>;

/** Those of `synthesize` all have one datapath, and so cannot tell control logic from what grows with the flit. */
function variedRouters(): Sample[] {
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

async function measureRouters(cellBitsOf: Mapper): Promise<Measured<keyof RouterWeights>[]> {
  const mapped = variedRouters().map(async ({ plan, datapath }, at) => {
    const size = sizeOf(plan, datapath.flitBits);
    const built = builtRouterOf(plan, size);
    return {
      ...{ counts: routerCounts(built, datapath), tableBits: built.tableBits },
      pricedBits: estimatedUm2(size, DEFAULT_TECHNOLOGY) / DEFAULT_TECHNOLOGY.registerBit.areaUm2,
      cellBits: await cellBitsOf(`router${at}`, plan.module, routerModule(plan, datapath)),
    };
  });
  return Promise.all(mapped);
}

async function measureInterfaces(cellBitsOf: Mapper): Promise<Measured<keyof InterfaceCellWeights>[]> {
  const module = 'core_interface';
  const mapped = sampleInterfaces(INTERFACES, SEED, VARIED_CHOICES).map(async (core, at) => {
    const flitBits = FLIT_BITS[at % FLIT_BITS.length];
    return {
      ...{ counts: interfaceCounts(core, flitBits), tableBits: 0 },
      pricedBits: interfaceFlits(core, INTERFACE_WEIGHTS) * flitBits,
      cellBits: await cellBitsOf(`core${at}`, module, interfaceModule(module, core, { ...SAMPLE_DATAPATH, flitBits })),
    };
  });
  return Promise.all(mapped);
}

function weightsFor<Term extends string>(parts: Measured<Term>[]): Record<Term, number> {
  return fit(
    parts,
    ({ counts }) => counts,
    ({ cellBits, tableBits }) => cellBits - tableBits,
  );
}

function report<Term extends string>(title: string, constant: string, parts: Measured<Term>[]): void {
  const leftOut = (part: Measured<Term>): number =>
    part.tableBits + weighedSum(weightsFor(parts.filter((other) => other !== part)), part.counts);
  const row = (Model: string, bitsOf: (part: Measured<Term>) => number): Record<string, string | number> => ({
    ...{ Model, Count: parts.length },
    ...errorColumns(parts.map((part) => ({ estimatedUm2: bitsOf(part), cellAreaUm2: part.cellBits }))),
  });
  printTable(title, [
    row('Cells, each by a fit to the others', leftOut),
    row("The default technology's price", ({ pricedBits }) => pricedBits),
  ]);
  const weights = Object.entries<number>(weightsFor(parts)).map(([term, weight]) => [term, twoDigits(weight)]);
  console.log(`\n${constant}: ${JSON.stringify(Object.fromEntries(weights))}`);
}

export async function benchCellFit(): Promise<void> {
  const library = await toolbox.library();
  await toolbox.withTool('yosys', async (folder) => {
    const bitUm2 = await measureStoredBitUm2(folder, library);
    const cellBitsOf: Mapper = async (stem, module, text) =>
      (await synthesize(folder, stem, withLibrary({ [`${module}.v`]: text }, library), module)).cellAreaUm2 / bitUm2;
    report('Sample routers', 'ROUTER_WEIGHTS', await measureRouters(cellBitsOf));
    report('Sample interfaces', 'INTERFACE_CELL_WEIGHTS', await measureInterfaces(cellBitsOf));
  });
}

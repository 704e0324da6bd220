// A design through Yosys and OpenSTA, without the baseline that takes `synthesize` most of its time.

import { switchDelayFo4, switchDelayModelOf } from '../../src/core/cost/switch-delay.ts';
import { sumOver } from '../../src/core/math/sums.ts';
import type { SynthesizedRouter, WholeSynthesis } from '../../src/core/model/rtl-result.ts';
import type { Blueprint } from '../../src/core/rtl/design-netlist.ts';
import { synthesizeOtherParts } from '../../src/core/rtl/other-parts.ts';
import { routerModule } from '../../src/core/rtl/router-module.ts';
import { estimatedUm2, sizeOf } from '../../src/core/rtl/router-size.ts';
import { withLibrary } from '../../src/core/rtl/sources.ts';
import { Timer } from '../../src/core/rtl/timer.ts';
import { wholeOf } from '../../src/core/rtl/whole-synthesis.ts';
import { synthesize } from '../../src/core/rtl/yosys.ts';
import { toolbox } from '../../src/tools/testing/rtl-tools.ts';

/** One for all designs, so that an error common to a design's parts shows. A stored bit of a port takes 192 µm² in this library. */
export const LIBRARY_SCALE = 23.7;

export interface MappedDesign {
  whole: WholeSynthesis;
  routers: SynthesizedRouter[];
  flaws: number;
  fo4Ns: number;
}

export async function mapDesign(blueprint: Blueprint): Promise<MappedDesign> {
  const { design, netlist } = blueprint;
  const library = await toolbox.library();
  return toolbox.withTool('yosys', async (folder) => {
    const timer = await Timer.start(folder);
    const mapped = netlist.routers.map(async (plan) => {
      const { module, tile } = plan;
      const files = withLibrary({ [`${module}.v`]: routerModule(plan, netlist) }, library);
      const { cellAreaUm2, ...flaws } = await synthesize(folder, module, files, module);
      const size = sizeOf(plan, netlist.flitBits);
      const part = {
        ...{ tile, ...size, cellAreaUm2, estimatedUm2: estimatedUm2(size, design.technology) },
        estimatedFo4: switchDelayFo4(size, netlist, switchDelayModelOf(design.technology).terms),
        ...(await timer.criticalPath(module, module, flaws)),
      };
      return { part, flaws };
    });
    const [own, others] = await Promise.all([
      Promise.all(mapped),
      Promise.all(synthesizeOtherParts(folder, timer, blueprint, library)),
    ]);
    const [routers, parts] = [own.map(({ part }) => part), others.map(({ part }) => part)];
    const fo4Ns = timer.setup?.inverter.fo4Ns ?? NaN;
    const flaws = sumOver([...own, ...others], (one) => one.flaws.latches + one.flaws.loops);
    return { whole: wholeOf(design, routers, parts, LIBRARY_SCALE, fo4Ns), routers, flaws, fo4Ns };
  });
}

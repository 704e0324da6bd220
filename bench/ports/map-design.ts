// A design through Yosys and OpenSTA, without the baseline that takes `synthesize` most of its time.

import { sumOver } from '../../src/core/math/sums.ts';
import type { SynthesizedPart, SynthesizedRouter, WholeSynthesis } from '../../src/core/model/rtl-result.ts';
import type { Blueprint } from '../../src/core/rtl/design-netlist.ts';
import { designSources } from '../../src/core/rtl/sources.ts';
import { Timer } from '../../src/core/rtl/timer.ts';
import { synthesizeWhole } from '../../src/core/rtl/whole-synthesis.ts';
import { toolbox } from '../../src/tools/testing/rtl-tools.ts';

export interface MappedDesign {
  whole: WholeSynthesis;
  routers: SynthesizedRouter[];
  parts: SynthesizedPart[];
  flaws: number;
  fo4Ns: number;
}

export async function mapDesign(blueprint: Blueprint): Promise<MappedDesign> {
  const sources = designSources(blueprint.netlist, await toolbox.library());
  return toolbox.withTool('yosys', async (folder) => {
    const timer = await Timer.start(folder);
    const { flaws, ...mapped } = await synthesizeWhole(folder, timer, blueprint, sources);
    const fo4Ns = timer.setup?.inverter.fo4Ns ?? NaN;
    return { ...mapped, flaws: sumOver(flaws, ({ latches, loops }) => latches + loops), fo4Ns };
  });
}

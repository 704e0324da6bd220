// Synthesis of one router, beside the model's figures for it.

import { routerBits } from '../cost/router-cells.ts';
import { storedBitUm2Of } from '../cost/stored-bit.ts';
import { switchDelayFo4, switchDelayModelOf } from '../cost/switch-delay.ts';
import type { SynthesizedRouter } from '../model/rtl-result.ts';
import type { Technology } from '../model/technology.ts';
import type { RouterPlan } from './netlist.ts';
import type { Datapath } from './port-shape.ts';
import { routerModule } from './router-module.ts';
import { builtRouterOf, estimatedUm2, sizeOf } from './router-size.ts';
import { withLibrary } from './sources.ts';
import type { Timer } from './timer.ts';
import type { Files, Folder } from './toolbox.ts';
import { synthesize, type Flaws } from './yosys.ts';

export interface RouterTask {
  plan: RouterPlan;
  datapath: Datapath;
  technology: Technology;
  /** The subfolder to work in. */
  stem: string;
}

export async function synthesizeRouter(
  folder: Folder,
  timer: Timer,
  { plan, datapath, technology, stem }: RouterTask,
  library: Files,
): Promise<{ part: SynthesizedRouter; flaws: Flaws }> {
  const files = withLibrary({ [`${plan.module}.v`]: routerModule(plan, datapath) }, library);
  const { cellAreaUm2, ...flaws } = await synthesize(folder, stem, files, plan.module);
  const size = sizeOf(plan, datapath.flitBits);
  const part = {
    ...{ tile: plan.tile, ...size, estimatedUm2: estimatedUm2(size, technology) },
    rtlUm2: routerBits(builtRouterOf(plan, size), datapath) * storedBitUm2Of(technology),
    cellAreaUm2,
    estimatedFo4: switchDelayFo4(size, datapath, switchDelayModelOf(technology).terms),
    ...(await timer.criticalPath(stem, plan.module, flaws)),
  };
  return { part, flaws };
}

// Synthesis of all that is no router: each core's port, and the rest of the top module.

import { interfaceAreasOf } from '../analyse/interface-areas.ts';
import { restUm2 } from '../analyse/rtl-area.ts';
import { timedPorts } from '../cost/port-delay.ts';
import type { SynthesizedPart } from '../model/rtl-result.ts';
import type { Blueprint } from './design-netlist.ts';
import { TOP } from './netlist.ts';
import { portModuleName } from './ports/port-module.ts';
import { portedCores } from './ports/ported-netlist.ts';
import { withLibrary } from './sources.ts';
import type { Timer } from './timer.ts';
import type { Files, Folder } from './toolbox.ts';
import { synthesize, type Flaws } from './yosys.ts';

/** It stands for an SRAM macro of the user's. */
const MACRO = 'mw_ram';

/** The ports in the order of the cores, and then the rest. Each promise is one part. `sources` are the design's. */
export function synthesizeOtherParts(
  folder: Folder,
  timer: Timer,
  { design, demand, netlist }: Blueprint,
  sources: Files,
): Promise<{ part: SynthesizedPart; flaws: Flaws }>[] {
  const areas = interfaceAreasOf(design, demand);
  const delays = timedPorts(design.requirements, design.settings, netlist.ports);
  const cores = portedCores(netlist);
  const ports = cores.map(async (core) => {
    const [module, stem] = [portModuleName(core), `port${core.number}`];
    const files = withLibrary({ [`${module}.v`]: sources[`${module}.v`] }, sources);
    const { cellAreaUm2, ...flaws } = await synthesize(folder, stem, files, module, [MACRO]);
    const { logicUm2 = 0, macrosUm2 = 0 } = areas.ports.get(core.name) ?? {};
    const part = {
      ...{ core: core.name, cellAreaUm2, estimatedUm2: logicUm2, macrosUm2 },
      ...(core.clock && { domain: core.clock.domain }),
      estimatedFo4: delays.find((one) => one.core.name === core.name)?.fo4 ?? 0,
      ...(await timer.criticalPath(stem, module, flaws)),
    };
    return { part, flaws };
  });

  const apart = [...netlist.routers.map(({ module }) => module), ...cores.map(portModuleName)];
  const estimatedUm2 = restUm2(design, netlist.ports, areas);
  const rest = synthesize(folder, 'rest', sources, TOP, apart).then(({ cellAreaUm2, ...flaws }) => ({
    part: { cellAreaUm2, estimatedUm2 },
    flaws,
  }));
  return [...ports, rest];
}

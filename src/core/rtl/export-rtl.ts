import { busiestFirst } from '../protocol/demand.ts';
import { timingConstraints } from './constraints.ts';
import type { Blueprint } from './design-netlist.ts';
import { TOP } from './netlist.ts';
import { portsPage, STRESS_FILE, TRAFFIC_FILE } from './ports-page.ts';
import { sourcesOf } from './sources.ts';
import { trafficFile } from './testbench.ts';
import type { Files } from './toolbox.ts';
import { topPins } from './top-module.ts';
import { sampleRun, stressRuns, zeroLoadRun } from './traffic-runs.ts';

/** All that a design leaves the tool as. */
export function rtlFiles(blueprint: Blueprint, library: Files, seed: number): Files {
  const { design, demand, netlist, warnings } = blueprint;
  const modes = demand.modes.filter((traffic) => busiestFirst(demand).includes(traffic));
  return {
    ...sourcesOf(netlist, library),
    [`${TOP}.sdc`]: timingConstraints(netlist, design.settings, topPins(netlist)),
    'ports.md': portsPage(netlist, design.settings, warnings),
    [TRAFFIC_FILE]: trafficFile(
      [zeroLoadRun(blueprint), ...modes.map((traffic) => sampleRun(blueprint, traffic, seed))],
      netlist,
    ),
    [STRESS_FILE]: trafficFile(
      modes.flatMap((traffic) => stressRuns(blueprint, traffic, seed)),
      netlist,
    ),
  };
}

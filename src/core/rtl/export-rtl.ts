import { busiestFirst } from '../protocol/demand.ts';
import { timingConstraints } from './constraints.ts';
import type { Blueprint } from './design-netlist.ts';
import { TOP } from './netlist.ts';
import { isPorted, type PortedBlueprint } from './port-bench/agents.ts';
import { portBenchModule } from './port-bench/bench-module.ts';
import { replayOf } from './port-bench/replay.ts';
import { stressOf } from './port-bench/stress.ts';
import { portsPage, STRESS_FILE, TRAFFIC_FILE } from './ports-page.ts';
import { cHeader } from './ports/c-header.ts';
import { integrationPage } from './ports/integration-page.ts';
import { ipXactComponent } from './ports/ip-xact.ts';
import { FILE_LIST, sourcesOf } from './sources.ts';
import { trafficFile } from './testbench.ts';
import type { Files } from './toolbox.ts';
import { topPins } from './top-module.ts';
import { sampleRun, stressRuns, zeroLoadRun } from './traffic-runs.ts';
import { identifiersFor } from './verilog.ts';

/** Of the files for a network with ports, which Icarus must get through too. */
const SAMPLE = { cycles: 2000, stressTransactions: 500 };

/** All that a design leaves the tool as. */
export function rtlFiles(blueprint: Blueprint, library: Files, seed: number): Files {
  const { design, netlist } = blueprint;
  return {
    ...(isPorted(blueprint) ? portFiles(blueprint, library, seed) : packetFiles(blueprint, library, seed)),
    [`${TOP}.sdc`]: timingConstraints(netlist, design.settings, topPins(netlist)),
  };
}

function packetFiles(blueprint: Blueprint, library: Files, seed: number): Files {
  const { design, demand, netlist, warnings } = blueprint;
  const modes = demand.modes.filter((traffic) => busiestFirst(demand).includes(traffic));
  return {
    ...sourcesOf(netlist, library),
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

function portFiles(blueprint: PortedBlueprint, library: Files, seed: number): Files {
  const { design, demand, netlist, warnings } = blueprint;
  const { modes } = design.requirements;
  const sources = sourcesOf(netlist, library, portBenchModule(blueprint));
  const identifiers = identifiersFor(modes, 'mode');
  const replays = busiestFirst(demand).map((traffic) => replayOf(blueprint, traffic, SAMPLE.cycles, seed));
  const byMode = (replays.length > 1 ? replays : []).map(({ mode, text }): [string, string] => [
    `testbench/traffic_${identifiers[modes.indexOf(mode)]}.txt`,
    text,
  ]);
  return {
    ...sources,
    [`${TOP}.h`]: cHeader(netlist, modes),
    [`${TOP}.xml`]: ipXactComponent(netlist, sources[FILE_LIST].trim().split('\n')),
    'ports.md': integrationPage(
      netlist,
      design,
      warnings,
      byMode.map(([name]) => name),
    ),
    [TRAFFIC_FILE]: replays[0].text,
    ...Object.fromEntries(byMode),
    [STRESS_FILE]: stressOf(blueprint, SAMPLE.stressTransactions, seed),
  };
}

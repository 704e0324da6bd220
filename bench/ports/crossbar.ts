// Our network beside verilog-axi's `axi_crossbar`, for the same initiators, targets, widths and connectivity.

import { meanOf, sumOver } from '../../src/core/math/sums.ts';
import type { Design } from '../../src/core/model/design.ts';
import { TOP } from '../../src/core/rtl/netlist.ts';
import type { PortedBlueprint } from '../../src/core/rtl/port-bench/agents.ts';
import { portBenchModule } from '../../src/core/rtl/port-bench/bench-module.ts';
import { replayOf } from '../../src/core/rtl/port-bench/replay.ts';
import { sourcesOf, TESTBENCH_LIST } from '../../src/core/rtl/sources.ts';
import { portedBlueprint } from '../../src/core/rtl/testing/random-soc.ts';
import { Timer } from '../../src/core/rtl/timer.ts';
import type { Files } from '../../src/core/rtl/toolbox.ts';
import { buildTestbench, runTestbench } from '../../src/core/rtl/verilator.ts';
import { synthesize } from '../../src/core/rtl/yosys.ts';
import { read, socOf, write } from '../../src/core/testing/transactions.ts';
import { toolbox } from '../../src/tools/testing/rtl-tools.ts';
import { printTable } from '../table.ts';
import { timedJob } from '../timed-job.ts';
import { crossbarModule, crossbarSources } from './crossbar-module.ts';
import { mapDesign } from './map-design.ts';

const SIZES = [
  [4, 4],
  [8, 4],
  [16, 8],
];
const PORT = { protocol: 'AXI4', interface: { widthBits: 64, clockMHz: 1000 } } as const;
/** Of each initiator, each way, spread evenly over the targets. It is 5% of its port. */
const BANDWIDTH_MBPS = 400;
/** With none, the smallest network would be one that is nearly full. */
const LIMIT = { latencyNs: 60 };
/** The crossbar lets a target have four reads and four writes. */
const REQUEST_SLOTS = 8;
const CYCLES = 20_000;

async function designFor(initiators: number, targets: number): Promise<Design> {
  const [managers, subordinates] = [initiators, targets].map((length, side) =>
    Array.from({ length }, (_, at) => `${'ms'[side]}${at}`),
  );
  const flows = managers.flatMap((manager) =>
    subordinates.flatMap((target) => [
      read(target, manager, BANDWIDTH_MBPS / targets, LIMIT),
      write(manager, target, BANDWIDTH_MBPS / targets, LIMIT),
    ]),
  );
  const cores = Object.fromEntries([
    ...managers.map((name) => [name, PORT] as const),
    ...subordinates.map((name) => [name, { ...PORT, requestSlots: REQUEST_SLOTS }] as const),
  ]);
  const settings = { topology: 'auto', clockMHz: 1000, flitBits: 64, counterBits: 0 } as const;
  const { design, result } = (await timedJob('design', { requirements: socOf(flows, cores), settings })).output;
  if (!result.verified) throw new Error(`The design of ${initiators}×${targets} is not verified.`);
  return design;
}

/** Under the testbench of the network. `instead` takes the place of its top module. */
async function meanLatency(blueprint: PortedBlueprint, instead: Files = {}): Promise<string> {
  const sources = sourcesOf(blueprint.netlist, await toolbox.library(), portBenchModule(blueprint));
  const list = [sources[TESTBENCH_LIST], ...Object.keys(instead).filter((name) => !(name in sources))].join('\n');
  const replay = replayOf(blueprint, blueprint.demand.modes[0], CYCLES, 1);
  return toolbox.withTool('verilator', async (folder) => {
    await folder.write({ ...sources, ...instead, [TESTBENCH_LIST]: list });
    await buildTestbench(folder);
    const { log, errors } = await runTestbench(folder, 'traffic', 'traffic', replay.text, replay.plusArguments);
    if (errors.length > 0) throw new Error(errors.join('\n'));
    const ends = replay.endsIn(log);
    return meanOf(replay.simulated.map(({ number, createdAt }) => (ends.get(number) ?? NaN) - createdAt)).toFixed(1);
  });
}

async function mapBoth(blueprint: PortedBlueprint, crossbar: Files): Promise<Record<string, string>> {
  const [{ whole, routers, fo4Ns }, peer] = await Promise.all([
    mapDesign(blueprint),
    toolbox.withTool('yosys', async (folder) => {
      const timer = await Timer.start(folder);
      const outcome = await synthesize(folder, TOP, crossbar, TOP);
      return { ...outcome, ...(await timer.criticalPath(TOP, TOP, outcome)) };
    }),
  ]);
  const mm2 = (parts: { cellAreaUm2: number }[]): string =>
    (sumOver(parts, ({ cellAreaUm2 }) => cellAreaUm2) / 1e6).toFixed(2);
  const fo4 = (delayNs = NaN): string => (delayNs / fo4Ns).toFixed(1);
  return {
    'Our mm²': mm2([whole]),
    'in switches': mm2(routers),
    'Its mm²': mm2([peer]),
    'Our FO4': fo4(whole.clock?.delayNs),
    'Its FO4': fo4(peer.delayNs),
  };
}

export async function benchCrossbar(): Promise<void> {
  const peer = crossbarSources();
  if (!peer) {
    console.log('\nSkipped: it needs the checkout of verilog-axi, in VERILOG_AXI.');
    return;
  }
  const rows = [];
  for (const [initiators, targets] of SIZES) {
    const blueprint = portedBlueprint(await designFor(initiators, targets));
    const [tested, crossbar] = [true, false].map((isTested) => ({
      ...peer,
      [`${TOP}.v`]: crossbarModule(blueprint.netlist, isTested),
    }));
    const [its, ours] = await Promise.all([meanLatency(blueprint, tested), meanLatency(blueprint)]);
    rows.push({
      Size: `${initiators}×${targets}`,
      ...(await mapBoth(blueprint, crossbar)),
      'Our cycles': ours,
      'Its cycles': its,
    });
  }
  printTable("Beside verilog-axi's axi_crossbar", rows);
}

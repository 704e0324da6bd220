import type { Design } from '../src/core/model/design.ts';
import type { SettingsInput } from '../src/core/model/settings.ts';
import { rtlFacts, rtlOutcome } from '../src/core/present/rtl-wording.ts';
import { blueprintOf } from '../src/core/rtl/design-netlist.ts';
import { sameArrivals, simulatedArrivals } from '../src/core/rtl/replay.ts';
import { sourcesOf } from '../src/core/rtl/sources.ts';
import { randomNetwork } from '../src/core/rtl/testing/random-network.ts';
import { buildTestbench, lint, play } from '../src/core/rtl/verilator.ts';
import { hasRtlTools, toolbox } from '../src/tools/testing/rtl-tools.ts';
import { benchCrossingProofs, benchCrossings, benchDomains } from './crossings.ts';
import { exampleRequirements } from './examples.ts';
import { benchCrossbar } from './ports/crossbar.ts';
import { benchPortFit } from './ports/fit.ts';
import { benchPeers } from './ports/peers.ts';
import { benchPortStress } from './ports/stress.ts';
import { benchVisionRtl, benchWholeDesigns } from './ports/whole-designs.ts';
import { benchCellFit } from './synthesis/cell-fit.ts';
import { benchSynthesis } from './synthesis/synthesis.ts';
import { printTable } from './table.ts';
import { timedJob } from './timed-job.ts';
import { compareRouters } from './topology/rtl.ts';

const RANDOM_NETWORKS = 8;
/** Their ports have up to 8 lanes and 32 VCs, and a dozen such routers take Verilator 6 GB. */
const MOST_ROUTERS = 4;

async function designOf(example: string, settings: SettingsInput = {}): Promise<Design> {
  return (await timedJob('design', { requirements: exampleRequirements(example), settings })).output.design;
}

function printFacts(title: string, seconds: number, facts: string[][]): void {
  console.log(`\n${title}, in ${seconds.toFixed(0)} s`);
  for (const [label, text] of facts) console.log(`${label.padEnd(18)}${text}`);
}

async function checkModem(design: Design): Promise<void> {
  const { output, seconds } = await timedJob('verify-rtl', { design });
  printFacts(`The modem: ${rtlOutcome(output)}`, seconds, rtlFacts(output));
  for (const line of [...output.problems, ...output.warnings]) console.log(line);
}

async function synthesisedModem(): Promise<void> {
  const design = await designOf('modem', { topology: 'auto' });
  await checkModem(design);
  await compareRouters(design, await designOf('modem'));
}

async function examples(): Promise<void> {
  const rows = [];
  for (const example of ['vopd', 'mpeg4', 'mwd', 'pip']) {
    const files = sourcesOf(blueprintOf(await designOf(example)).netlist, await toolbox.library());
    const warnings = await toolbox.withTool('verilator', (folder) => folder.write(files).then(() => lint(folder)));
    rows.push({ Example: example, Warnings: warnings.length });
  }
  printTable('verilator --lint-only -Wall', rows);
}

async function randomNetworks(): Promise<void> {
  const rows = [];
  for (let seed = 1; rows.length < RANDOM_NETWORKS; seed++) {
    const keepsOrder: boolean = rows.length % 4 > 0;
    const { scenario, netlist, run } = randomNetwork(seed, keepsOrder);
    if (netlist.routers.length > MOST_ROUTERS) continue;
    const expected = simulatedArrivals(scenario, run.packets);
    const row = await toolbox.withTool('verilator', async (folder) => {
      await folder.write(sourcesOf(netlist, await toolbox.library()));
      const [warnings] = await Promise.all([lint(folder), buildTestbench(folder)]);
      const { arrivals, errors } = await play(folder, netlist, run, 'eager');
      const stalled = await play(folder, netlist, { ...run, stallPercent: 50 }, 'stalled');
      const Errors = errors.length + stalled.errors.length;
      return { Warnings: warnings.length, Errors, 'In the same cycle': sameArrivals(arrivals, expected) };
    });
    rows.push({
      Seed: seed,
      Order: keepsOrder ? 'kept' : 'any',
      Routers: netlist.routers.length,
      Packets: expected.length,
      ...row,
    });
  }
  printTable('Random networks in RTL, beside the simulator', rows);
}

function needingTools(part: () => Promise<void>): () => Promise<void> | void {
  return () =>
    hasRtlTools ? part() : console.log('\nSkipped: it needs Verilator, Yosys, OpenSTA and a cell library in LIBERTY.');
}

export const RTL_PARTS = {
  'rtl-modem': needingTools(async () => checkModem(await designOf('modem'))),
  'rtl-topology': needingTools(synthesisedModem),
  'rtl-lint': needingTools(examples),
  'rtl-random': needingTools(randomNetworks),
  'rtl-crossings': needingTools(benchCrossings),
  'rtl-domains': needingTools(benchDomains),
  'rtl-crossing-proofs': needingTools(benchCrossingProofs),
  'rtl-ports': needingTools(benchPortStress),
  'rtl-peers': needingTools(benchPeers),
  'rtl-vision': needingTools(benchVisionRtl),
  'rtl-crossbar': needingTools(benchCrossbar),
  'cell-fit': needingTools(benchCellFit),
  'port-fit': needingTools(benchPortFit),
  'whole-designs': needingTools(benchWholeDesigns),
  synthesis: needingTools(async () => benchSynthesis(await designOf('modem'))),
};

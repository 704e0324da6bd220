// Clock crossings in RTL: their speed beside the simulator's, and the proofs that are too long for the tests.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { importText } from '../src/core/import/testing/sample-files.ts';
import { localContext } from '../src/core/jobs/job.ts';
import { executeJob } from '../src/core/jobs/registry.ts';
import { rtlFacts, rtlOutcome } from '../src/core/present/rtl-wording.ts';
import { blueprintOf } from '../src/core/rtl/design-netlist.ts';
import { meanLatencyCycles } from '../src/core/rtl/findings.ts';
import { simulatedArrivals } from '../src/core/rtl/replay.ts';
import type { LoggedArrival } from '../src/core/rtl/testbench.ts';
import { clockedPair } from '../src/core/rtl/testing/clocked-pair.ts';
import { underIcarus } from '../src/core/rtl/testing/icarus.ts';
import { zeroLoadRun } from '../src/core/rtl/traffic-runs.ts';
import { prove } from '../src/tools/testing/formal/prove.ts';
import { toolbox } from '../src/tools/testing/rtl-tools.ts';
import { printTable } from './table.ts';

/** Of the core's clock, in the network's cycles. */
const PERIODS = [0.4, 0.8, 1, 1.25, 2, 3.012];
const LONE_PACKETS = 12;
/** A prime, so that the packets meet every phase. */
const SPACING_CYCLES = 101;
const BURST_PACKETS = 4;
/** Enough to go through every phase in so short a run. */
const DRIFT = '+drift=1000';

/** Lone packets through deep buffers, and then a burst through buffers of one flit, whose pace is the credit loop. */
async function measure(periods: (number | undefined)[]): Promise<Record<string, string>> {
  const both = async (
    bufferFlits: number,
    cycles: number[],
    figure: (own: LoggedArrival[], flits: number) => number,
  ) => {
    const blueprint = blueprintOf(clockedPair(periods, { lanes: 1, vcs: 1, bufferFlits }));
    const run = { ...zeroLoadRun(blueprint), packets: cycles.map((cycle) => ({ cycle, flow: 0 })) };
    const { arrivals } = await underIcarus(blueprint.netlist, [run], undefined, [DRIFT]);
    return [simulatedArrivals(run.scenario, run.packets), arrivals[0]].map((own) =>
      figure(own, blueprint.netlist.flows[0].first.flits).toFixed(1),
    );
  };
  const spaced = Array.from({ length: LONE_PACKETS }, (_, at) => SPACING_CYCLES * at);
  const latency = await both(20, spaced, (own) => meanLatencyCycles(own) ?? NaN);
  const loop = await both(
    1,
    new Array<number>(BURST_PACKETS).fill(0),
    (own, flits) => (own[BURST_PACKETS - 1].arrivedAt - own[0].arrivedAt) / (BURST_PACKETS - 1) / flits,
  );
  return { Latency: latency[0], 'Latency in RTL': latency[1], Loop: loop[0], 'Loop in RTL': loop[1] };
}

export async function benchCrossings(): Promise<void> {
  const rows = [];
  for (const period of PERIODS) rows.push({ Core: 'sends', Period: period, ...(await measure([period, undefined])) });
  for (const period of PERIODS)
    rows.push({ Core: 'receives', Period: period, ...(await measure([undefined, period])) });
  printTable("A core on its own clock, in the network's cycles", rows);
}

/** The spreadsheet in the manual's page on domains, designed and then checked in RTL. */
export async function benchDomains(): Promise<void> {
  const page = readFileSync(join(import.meta.dirname, '../docs/tasks/domains.md'), 'utf8');
  const { warnings: _, ...requirements } = importText(page.split(/```(?:csv)?\n/)[1]);
  const context = { ...localContext(), tools: toolbox };
  const { design } = await executeJob('design', { requirements, settings: { topology: 'custom' } }, 1, context);
  const check = await executeJob('verify-rtl', { design }, 1, context);
  printTable(
    `Three clock domains: ${rtlOutcome(check)}`,
    check.flows.map(({ source, destination, mode, simulatorNs, rtlNs }) => ({
      Flow: `${source} → ${destination} in ${mode}`,
      'Simulator, ns': simulatorNs?.toFixed(0) ?? '',
      'RTL, ns': rtlNs?.toFixed(0) ?? '',
    })),
  );
  for (const line of [...rtlFacts(check).map((fact) => fact.join(': ')), ...check.problems]) console.log(line);
}

export async function benchCrossingProofs(): Promise<void> {
  const rows = [];
  for (const parameters of [
    { LANES: 1, CREDITS: 2, NEAR_STAGES: 0, FAR_STAGES: 1 },
    { LANES: 1, CREDITS: 2, NEAR_STAGES: 1, FAR_STAGES: 0 },
    { LANES: 1, CREDITS: 3, NEAR_STAGES: 0, FAR_STAGES: 0 },
    { LANES: 2, CREDITS: 2, NEAR_STAGES: 0, FAR_STAGES: 0 },
  ]) {
    const outcome = await prove({ module: 'crossing_rules', parameters, hasSeveralClocks: true, mostSeconds: 600 });
    rows.push({ ...parameters, Outcome: outcome });
  }
  printTable('The rules of a crossing', rows);
}

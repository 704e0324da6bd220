import { z } from 'zod';
import { parseDesign } from '../design/parse-design.ts';
import { deriveSeed } from '../math/random.ts';
import { InputError } from '../model/input-error.ts';
import { rtlCheckSchema } from '../model/rtl-result.ts';
import type { Scenario } from '../model/scenario.ts';
import { usesTransactions } from '../model/whole-flows.ts';
import { countUpTo } from '../model/work-limits.ts';
import { busiestFirst } from '../protocol/demand.ts';
import { blueprintOf } from '../rtl/design-netlist.ts';
import { findingsOf, timedArrivals, windowOf } from '../rtl/findings.ts';
import { compareRun, judgeRtl, type ComparedRun } from '../rtl/judge-rtl.ts';
import { isPorted } from '../rtl/port-bench/agents.ts';
import { checkPorts, USUAL_PORT_CHECK } from '../rtl/port-bench/check-ports.ts';
import { hasPorts } from '../rtl/ports/ported-netlist.ts';
import { sourcesOf } from '../rtl/sources.ts';
import type { LoggedArrival } from '../rtl/testbench.ts';
import { stressRuns, trafficRun, zeroLoadRun, type PlannedRun } from '../rtl/traffic-runs.ts';
import { buildTestbench, lint, play } from '../rtl/verilator.ts';
import { gatherEvidence, type RunTrial } from '../verify/evidence.ts';
import { VERIFICATION } from '../verify/run-budget.ts';
import { defineJob, designInputShape, toolsOf } from './job.ts';

/** Of one mode. The first bounds the time to some minutes, and the second the memory. */
const MOST_PORT_CYCLES = 2e9;
const MOST_PACKETS = 4e6;
const BUILD_SHARE = 0.2;

export const verifyRtlJob = defineJob({
  input: z.strictObject({
    ...designInputShape,
    /** Of each mode. If absent, as many as the simulator needs for its verdict. */
    cycles: countUpTo('rtlCycles', { least: 1000 }).optional(),
  }),
  output: rtlCheckSchema,
  async run(input, seed, context) {
    const blueprint = blueprintOf(parseDesign(input.design, input.origin));
    const { design, demand, netlist } = blueprint;
    if (!hasPorts(netlist) && usesTransactions(design.requirements, design.settings))
      throw new InputError(
        'No core names a protocol, so the Verilog is the network alone, with no address map and no QoS, and cannot judge ' +
          'this design. Give the cores a protocol, or verify it without RTL.',
      );
    const tools = toolsOf(context);
    if (isPorted(blueprint)) {
      const progress = (stage: string, fraction: number): void => context.progress({ stage, fraction });
      const check = { ...USUAL_PORT_CHECK, ...(input.cycles && { cycles: input.cycles }), seed, progress };
      return tools.withTool('verilator', async (folder, tool) => ({
        ...(await checkPorts(folder, blueprint, await tools.library(), check)),
        tool,
        seed,
      }));
    }
    return tools.withTool('verilator', async (folder, tool) => {
      context.progress({ stage: 'Building the RTL', fraction: 0 });
      await folder.write(sourcesOf(netlist, await tools.library()));
      const [lintWarnings] = await Promise.all([lint(folder), buildTestbench(folder)]);

      const modes = busiestFirst(demand);
      const short = [zeroLoadRun(blueprint), ...modes.flatMap((traffic) => stressRuns(blueprint, traffic, seed))];
      const runs: ComparedRun[] = [];
      const check = async (run: PlannedRun, place: number): Promise<LoggedArrival[]> => {
        const played = await play(folder, netlist, run, `run${place}`);
        runs[place] = compareRun(run, played);
        return played.arrivals;
      };
      context.progress({ stage: 'Running the RTL', fraction: BUILD_SHARE });
      await Promise.all(short.map(check));

      const waiting = modes.entries();
      let finished = 0;
      // The trials are asked for in the order of `modes`.
      const inRtl: RunTrial = async (trial, trialSeed) => {
        const [[at, traffic]] = waiting;
        const { scenario, targets } = trial;
        const wanted =
          input.cycles ??
          Math.min((await context.run('trial', trial, trialSeed)).cycles, MOST_PORT_CYCLES / netlist.ports.length);
        const window = windowOf(Math.ceil(Math.min(wanted, MOST_PACKETS / packetsPerCycle(scenario))));
        const arrivals = await check(
          trafficRun(blueprint, traffic, scenario, window.endsAt, trialSeed),
          short.length + at,
        );
        context.progress({
          stage: 'Running the RTL',
          fraction: BUILD_SHARE + ((1 - BUILD_SHARE) * ++finished) / modes.length,
        });
        // A run that broke off has not shown its slowest packets, and so shows nothing.
        const shown = runs[short.length + at].summary.passed ? arrivals : [];
        return {
          cycles: window.cycles,
          failures: [],
          statistics: findingsOf(timedArrivals(shown, scenario.streams), targets, window),
        };
      };
      const evidence = await gatherEvidence(design, demand, VERIFICATION, deriveSeed(seed, 'verify'), inRtl);
      return { ...judgeRtl(blueprint, lintWarnings, runs, evidence), tool, seed };
    });
  },
});

function packetsPerCycle({ streams }: Scenario): number {
  return streams.reduce((sum, { arrivals }) => sum + ('packetsPerCycle' in arrivals ? arrivals.packetsPerCycle : 0), 0);
}

// A search for the phases of the sources that make each flow slowest.

import { createRandom } from '../../math/random.ts';
import type { Draft } from '../../model/draft.ts';
import type { Scenario } from '../../model/scenario.ts';
import type { Demand } from '../../protocol/demand.ts';
import { Simulator } from '../../simulate/simulator.ts';
import { scenarioOf } from '../design-scenario.ts';

/** Sources start within this many cycles of each other, and a short run goes on for so many more. */
const SPREAD_CYCLES = 128;
const SHORT_CYCLES = 1500;

/**
 * The longest latency that any run shows, by the first stripe of each flow of a design with one mode. After one run of
 * `longCycles`, in which periodic flows drift past each other, each short run changes the worst phases found so far
 * for one flow. A token bucket starts full, so its phase is that of its whole burst.
 */
export function longestSeen(draft: Draft, demand: Demand, runs: number, longCycles: number): Map<number, number> {
  const scenario = scenarioOf(draft, demand);
  const { sources = [], ...rest } = scenario.transactions ?? {};
  const random = createRandom(runs);
  const latenciesIn = (run: Scenario, cycles: number, seed: number): number[] => {
    const simulator = new Simulator(run, seed);
    simulator.setWindow(0, cycles, cycles);
    simulator.runUntil(cycles);
    simulator.survey();
    return sources.map(({ streams: [first], awaitsResponse }) => {
      const { maximum, packets, oldestPending } = simulator.records[first];
      // One that is still under way counts too, but not an acknowledgement that nobody waits for.
      const isTimed = awaitsResponse || !run.streams[first].reply;
      return Math.max(packets > 0 ? maximum : 0, isTimed ? cycles - oldestPending : 0);
    });
  };
  const longest = latenciesIn(scenario, longCycles, 1);
  const worst = sources.map(() => ({ cycles: 0, phases: sources.map(() => SPREAD_CYCLES / 2) }));
  for (let run = 0; run < runs; run++) {
    const victim = run % sources.length;
    const reach = [4, 16, SPREAD_CYCLES / 2][random.below(3)];
    const phases = worst[victim].phases.map((phase, at) => {
      const moves = run > 0 && (at === victim || random.below(3) === 0);
      return Math.min(SPREAD_CYCLES, Math.max(0, moves ? phase + random.below(2 * reach + 1) - reach : phase));
    });
    const phased = sources.map((source, at) => ({ ...source, timing: { ...source.timing, firstAt: phases[at] } }));
    latenciesIn({ ...scenario, transactions: { flitBits: 0, ...rest, sources: phased } }, SHORT_CYCLES, run).forEach(
      (cycles, at) => {
        if (cycles >= worst[at].cycles) worst[at] = { cycles, phases };
      },
    );
  }
  return new Map(sources.map(({ streams: [first] }, at) => [first, Math.max(longest[at], worst[at].cycles)]));
}

// A packet that may take any VC takes the next in turn. Where one flow has its links to itself, nothing ever shuffles
// those turns, so its first few packets decide for good how the VCs of one link pair up with those of the next. Some
// pairings carry less than others. One run, however long, sees only one of them.

import { deriveSeed } from '../math/random.ts';
import { capacityFlitsPerCycle, type Link } from '../model/network.ts';
import type { Scenario } from '../model/scenario.ts';
import { creditLoopCycles, type RouterTiming } from '../protocol/timing.ts';
import { backlogOf } from '../simulate/measure.ts';
import { Simulator } from '../simulate/simulator.ts';

/** Below this share of what one VC alone could carry, no pairing can hold a link up. */
const LIGHT_LOAD = 0.2;

/** Short runs from reset. */
export interface Starts {
  count: number;
  cycles: number;
}

/** `loads` are in flits a cycle, by link. */
export function reliesOnSeveralVcs(links: Link[], loads: Float64Array, timing: RouterTiming): boolean {
  return links.some((link, at) =>
    link.groups.some(({ vcs, bufferFlits }) => {
      const oneVcCapacity = Math.min(capacityFlitsPerCycle(link), bufferFlits / creditLoopCycles(link, timing));
      return vcs > 1 && loads[at] > LIGHT_LOAD * oneVcCapacity;
    }),
  );
}

/**
 * The seed of the start that has fallen furthest behind, or `seed` if none has. A start that was only unlucky is
 * forgotten in the warm-up, so to go on from it does a sound network no harm.
 */
export function worstStart(scenario: Scenario, seed: number, { count, cycles }: Starts): number {
  let worst = { seed, lagCycles: 0 };
  for (let start = 0; start < count; start++) {
    const own = start === 0 ? seed : deriveSeed(seed, 'start', start);
    const simulator = new Simulator(scenario, own);
    simulator.runUntil(cycles);
    simulator.survey();
    for (const record of simulator.records) {
      const lagCycles = cycles - record.oldestPending;
      if (lagCycles > worst.lagCycles && backlogOf(record, { opensAt: 0, cycles, batches: 1 }) === 'growing')
        worst = { seed: own, lagCycles };
    }
  }
  return worst.seed;
}

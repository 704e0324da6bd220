// Whether "met" holds up with memories: random SoCs are run again, for far longer than the run that verified them.

import type { JobContext } from '../../src/core/jobs/job.ts';
import { executeJob, type JobInput } from '../../src/core/jobs/registry.ts';
import { createRandom, deriveSeed } from '../../src/core/math/random.ts';
import type { JudgedDesign } from '../../src/core/model/design-result.ts';
import type { Core, Flow } from '../../src/core/model/requirements.ts';
import { stripesOf } from '../../src/core/model/whole-flows.ts';
import { nsToCycles } from '../../src/core/model/units.ts';
import { demandOf } from '../../src/core/protocol/demand.ts';
import { planTrial } from '../../src/core/verify/plan-trial.ts';
import { VERIFICATION } from '../../src/core/verify/run-budget.ts';
import { fifoShareOf } from '../../src/core/verify/trial.ts';
import { onThreads } from '../../src/threads/run-job.ts';
import { percent, printTable } from '../table.ts';
import { WORKER_PATH } from '../timed-job.ts';

const DESIGNS = 24;
const DESIGNS_AT_ONCE = 3;
/** More than one frame at 60 Hz. */
const LONG_RUN_NS = 20e6;

/** One to four channels, loaded to between a fifth and a half of their peak by four to eight initiators of every kind. */
export function randomMemorySoc(seed: number): JobInput<'design'> {
  const random = createRandom(deriveSeed(seed, 'memory soc'));
  const pick = <Value>(...values: Value[]): Value => values[random.below(values.length)];
  const channels = Array.from({ length: pick(1, 2, 4) }, (_, at): Core => ({
    name: `ddr${at}`,
    memory: 'LPDDR4-4266',
    group: 'ddr',
  }));
  const count = 4 + random.below(5);
  const meanMBps = (pick(0.2, 0.35, 0.5) * 8532 * channels.length) / count;
  const flows = Array.from({ length: count }, (_, at): Flow => {
    const bandwidthMBps = Math.round(meanMBps * (0.3 + 1.4 * random.fraction()));
    const kind = pick('read', 'read', 'write');
    const ends = kind === 'read' ? { source: 'ddr', destination: `c${at}` } : { source: `c${at}`, destination: 'ddr' };
    const fifoBytes = 512 + Math.round(pick(0.8, 1.2, 2) * bandwidthMBps);
    return {
      ...{ ...ends, kind, mode: 'default', bandwidthMBps, latencyNs: null, burstBytes: pick(64, 128, 256) },
      ...pick<Partial<Flow>>(
        { fifoBytes },
        { fifoBytes, arrivals: 'frame', periodNs: pick(20_000, 16e6), activePercent: 85 },
        { arrivals: 'greedy', addresses: pick('random', 'sequential') },
        { latencyNs: pick(300, 450, 700), addresses: 'random', burstBytes: 64 },
        { latencyNs: pick(900, 1400), percentile: 99 },
        { peakMBps: 2 * bandwidthMBps },
      ),
    };
  });
  const cores = [...channels, ...flows.map((_, at) => ({ name: `c${at}` }))];
  return {
    requirements: {
      cores,
      modes: ['default'],
      flows: flows.flatMap((flow) => stripesOf(flow, channels)),
      chains: [],
      notes: [],
    },
    settings: { clockMHz: 800, flitBits: 64, topology: pick('mesh', 'custom'), effort: 0.3 },
  };
}

/**
 * For each flow that was met: the share that it needs of its limit, which is infinite if it falls behind, the share of
 * its FIFO, and that need over the one in the verdict.
 */
async function rerun({ design, result }: JudgedDesign, seed: number, context: JobContext): Promise<number[][]> {
  const demand = demandOf(design);
  const trial = planTrial(design, demand, demand.modes[0], VERIFICATION);
  const cycles = Math.ceil(nsToCycles(LONG_RUN_NS, design.settings));
  const long = { ...trial, minCycles: cycles, maxCycles: cycles, alignments: [] };
  const { statistics } = await context.run('trial', long, deriveSeed(seed, 'long run'));
  return statistics.flatMap((seen, flow) => {
    if (!result.flows[flow].met || demand.transfers[flow].stripe?.member) return [];
    const late = seen.interval.value / (trial.targets[flow].limitCycles ?? Infinity);
    const growth = (seen.transactions?.fifo?.neededBytes ?? 0) / (result.flows[flow].fifoNeededBytes ?? Infinity);
    return [[seen.backlog === 'growing' ? Infinity : late, fifoShareOf(seen), growth]];
  });
}

export async function benchMemoryFalseMet(): Promise<void> {
  const shares: number[][] = [];
  const faults = new Map<string, number>();
  let verified = 0;
  await onThreads({ workerPath: WORKER_PATH }, (context) => {
    const seeds = Array.from({ length: DESIGNS }, (_, at) => at + 1).values();
    const work = async (): Promise<void> => {
      for (const seed of seeds) {
        const judged = await executeJob('design', randomMemorySoc(seed), seed, context);
        const { kind = 'none' } = judged.result.problems.at(0) ?? {};
        console.error(`Design ${seed} of ${DESIGNS}: ${judged.result.problems.at(0)?.message ?? 'verified'}`);
        if (judged.result.verified) verified++;
        else faults.set(kind, (faults.get(kind) ?? 0) + 1);
        if (judged.result.verified) shares.push(...(await rerun(judged, seed, context)));
      }
    };
    return Promise.all(Array.from({ length: DESIGNS_AT_ONCE }, work));
  });
  const rowOf = (name: string, at: number): Record<string, string | number> => {
    const own = shares.map((all) => all[at]).filter((share) => share > 0);
    return {
      Of: name,
      Flows: own.length,
      'Past it': own.filter((share) => share > 1).length,
      Worst: percent(Math.max(...own)),
    };
  };
  printTable(
    `${verified} of ${DESIGNS} random SoCs are verified, with ${shares.length} flows. Run again for 20 ms on fresh seeds`,
    [rowOf('A limit, or falling behind', 0), rowOf('A FIFO', 1)],
  );
  const growths = shares.flatMap(([, , growth]) => (growth > 0 ? growth.toFixed(2) : [])).sort((a, b) => +b - +a);
  console.log(`The FIFOs' needs over those in their verdicts, largest first: ${growths.join(', ')}.`);
  console.log(`The others first name: ${[...faults].map(([kind, count]) => `${kind} ${count}`).join(', ')}.`);
}

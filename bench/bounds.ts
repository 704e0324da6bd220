// Bounds beside the longest latencies that a search over phases can bring about, on random regulated designs.

import { worstCasesOf } from '../src/core/analyse/bounds/worst-cases.ts';
import { withLinks } from '../src/core/model/draft.ts';
import { demandOf } from '../src/core/protocol/demand.ts';
import { portedDesign } from '../src/core/rtl/testing/random-soc.ts';
import { widestLinks } from '../src/core/size/obstacles.ts';
import { awkwardDesign, regulatedDesign, SHAPES } from '../src/core/verify/testing/regulated-designs.ts';
import { longestSeen } from '../src/core/verify/testing/worst-phases.ts';
import { percent, printTable, whole } from './table.ts';

const DESIGNS = 1000;
/** Short runs for each design. A small one has fewer phases to search. */
const RUNS = { regulated: 60, awkward: 16 };
const LONG_CYCLES = 50_000;
const LOADS = [0.05, 0.2, 0.35, 0.5];

interface Sample {
  seed: number;
  shape: string;
  load: number;
  /** Infinite for a flow with no bound. */
  ratio: number;
  hasBoundOnWidest: boolean;
}

function samplesOf(designOf: typeof regulatedDesign, runs: number): Sample[] {
  return Array.from({ length: DESIGNS }, (_, at) => at + 1).flatMap((seed) => {
    const { draft, shape, load } = designOf(seed);
    const demand = demandOf(draft);
    const { flows } = worstCasesOf(draft, demand);
    const onWidest = worstCasesOf(withLinks(draft, widestLinks(draft)), demand).flows;
    return [...longestSeen(draft, demand, runs, LONG_CYCLES)].map(([flow, cycles]) => ({
      ...{ seed, shape, load },
      ratio: flows[flow] / cycles,
      hasBoundOnWidest: onWidest[flow] < Infinity,
    }));
  });
}

export function benchBounds(): void {
  const samples = samplesOf(regulatedDesign, RUNS.regulated);
  const awkward = samplesOf(awkwardDesign, RUNS.awkward);
  const ported = samplesOf(portedDesign, RUNS.awkward);
  printTable(`Bound ÷ longest latency seen, in ${whole(DESIGNS)} regulated designs`, [
    rowOf('All', samples),
    ...SHAPES.map((shape) =>
      rowOf(
        shape,
        samples.filter((one) => one.shape === shape),
      ),
    ),
    ...LOADS.slice(1).map((most, at) =>
      rowOf(
        `Busiest link ${100 * LOADS[at]}–${100 * most}% full`,
        samples.filter(({ load }) => load >= LOADS[at] && load < most),
      ),
    ),
    rowOf(`${whole(DESIGNS)} small, awkward ones`, awkward),
    rowOf(`${whole(DESIGNS)} with ports of every kind`, ported),
  ]);
  const faulty = new Set([...samples, ...awkward, ...ported].flatMap(({ seed, ratio }) => (ratio < 1 ? seed : [])));
  if (faulty.size === 0) return;
  console.log(`A bound was exceeded with the seeds ${[...faulty].join(', ')}.`);
  process.exitCode = 1;
}

function rowOf(name: string, samples: Sample[]): Record<string, string | number> {
  const all = samples.map(({ ratio }) => ratio).sort((a, b) => (a < b ? -1 : Number(a > b)));
  const bounded = all.filter(Number.isFinite);
  const at = (ratios: number[], share: number): string => ratios[Math.floor(share * (ratios.length - 1))].toFixed(2);
  return {
    Designs: name,
    Flows: whole(all.length),
    'No bound': percent(1 - bounded.length / all.length),
    'On the widest links': percent(samples.filter(({ hasBoundOnWidest }) => !hasBoundOnWidest).length / all.length),
    Exceeded: bounded.filter((ratio) => ratio < 1).length,
    Least: at(bounded, 0),
    '10%': at(bounded, 0.1),
    Median: at(bounded, 0.5),
    '90%': at(bounded, 0.9),
    Most: at(bounded, 1),
    'Median, none as ∞': at(all, 0.5),
  };
}

// How long a design takes, beside release 0.1.0 if MESHWRIGHT_RELEASE names it. The two run in turn, on all cores.

import type { Requirements } from '../src/core/model/requirements.ts';
import { exampleRequirements } from './examples.ts';
import { LARGE_SOC, randomSoc } from './random-soc.ts';
import { printTable, whole } from './table.ts';
import { areasOf, OURS, RELEASE, timeDesign, type TimedDesign } from './timed-design.ts';
import { timedJob } from './timed-job.ts';

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

function rowOf(name: string, timed: TimedDesign): Record<string, string> {
  const { networkMm2, withInterfacesMm2 } = areasOf(timed);
  return {
    Design: name,
    'Estimate, s': timed.estimateS?.toFixed(1) ?? '–',
    'First verified, s': timed.verified.at(0)?.seconds.toFixed(1) ?? '–',
    'End, s': timed.seconds.toFixed(1),
    'Peak MiB': whole(timed.peakMiB),
    Verified: timed.isVerified ? 'yes' : 'NO',
    'mm²': networkMm2.toFixed(3),
    'With interfaces': withInterfacesMm2.toFixed(3),
    'Trimmed baseline': timed.baseline.trimmedAreaMm2.toFixed(3),
    'Full baseline': timed.baseline.fullAreaMm2.toFixed(3),
  };
}

function compare(title: string, requirements: Requirements, seeds: number[], release = RELEASE): TimedDesign[] {
  const runs = seeds.map((seed) => ({
    seed,
    ours: timeDesign({ requirements }, seed),
    theirs: release === undefined ? undefined : timeDesign({ requirements }, seed, release),
  }));
  printTable(title, [
    ...runs.map(({ seed, ours }) => rowOf(`Seed ${seed}`, ours)),
    ...runs.flatMap(({ seed, theirs }) => (theirs ? [rowOf(`0.1.0, seed ${seed}`, theirs)] : [])),
  ]);
  const ratio = sum(runs.map(({ theirs }) => theirs?.seconds ?? 0)) / sum(runs.map(({ ours }) => ours.seconds));
  if (ratio > 0) console.log(`${ratio.toFixed(1)}× as fast as 0.1.0. Its baselines are by its own cost model.`);
  return runs.map(({ ours }) => ours);
}

export async function benchModem(): Promise<void> {
  const [{ design }] = compare('The modem', exampleRequirements('modem'), [1, 2, 3, 4, 5]);
  const { seeds = [] } = (await timedJob('verify', { design, seeds: 20 }, { seed: 101 })).output.result;
  console.log(`The first stays verified on ${seeds.filter(({ verified }) => verified).length} of 20 other seeds.`);
}

export function benchRedesign(): void {
  const requirements = exampleRequirements('modem');
  const earlier = timeDesign({ requirements });
  const heaviestFirst = requirements.flows.toSorted((a, b) => b.bandwidthMBps - a.bandwidthMBps);
  const changes = [0, 5, 40].flatMap((rank) => [1.5, 0.3].map((factor) => ({ flow: heaviestFirst[rank], factor })));
  const rows = changes.map(({ flow, factor }) => {
    const flows = requirements.flows.map((one) =>
      one === flow ? { ...one, bandwidthMBps: factor * one.bandwidthMBps } : one,
    );
    const changed = { requirements: { ...requirements, flows } };
    const [again, anew] = [timeDesign({ ...changed, earlier: earlier.design }), timeDesign(changed)];
    return {
      Change: `${flow.bandwidthMBps} MB/s × ${factor}`,
      'Verified, s': again.verified.at(-1)?.seconds.toFixed(1) ?? '–',
      'End, s': again.seconds.toFixed(1),
      'Anew, s': anew.seconds.toFixed(1),
      Ratio: `${(anew.seconds / again.seconds).toFixed(1)}×`,
      Verified: again.isVerified && anew.isVerified ? 'yes' : 'NO',
      'mm²': areasOf(again).networkMm2.toFixed(4),
      'Anew, mm²': areasOf(anew).networkMm2.toFixed(4),
    };
  });
  printTable(`The modem of ${areasOf(earlier).networkMm2.toFixed(4)} mm², with one bandwidth changed`, rows);
}

export function benchLarge(): void {
  const requirements = randomSoc(LARGE_SOC, 1);
  compare('1,024 cores and 4,000 flows', requirements, [1]);
  printTable("The same with Node's default heap, as in a program that uses the library", [
    rowOf('Seed 1', timeDesign({ requirements }, 1, OURS, false)),
  ]);
}

export function benchHuge(): void {
  const requirements = randomSoc({ ...LARGE_SOC, cores: 4096, flows: 16_000 }, 1);
  printTable('4,096 cores and 16,000 flows', [rowOf('Seed 1', timeDesign({ requirements }))]);
}

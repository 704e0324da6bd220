import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { findBookSim, timeBookSim } from './booksim.ts';
import { printTable, whole } from './table.ts';
import { WORKLOADS, type Speed, type Workload } from './workloads.ts';

/** Each side runs this many times, in turn, and its best run counts. */
const ROUNDS = 3;

interface OwnSpeed extends Speed {
  flitHopsPerSecond: number;
  outcome: string;
}

function timeOurs(workload: Omit<Workload, 'peerCycles'>): OwnSpeed {
  const script = join(import.meta.dirname, 'one-simulation.ts');
  return JSON.parse(
    execFileSync(process.execPath, [script, JSON.stringify(workload)], { encoding: 'utf8' }),
  ) as OwnSpeed;
}

function fastest<Run extends Speed>(runs: Run[]): Run {
  return runs.reduce((best, run) => (run.cyclesPerSecond > best.cyclesPerSecond ? run : best));
}

const nameOf = ({ side, rate }: Pick<Workload, 'side' | 'rate'>): string => `${side}×${side} at ${rate}`;
const millions = (value: number): string => (value / 1e6).toFixed(1);

export async function benchSimulator(): Promise<void> {
  const peer = findBookSim();
  const rows = [];
  const ratios: number[] = [];
  for (const workload of WORKLOADS) {
    const own: OwnSpeed[] = [];
    const peers: Speed[] = [];
    for (let round = 0; round < ROUNDS; round++) {
      own.push(timeOurs(workload));
      if (peer) peers.push(await timeBookSim(peer, workload));
    }
    const mixed = timeOurs({ ...workload, isMixed: true });
    const ours = fastest(own);
    const theirs = peer ? fastest(peers) : undefined;
    if (theirs) ratios.push(ours.cyclesPerSecond / theirs.cyclesPerSecond);
    rows.push({
      Workload: nameOf(workload),
      'Cycles/s': whole(ours.cyclesPerSecond),
      'Peak MiB': whole(ours.peakMiB),
      ...(theirs && {
        'BookSim cycles/s': whole(theirs.cyclesPerSecond),
        'BookSim MiB': whole(theirs.peakMiB),
        Ratio: `${(ours.cyclesPerSecond / theirs.cyclesPerSecond).toFixed(1)}×`,
      }),
      'M flit-hops/s': millions(ours.flitHopsPerSecond),
      'With mixed ports': millions(mixed.flitHopsPerSecond),
    });
  }
  printTable('Simulator, on one core', rows);
  const mean = Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);
  console.log(peer ? `Geometric mean: ${mean.toFixed(1)}× BookSim` : 'Set BOOKSIM to compare with BookSim 2.');
}

export function benchScaling(): void {
  const cases: [string, Omit<Workload, 'peerCycles'>][] = [
    ['4×4 at 0.25', { side: 4, rate: 0.25, cycles: 6e6 }],
    ['the same in a corner of 64×64', { side: 64, activeSide: 4, rate: 0.25, cycles: 6e6 }],
    ['8×8 at 0.000001, for 10¹¹ cycles', { side: 8, rate: 1e-6, cycles: 1e11 }],
    ['8×8 overloaded, 20,000 cycles', { side: 8, rate: 1, cycles: 2e4 }],
    ['8×8 overloaded, 400,000 cycles', { side: 8, rate: 1, cycles: 4e5 }],
    ['64×64 at 0.03', { side: 64, rate: 0.03, cycles: 6000 }],
    ['64×64 overloaded', { side: 64, rate: 1, cycles: 4000 }],
  ];
  const rows = cases.map(([name, workload]) => {
    const { flitHopsPerSecond, peakMiB, outcome } = timeOurs(workload);
    return { Case: name, 'M flit-hops/s': millions(flitHopsPerSecond), 'Peak MiB': whole(peakMiB), Outcome: outcome };
  });
  printTable('Cost and memory against mesh size, idle time and run length', rows);
}

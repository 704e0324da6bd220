/** Uniform traffic on a square mesh, with 4 VCs of 4 flits and 4-flit packets. */
export interface Workload {
  side: number;
  /** Flits per node per cycle. */
  rate: number;
  cycles: number;
  /** BookSim runs fewer, to take about as long. */
  peerCycles: number;
  /** Ports differ in lanes, VCs and depth, as they do in a sized design. */
  isMixed?: boolean;
  /** Only the nodes of a corner of this side send. */
  activeSide?: number;
}

export interface Speed {
  cyclesPerSecond: number;
  peakMiB: number;
}

export const WORKLOADS: Workload[] = [
  { side: 8, rate: 0.25, cycles: 500_000, peerCycles: 16_000 },
  { side: 8, rate: 0.02, cycles: 6_000_000, peerCycles: 120_000 },
  { side: 16, rate: 0.12, cycles: 140_000, peerCycles: 4000 },
  { side: 32, rate: 0.06, cycles: 36_000, peerCycles: 1000 },
];

import { describe, expect, it } from 'vitest';
import { experimentSchema } from '../../model/experiment.ts';
import { createKernel, storeWords } from '../kernel-exports.ts';
import { Simulator } from '../simulator.ts';
import { runSynthetic } from '../synthetic/run-synthetic.ts';
import { arrivalsIn, fabricOf, randomScenario, traced } from '../testing/scenarios.ts';

const SEEDS = Array.from({ length: 30 }, (_, seed) => seed);
const BUSY = {
  bypass: { periodCycles: 100, setupCycles: 10 },
  reconfigurable: { periodCycles: 100 },
  predictive: { leastAvailability: 6 },
};
const OFF = {
  bypass: { periodCycles: 1e9 },
  reconfigurable: { periodCycles: 100, reconfigurableShare: 0 },
  predictive: { leastAvailability: 0 },
};
const inOrder = (arrivals) => arrivals.map((arrival) => JSON.stringify(arrival)).sort();
const compared = ({ rate, ...settings }) =>
  runSynthetic({ experiment: experimentSchema.parse(settings), load: { rate }, compares: true }, 1);

function scenarioWith(seed, choice) {
  const { fabric, streams } = randomScenario(seed, 1500);
  return { fabric: { ...fabric, flowControl: 'credit', ...choice }, streams };
}

describe.each(['bypass', 'reconfigurable', 'predictive'])('%s', (interconnect) => {
  it.each(SEEDS)('delivers every packet once and gives every credit back, seed %i', (seed) => {
    const scenario = scenarioWith(seed, { interconnect, ...BUSY[interconnect] });
    const counts = scenario.streams.map(() => 0);
    const simulator = new Simulator(scenario, seed, { onArrival: ({ stream }) => counts[stream]++ });
    const expected = scenario.streams.map(({ arrivals, reply }) => arrivals.packets.length * (reply ? 2 : 1));
    while (simulator.cycle < 200_000 && String(counts) !== String(expected)) simulator.runUntil(simulator.cycle + 2000);
    simulator.runUntil(simulator.cycle + 300);
    expect(counts).toEqual(expected);
    simulator.builtLinks.forEach(({ groups }, link) => {
      const depths = groups.flatMap(({ vcs, bufferFlits }) => Array(vcs).fill(bufferFlits));
      expect(simulator.channels(link).map(({ credits }) => credits)).toEqual(depths);
    });
  });

  it.each(SEEDS)('is exactly the plain mesh when switched off, seed %i', (seed) => {
    const off = arrivalsIn(scenarioWith(seed, { interconnect, ...OFF[interconnect] }), 6000);
    expect(inOrder(off)).toEqual(inOrder(arrivalsIn(scenarioWith(seed, {}), 6000)));
  });

  it('does not stall under overload', () => {
    const overload = {
      mesh: { rows: 4, cols: 5 },
      pattern: 'hot-flows',
      phaseCycles: 700,
      vcs: 1,
      lanes: 2,
      packetFlits: 9,
      source: 'poisson',
    };
    const result = compared({
      ...overload,
      interconnect,
      ...BUSY[interconnect],
      rate: 2,
      warmupCycles: 2000,
      cycles: 4000,
    });
    expect(result.outcome).toBe('saturated');
    expect(result.acceptedRate).toBeGreaterThan(0.1);
  });
});

describe('a shortcut', () => {
  const latenciesIn = (settings, cycles) => {
    const fabric = fabricOf({ mesh: { rows: 4, cols: 4 }, periodCycles: 1000, bufferFlits: 32, ...settings });
    return arrivalsIn({ fabric, streams: [traced(0, 15, 1, cycles)] }, 5000).map(
      ({ arrivedAt, createdAt }) => arrivedAt - createdAt,
    );
  };
  const [overMesh, ends] = [4 * 6 + 1 + 5, 1 + 5];

  it('of the bypass layer takes a cycle for each hop and none for a VC, from the end of a setup until the next begins', () => {
    const bypassed = ends - 1 + 6;
    const latencies = latenciesIn({ interconnect: 'bypass', setupCycles: 100 }, [0, 1050, 1500, 2050, 2500]);
    expect(latencies).toEqual([overMesh, overMesh, bypassed, overMesh, bypassed]);
  });

  it('of the bypass layer counts no contention for a packet that meets none', () => {
    const { latency } = compared({
      ...{ mesh: { rows: 4, cols: 4 }, pattern: 'table', table: [{ source: 0, destination: 15, share: 1 }] },
      ...{ interconnect: 'bypass', periodCycles: 1000, setupCycles: 0, source: 'periodic', packetFlits: 1 },
      ...{ rate: 0.01, warmupCycles: 2000, cycles: 2000 },
    });
    expect(latency.splitCycles).toEqual({ sourceWait: 0, hops: ends - 1 + 6, serialisation: 0, contention: 0 });
  });

  it('of reconfigurable links passes every router between its two ends', () => {
    expect(latenciesIn({ interconnect: 'reconfigurable', lanes: 2 }, [0, 1500])).toEqual([overMesh, ends + 3 + 6]);
  });

  it('of reconfigurable links is refused where every link is slow, and none could be laid', () => {
    const slow = { interconnect: 'reconfigurable', lanes: 2, clockDivider: 2, rate: 0.1, cycles: 100 };
    expect(() => compared(slow)).toThrow('--clock-divider');
  });

  it('follows traffic that changes in phases, and misjudges the period after each change', () => {
    const phases = {
      mesh: { rows: 4, cols: 4 },
      pattern: 'hot-flows',
      hotShare: 1,
      phaseCycles: 8000,
      periodCycles: 2000,
    };
    const { shortcuts, latency, switchedOff } = compared({
      ...phases,
      interconnect: 'bypass',
      rate: 0.2,
      warmupCycles: 2000,
      cycles: 20_000,
    });
    for (const { cycle, predictionError, dominance } of shortcuts.periods.filter(({ cycle }) => cycle > 0)) {
      expect(predictionError > 1, `cycle ${cycle}`).toBe(cycle % 8000 === 0);
      expect(dominance).toBeGreaterThan(2 / 16);
    }
    expect(latency.meanCycles).toBeLessThan(0.92 * switchedOff.latency.meanCycles);
  });

  it('is swept over every split, of which the first is the plain mesh', () => {
    const { splits, switchedOff } = compared({
      mesh: { rows: 3, cols: 3 },
      interconnect: 'reconfigurable',
      lanes: 4,
      sweepsSplit: true,
      rate: 0.2,
      cycles: 5000,
    });
    expect(splits.map(({ share }) => share)).toEqual([0, 0.25, 0.5, 0.75]);
    expect(splits[0].meanLatencyCycles).toBe(switchedOff.latency.meanCycles);
  });
});

describe('injection control', () => {
  it("works out the paper's example", () => {
    const kernel = createKernel({ packetArrived: () => undefined });
    // Local, north, west, south, east. North is full, and has four flits to send to the west.
    const predicted = (heard) => {
      const [availability, ...rest] = [
        [4, 0, 4, 4, 4],
        heard,
        [-1, -1, 1, -1, -1],
        [0, 0, 4, 0, 0],
        [0, 1, 2, 3, 4],
      ].map((words) => storeWords(kernel, words));
      kernel.predictedAvailability(5, availability, 5, ...rest);
      return [...new Int32Array(kernel.memory.buffer, availability, 5)];
    };
    expect(predicted([0, 0, 3, 0, 0])).toEqual([4, 3, 4, 4, 4]);
    expect(predicted([0, 8, 3, 0, 0])).toEqual([6, 3, 6, 6, 6]);
    expect(predicted([0, 8, 3, 8, 8])).toEqual([10, 7, 10, 8, 8]);
  });

  it('passes availability on one hop in each cycle, and no more than its wires can show', () => {
    const timeline = (availabilityBits) => {
      const fabric = fabricOf({ mesh: { rows: 1, cols: 6 }, vcs: 1, interconnect: 'predictive', availabilityBits });
      const simulator = new Simulator({ fabric, streams: [traced(4, 5, 4, [0])] }, 1);
      const linkInto = (col) =>
        fabric.links.findIndex(({ from, to }) => String([from, to]) === `0,${col - 1},0,${col}`);
      return Array.from({ length: 12 }, (_, cycle) => {
        simulator.runUntil(cycle);
        return [4, 3].map((col) => simulator.availability(linkInto(col)));
      });
    };
    const wide = timeline(8);
    const changesAt = (at) => wide.findIndex((values) => values[at] !== wide[0][at]);
    expect(changesAt(0)).toBeGreaterThan(0);
    expect(changesAt(1)).toBe(changesAt(0) + 1);
    // Its own four slots, and half of the 3 that two wires can show.
    expect(timeline(2)[0]).toEqual([5, 5]);
  });

  const hotspot = {
    mesh: { rows: 4, cols: 4 },
    pattern: 'hotspot',
    vcs: 1,
    packetFlits: 8,
    source: 'on-off',
    interconnect: 'predictive',
    cycles: 60_000,
  };

  it('keeps fewer packets in the network, but only moves the wait of a source that has to catch up', () => {
    const { admission, latency, switchedOff } = compared({ ...hotspot, rate: 0.12 });
    expect(admission.meanPackets).toBeLessThan(0.8 * switchedOff.admission.meanPackets);
    expect(admission.meanPauseCycles).toBeGreaterThan(switchedOff.admission.meanPauseCycles);
    expect(latency.meanCycles / switchedOff.latency.meanCycles).toBeCloseTo(1, 1);
  });

  it('cuts the latency of sources that pause, which then send less', () => {
    const { latency, acceptedRate, switchedOff } = compared({ ...hotspot, rate: 0.25, pausesSources: true });
    expect(latency.meanCycles).toBeLessThan(0.5 * switchedOff.latency.meanCycles);
    expect(acceptedRate).toBeLessThan(switchedOff.acceptedRate);
  });
});

import { describe, expect, test } from 'vitest';
import { worstCasesOf } from '../analyse/bounds/worst-cases.ts';
import { demandOf } from '../protocol/demand.ts';
import { portedDesign } from '../rtl/testing/random-soc.ts';
import { Simulator } from '../simulate/simulator.ts';
import { flow, layoutOf, requirementsOf, uniformDesign } from '../testing/small-designs.ts';
import { qosOf, read, socOf, starOf, write } from '../testing/transactions.ts';
import { withBounds } from './bounded.ts';
import { scenarioOf } from './design-scenario.ts';
import { awkwardDesign, regulatedDesign } from './testing/regulated-designs.ts';
import { longestSeen } from './testing/worst-phases.ts';
import { verdictOf } from './verdict.ts';

const boundsOf = (design) => worstCasesOf(design, demandOf(design));
const hindrancesIn = (design) => boundsOf(design).hindrancesOf(0);

/** One packet of `flits` in each `period` of cycles. A flit has 4 bytes, and the first is the head. */
function periodic(source, destination, flits, period, serviceLevel = 'read-write') {
  const burstBytes = 4 * (flits - 1);
  return flow(source, destination, (1000 * burstBytes) / period, { arrivals: 'periodic', burstBytes, serviceLevel });
}

/** The cores a to g in a row, each with a router. */
function lineOf(flows, bufferFlits, settings = {}, vcs = 1) {
  const cores = Object.fromEntries([...'abcdefg'].map((name) => [name, {}]));
  const layout = layoutOf(requirementsOf(flows, { cores }), { rows: 1, cols: 7 }, { clockMHz: 1000, ...settings });
  return uniformDesign(layout, { lanes: 1, vcs, bufferFlits });
}

/** Of the first flow, over each choice of the cycles in which the flows start. */
function longestOver(design, phaseChoices) {
  const scenario = scenarioOf(design, demandOf(design));
  const latencies = phaseChoices.map((phases) => {
    const sources = scenario.transactions.sources.map((one, at) => ({
      ...one,
      timing: { ...one.timing, firstAt: phases[at] },
    }));
    const simulator = new Simulator({ ...scenario, transactions: { ...scenario.transactions, sources } }, 1);
    simulator.setWindow(0, 2000, 2000);
    simulator.runUntil(2000);
    return simulator.records[0].maximum;
  });
  return Math.max(...latencies);
}

/** From the simulator's manual, for buffers that cover the credit loop. */
const aloneCycles = (hops, flits) => 4 * hops + flits + 5;

test('a flow that meets no other has its zero-load latency as its bound', () => {
  expect(boundsOf(lineOf([periodic('a', 'd', 17, 500)], 8)).flows).toEqual([aloneCycles(3, 17)]);
});

describe('where an analysis of direct interference fails', () => {
  // The pattern of Xiong et al. (2016) and Indrusiak et al. (2018). The victim never meets the top flow. That stops the
  // middle one further down, whose flits then wait in the buffers beside the victim's and overtake it a second time.
  const progressive = (bufferFlits, topSource = 'f') =>
    lineOf(
      [
        periodic('b', 'e', 128, 6000, 'read-write'),
        periodic('a', 'g', 198, 4000, 'real-time'),
        periodic(topSource, 'g', 60, 150, 'signalling'),
      ],
      bufferFlits,
    );
  const phases = [0, 20, 40, 60, 80, 100, 120, 140].flatMap((top) => [4, 12].map((victim) => [victim, 0, top]));
  /** Shi and Burns (2008): each packet of a direct rival counts once, with its whole zero-load latency. */
  const directCycles = aloneCycles(3, 128) + aloneCycles(6, 198);

  test('multi-point progressive blocking passes it, by more with deeper buffers, and stays within the bound', () => {
    const seen = [6, 16, 32].map((bufferFlits) => {
      const design = progressive(bufferFlits);
      const cycles = longestOver(design, phases);
      expect(cycles).toBeLessThanOrEqual(boundsOf(design).flows[0]);
      expect(boundsOf(design).flows[0]).toBeLessThan(3 * cycles);
      return cycles;
    });
    expect(seen[1]).toBeGreaterThan(seen[0]);
    expect(seen[2]).toBeGreaterThan(directCycles);
  });

  test('so does a rival that wins the input which it shares with the victim, and then loses its output', () => {
    const design = progressive(6, 'e');
    const cycles = longestOver(design, phases);
    expect(cycles).toBeGreaterThan(directCycles);
    expect(cycles).toBeLessThanOrEqual(boundsOf(design).flows[0]);
  });

  test('so does a flow of the same level that only holds up a rival', () => {
    const design = lineOf(
      [periodic('a', 'c', 9, 4000), periodic('b', 'e', 33, 4000), periodic('d', 'f', 257, 4000)],
      6,
    );
    const cycles = longestOver(design, [[8, 8, 8]]);
    expect(cycles).toBeGreaterThan(3 * (aloneCycles(2, 9) + aloneCycles(3, 33)));
    expect(cycles).toBeLessThanOrEqual(boundsOf(design).flows[0]);
    expect(boundsOf(design).flows[0]).toBeLessThan(1.2 * cycles);
  });
});

test('a rival that owns the VC counts with the cycles that it loses at its own input', () => {
  // The request of the read waits for the first stream, and once it has the VC, for the urgent one that leaves c too.
  const flows = [
    periodic('a', 'd', 9, 4000),
    periodic('b', 'd', 17, 4000),
    read('d', 'c', 1, { arrivals: 'periodic' }),
    periodic('c', 'b', 129, 4000, 'real-time'),
  ];
  const design = starOf(requirementsOf(flows, { cores: { a: {}, b: {}, c: {}, d: {} } }), {}, 1);
  const cycles = longestOver(design, [[10, 4, 8, 12]]);
  expect(cycles).toBeGreaterThan(129);
  expect(cycles).toBeLessThanOrEqual(boundsOf(design).flows[0]);
});

test.each([
  ['regulated', regulatedDesign, 15],
  ['awkward', awkwardDesign, 40],
  ['ported', portedDesign, 30],
])('no transaction of a random %s design exceeds its bound', (_, designOf, count) => {
  let bounded = 0;
  for (let seed = 1; seed <= count; seed++) {
    const { draft } = designOf(seed);
    const demand = demandOf(draft);
    const { flows } = worstCasesOf(draft, demand);
    for (const [at, cycles] of longestSeen(draft, demand, 6, 10_000)) {
      expect(cycles, `seed ${seed}, flow ${at}`).toBeLessThanOrEqual(flows[at]);
      // To ask about one flow saves work, and changes nothing.
      expect(worstCasesOf(draft, demand, { only: new Set([at]) }).flows[at]).toBe(flows[at]);
      bounded += Number(flows[at] < Infinity);
    }
  }
  expect(bounded).toBeGreaterThan(count / 4);
});

describe('a flow has no bound', () => {
  const steady = { arrivals: 'periodic' };

  test('beside a random flow of its level, unless that is regulated or has a lower level', () => {
    const designWith = (qos) =>
      starOf(socOf([flow('a', 'c', 100, steady), flow('b', 'c', 100)]), {
        qos: 'given',
        qosPlan: [qosOf('b', 'c', 'stream', qos)],
      });
    expect(hindrancesIn(designWith({}))).toMatchObject([{ kind: 'unregulated', flow: { name: { initiator: 'b' } } }]);
    expect(hindrancesIn(designWith({ serviceLevel: 'block-transfer' }))).toEqual([]);
    const regulated = boundsOf(designWith({ regulator: { rateMBps: 200, burstBytes: 256 } }));
    expect(regulated.flows[0]).toBeLessThan(Infinity);
    expect(regulated.hindrancesOf(1)).toEqual([{ kind: 'random' }]);
  });

  test('at a DRAM, or behind its traffic', () => {
    const design = starOf(
      socOf([flow('a', 'ddr', 100, steady), write('a', 'ddr', 100, steady)], { ddr: { memory: 'DDR4-3200' } }),
    );
    for (const at of [0, 1]) expect(boundsOf(design).hindrancesOf(at)).toEqual([{ kind: 'dram', core: 'ddr' }]);
  });

  test('if its outstanding limit is too low for its period', () => {
    // A read every 64 ns that takes over 200.
    const designWith = (outstandingReads) =>
      starOf(
        socOf([read('m', 'a', 1000, { ...steady, burstBytes: 64 })], {
          m: { serviceNs: 200 },
          a: { outstandingReads },
        }),
      );
    expect(hindrancesIn(designWith(3))).toMatchObject([{ kind: 'outstanding', limit: 3, needs: 4 }]);
    expect(hindrancesIn(designWith(4))).toEqual([]);
  });

  test('on an overloaded link', () => {
    expect(hindrancesIn(lineOf([periodic('a', 'c', 17, 30), periodic('b', 'c', 17, 30)], 8))).toMatchObject([
      { kind: 'overloaded' },
    ]);
  });

  test.each([{ routing: 'odd-even' }, { packetOrder: 'any' }])('under %o', (settings) => {
    expect(hindrancesIn(lineOf([periodic('a', 'c', 17, 500)], 8, settings, 2))).toMatchObject([
      { kind: 'not-covered' },
    ]);
  });
});

describe('a limit on the worst case', () => {
  const boundCycles = aloneCycles(3, 17);
  const judged = (latencyNs, seen, shares?) => {
    const design = lineOf([{ ...periodic('a', 'd', 17, 5000), percentile: 'max', latencyNs }], 8);
    const observation = {
      packets: 1,
      isSampled: false,
      backlog: 'steady',
      limitCycles: null,
      longestCycles: boundCycles,
      ...seen,
    };
    return withBounds({ flows: [observation], chains: [] }, design, demandOf(design), shares).flows[0];
  };

  test('is met by its bound, with few packets but a steady backlog', () => {
    expect(verdictOf(judged(boundCycles, {}))).toBe('met');
    expect(verdictOf(judged(boundCycles - 1, {}))).toBe('missed');
    expect(verdictOf(judged(boundCycles, { backlog: 'unsettled' }))).toBe('unknown');
  });

  test('is not met if a run passes the bound, unless its probes can account for that', () => {
    const longer = { longestCycles: boundCycles + 1 };
    expect(verdictOf(judged(1000, longer))).toBe('unknown');
    expect(judged(1000, longer, [1000])).toMatchObject({ boundCycles, longestCycles: undefined });
  });
});

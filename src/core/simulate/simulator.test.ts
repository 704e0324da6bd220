import { describe, expect, it } from 'vitest';
import { Simulator } from './simulator.ts';
import { referenceArrivals } from './testing/reference-simulator.ts';
import { arrivalsIn, fabricOf, portOf, randomScenario, traced, withKeptVcs, withRoutes } from './testing/scenarios.ts';

const seeds = (count) => Array.from({ length: count }, (_, seed) => seed);
const sorted = (arrivals) => arrivals.map((arrival) => JSON.stringify(arrival)).sort();
const latencies = (scenario, cycles = 2000) => arrivalsIn(scenario, cycles).map((one) => one.arrivedAt - one.createdAt);
const row = (cols, more = {}) => ({ mesh: { rows: 1, cols }, ...more });

describe('on seeded random networks', () => {
  it.each(seeds(Number(process.env.REFERENCE_SEEDS ?? 60)))(
    'every packet arrives when the reference says (seed %i)',
    (seed) => {
      const scenario = seed % 3 === 1 ? withKeptVcs(withRoutes(randomScenario(seed)), seed) : randomScenario(seed);
      const expected = referenceArrivals(scenario, 500);
      expect(expected.length).toBeGreaterThan(0);
      expect(sorted(arrivalsIn(scenario, 500))).toEqual(sorted(expected));
    },
  );

  it.each(seeds(40))('every packet and every reply arrives exactly once (seed %i)', (seed) => {
    const scenario = randomScenario(1000 + seed);
    const expected = scenario.streams.flatMap(({ arrivals, reply }, stream) =>
      arrivals.packets.flatMap(({ cycle }) =>
        (reply ? [false, true] : [false]).map((isReply) => [stream, Math.floor(cycle), isReply]),
      ),
    );
    const arrived = arrivalsIn(scenario, 1e6).map(({ stream, createdAt, isReply }) => [stream, createdAt, isReply]);
    expect(sorted(arrived)).toEqual(sorted(expected));
  });

  it.each(seeds(20))('credits are conserved, and no buffer or link takes more than it can (seed %i)', (seed) => {
    const scenario = randomScenario(2000 + seed);
    const { links, flowControl } = scenario.fabric;
    const simulator = new Simulator(scenario, 1, { isDetailed: true });
    const carried = links.map(() => []);
    const faults = [];
    for (let cycle = 1; cycle <= 150; cycle++) {
      simulator.runUntil(cycle);
      links.forEach((link, index) => {
        const depths = link.groups.flatMap(({ vcs, bufferFlits }) => new Array(vcs).fill(bufferFlits));
        const channels = simulator.channels(index, true);
        channels.forEach(({ credits, creditsUnderWay, flitsUnderWay, bufferedFlits, peakFlits }, vc) => {
          const accounted = credits + creditsUnderWay + flitsUnderWay + bufferedFlits;
          if (flowControl === 'credit' && accounted !== depths[vc])
            faults.push(`credits of ${index}/${vc} at ${cycle}`);
          if (peakFlits > depths[vc]) faults.push(`overflow of ${index}/${vc} at ${cycle}`);
        });
        carried[index][cycle] = simulator.linkTotals(index).flits;
        const period = Math.floor(link.clockDivider);
        if (carried[index][cycle] - (carried[index][cycle - period] ?? 0) > link.lanes)
          faults.push(`rate of ${index} at ${cycle}`);
      });
    }
    expect(carried.some((counts) => counts[150] > 0)).toBe(true);
    expect(faults).toEqual([]);
  });
});

describe('a packet that meets no other', () => {
  it('takes 4H + L + 5 cycles, and longer by the credit stalls of a short buffer', () => {
    for (const hops of [0, 1, 5]) {
      for (const flits of [1, 4, 5, 16]) {
        for (const bufferFlits of [1, 2, 4, 5, 8]) {
          const scenario = { fabric: fabricOf(row(6, { bufferFlits })), streams: [traced(0, hops, flits, [3])] };
          const stalls = Math.floor((flits - 1) / bufferFlits) * Math.max(0, 5 - bufferFlits);
          expect(latencies(scenario), `H ${hops}, L ${flits}, B ${bufferFlits}`).toEqual([
            4 * hops + flits + 5 + stalls,
          ]);
        }
      }
    }
  });

  it.each([1, 2, 3, 4, 5])('spends %i cycles in each router of that depth, and one on each link', (routerCycles) => {
    const fabric = fabricOf(row(4, { routerCycles, bufferFlits: 8 }));
    expect(latencies({ fabric, streams: [traced(0, 3, 4, [0])] })).toEqual([2 + 4 * (routerCycles + 1) + 3]);
  });

  it('is serialised by its lanes, and delayed by each pipeline stage', () => {
    const fabric = fabricOf(row(3, { lanes: 4, bufferFlits: 32, pipelineStages: 2 }));
    expect(latencies({ fabric, streams: [traced(0, 2, 17, [0])] })).toEqual([2 + 3 * 4 + 2 * 2 + 4]);
  });

  it('crosses a link at a third of the clock in every third cycle, after two cycles of synchroniser', () => {
    const fabric = fabricOf(row(2, { clockDivider: 3, bufferFlits: 8 }));
    // The head bids in cycle 3, the tail goes in cycle 12, lands 5 later, and takes 3 more to reach the sink.
    expect(latencies({ fabric, streams: [traced(0, 1, 4, [0])] })).toEqual([12 + 5 + 3]);
  });

  it('fills a wide, slow output from a narrow, fast input', () => {
    const fabric = fabricOf(row(2, { bufferFlits: 16 }));
    Object.assign(portOf(fabric, [0, 1], '1'), { lanes: 2, clockDivider: 3 });
    // The head bids in cycle 7, for the edge in cycle 9. The tenth word goes nine edges later and takes 5 cycles.
    expect(latencies({ fabric, streams: [traced(0, 1, 20, [0])] })).toEqual([9 + 27 + 5]);
  });

  it('is answered after the service time, as a request and then its data', () => {
    const fabric = fabricOf(row(2, { source: 'closed-loop', serviceCycles: 7, bufferFlits: 5 }));
    const read = traced(0, 1, 1, [0], { reply: { flits: 17, isRead: true } });
    expect(latencies({ fabric, streams: [read] })).toEqual([10, 10 + 7 + 26]);
  });
});

describe('packets that meet', () => {
  it('leave one empty cycle between them on one VC', () => {
    const fabric = fabricOf(row(2, { vcs: 1, bufferFlits: 8 }));
    expect(latencies({ fabric, streams: [traced(0, 1, 4, [0, 0.1, 0.2])] })).toEqual([13, 18, 23]);
  });

  it('share a wide output in one cycle, from different inputs', () => {
    const fabric = fabricOf(row(3, { bufferFlits: 16 }));
    const streams = [traced(0, 1, 12, [0]), traced(2, 1, 12, [0])];
    expect(Math.max(...latencies({ fabric, streams }))).toBe(4 + 24 + 5);
    portOf(fabric, [0, 1], '1').lanes = 2;
    // The second head loses one cycle, because both chose the same VC.
    expect(latencies({ fabric, streams })).toEqual([4 + 12 + 5, 4 + 12 + 6]);
  });

  it.each([
    [0, 1, 2],
    [1, 0, 2],
    [2, 1, 0],
  ])('take turns on VCs %i and %i to one output, though VC %i goes to another in between', (...shared) => {
    const fabric = fabricOf(row(2, { coresPerRouter: 3, vcs: 3, bufferFlits: 8 }));
    const backlog = new Array(500).fill(0);
    const crossing = [traced(0, 3, 4, backlog), traced(1, 3, 4, backlog), traced(2, 4, 4, backlog)];
    // These hold both outputs up at first, which fills the three VCs.
    const local = [3, 4].map((core) => traced(5, core, 4, backlog.slice(0, 10)));
    const { streams } = withRoutes({ fabric, streams: [...crossing, ...local] });
    const kept = streams.map((stream, at) => ({ ...stream, vcs: at < 3 ? [0, shared[at], at % 2] : [at - 3, 2] }));
    const arrivals = arrivalsIn({ fabric, streams: kept }, 2000);
    // The link carries 500 packets in that time, of which each output has half.
    [125, 125, 250].forEach((share, stream) => {
      expect(arrivals.filter((one) => one.stream === stream).length / share).toBeCloseTo(1, 1);
    });
  });

  it('are pre-empted flit by flit by a more urgent level, which never waits', () => {
    const fabric = fabricOf(row(3, { vcs: 1, bufferFlits: 8 }), ['signalling', 'block-transfer']);
    const streams = [
      traced(0, 2, 200, [0], { serviceLevel: 'block-transfer' }),
      traced(0, 2, 2, [40], { serviceLevel: 'signalling' }),
      traced(1, 2, 2, [90], { serviceLevel: 'signalling' }),
    ];
    const [first, second, block] = latencies({ fabric, streams });
    expect([first, second]).toEqual([8 + 2 + 5, 4 + 2 + 5]);
    expect(block).toBeGreaterThan(8 + 200 + 5);
  });

  it('wait for a master that is at its cap, and for a slave that has no free slot', () => {
    const reads = [traced(0, 1, 1, [0, 0.1, 0.2], { reply: { flits: 1, isRead: true } })];
    const replies = (more) =>
      arrivalsIn(
        { fabric: fabricOf(row(2, { source: 'closed-loop', serviceCycles: 50, ...more })), streams: reads },
        999,
      )
        .filter(({ isReply }) => isReply)
        .map(({ arrivedAt }) => arrivedAt);
    expect(replies({})).toEqual([70, 71, 72]);
    expect(replies({ outstanding: 1 })).toEqual([70, 140, 210]);
    expect(replies({ requestSlots: 1 })).toEqual([70, 121, 172]);
  });
});

describe('VALID/WAIT', () => {
  it('runs at full speed with one word more than the skid, and refuses a buffer that could overflow', () => {
    const scenario = (bufferFlits) => ({
      fabric: fabricOf(row(3, { flowControl: 'valid-wait', bufferFlits })),
      streams: [traced(0, 2, 30, [0])],
    });
    expect(latencies(scenario(6))).toEqual([8 + 30 + 5]);
    expect(latencies(scenario(5))[0]).toBeGreaterThan(8 + 30 + 5);
    expect(() => latencies(scenario(4))).toThrow(/at least 5 flits under VALID\/WAIT/);
  });
});

it('counts the flits of a link exactly, within a packet and past 2¹⁶', () => {
  const fabric = fabricOf(row(2, { vcs: 1, bufferFlits: 8 }));
  const simulator = new Simulator({ fabric, streams: [traced(0, 1, 50_000, [0, 0.1, 0.2])] }, 1);
  const link = fabric.links.indexOf(portOf(fabric, [0, 0], [0, 1]));
  // The head lands in cycle 6, and packets on one VC are a cycle apart.
  for (const [cycle, flits] of [
    [1006, 1000],
    [70_007, 70_000],
    [140_008, 140_000],
    [1e6, 150_000],
  ]) {
    simulator.runUntil(cycle);
    expect(simulator.linkTotals(link).flits).toBe(flits);
  }
});

it('keeps time past 2³² cycles, and spends nothing on the idle ones', () => {
  const cycles = [2 ** 31 - 2, 2 ** 32 - 3, 2 ** 34 + 1];
  const arrivals = arrivalsIn({ fabric: fabricOf(row(4)), streams: [traced(0, 3, 4, cycles)] }, 2 ** 35);
  expect(arrivals.map(({ arrivedAt }) => arrivedAt)).toEqual(cycles.map((cycle) => cycle + 12 + 4 + 5));
});

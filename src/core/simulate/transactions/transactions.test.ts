import { describe, expect, it } from 'vitest';
import { zeroLoadCycles } from '../../analyse/zero-load.ts';
import { createRandom } from '../../math/random.ts';
import { demandOf } from '../../protocol/demand.ts';
import { qosOf, read, socOf, starOf, write } from '../../testing/transactions.ts';
import { scenarioOf } from '../../verify/design-scenario.ts';
import { LATENCY_SUM } from '../kernel/layout.ts';
import { Simulator } from '../simulator.ts';

/** Its writes are answered, though it has no port. */
const LIMITED = { outstandingWrites: 1000 };

/** By source, in the order of the flows. */
function run(design, cycles = 50_000, seed = 1) {
  const demand = demandOf(design);
  const arrivals = [];
  const simulator = new Simulator(scenarioOf(design, demand), seed, { onArrival: (one) => arrivals.push(one) });
  simulator.setWindow(0, Infinity, cycles);
  simulator.runUntil(cycles);
  simulator.survey();
  const watch = simulator.transactions;
  const sources = watch.sources.map(({ streams }, at) => {
    const record = simulator.records[streams[0]];
    const served = streams.map((stream) => watch.usage.servedBytes[stream]);
    return {
      ...watch.countsOf(at),
      served,
      rateMBps: (1000 * served.reduce((sum, bytes) => sum + bytes)) / cycles,
      count: record.packets,
      mean: record.meanOf(LATENCY_SUM),
      most: record.maximum,
    };
  });
  return { sources, arrivals, demand, usage: watch.usage };
}

const group = (fields = [{}, {}], interleaveBytes = 64) =>
  Object.fromEntries(fields.map((own, at) => [`m${at}`, { group: 'm', interleaveBytes, ...own }]));

describe('a transaction', () => {
  it.each([read('m', 'a', 100, { arrivals: 'periodic' }), write('a', 'm', 100, { arrivals: 'periodic' })])(
    'takes the way there, the service and the way back, if it is alone ($kind)',
    (flow) => {
      const design = starOf(socOf([flow], { a: LIMITED, m: { serviceNs: 30 } }));
      const { sources, demand } = run(design);
      // Two links each way take 2 + 4 cycles, and 17 flits on 4 lanes take 4 more.
      expect([sources[0].mean, sources[0].most]).toEqual([46, 46]);
      expect(zeroLoadCycles(demand.transfers[0], design.network.ports, design.settings)).toBe(46);
    },
  );

  it('is done when its data has arrived, if it is a write with no protocol', () => {
    expect(run(starOf(socOf([write('a', 'm', 100, { arrivals: 'periodic' })]))).sources[0].most).toBe(10);
  });

  it.each([1, 2, 3, 4, 5, 6, 7, 8])(
    'is split at 4 KB and at stripes, and each byte reaches its member (seed %i)',
    (seed) => {
      const random = createRandom(seed);
      const [members, interleave] = [1 + random.below(3), 2 ** (5 + random.below(9))];
      const transactions = Array.from({ length: 20 }, (_, at) => [
        at,
        'write',
        2 ** 32 + random.below(40_000),
        1 + random.below(5000),
      ]);
      const cores = group(Array(members).fill({ baseAddress: 2 ** 32 }), interleave);
      cores.a = LIMITED;
      const bytes = transactions.reduce((sum, one) => sum + one[3], 0);
      // One lap takes 50,000 cycles, and the last entry starts 2,500 before its end.
      const flows = [write('a', 'm', bytes / 50, { trace: 't' })];
      const { sources, arrivals } = run(starOf(socOf(flows, cores, { traces: [{ name: 't', transactions }] })), 49_990);
      const served = Array(members).fill(0);
      let parts = 0;
      for (const [, , start, length] of transactions)
        for (let at = start; at < start + length; at++) {
          served[Math.floor((at - 2 ** 32) / interleave) % members]++;
          parts += Number(at === start || at % 4096 === 0 || at % interleave === 0);
        }
      expect([sources[0].served, sources[0].count]).toEqual([served, 20]);
      expect(arrivals.filter(({ isReply }) => isReply)).toHaveLength(parts);
    },
  );

  const unequal = group([{ serviceNs: 200 }, { serviceNs: 0 }]);
  const striped = (more, qos = {}) =>
    run(
      starOf(socOf([read('m', 'a', 3200, { arrivals: 'periodic', ...more })], unequal), {
        qosPlan: [qosOf('a', 'm', 'read', qos)],
      }),
    ).sources[0];

  it('waits for the earlier ones with its ID, and for no others', () => {
    // Every other read is fast, and is issued 20 cycles after a slow one.
    const { orderCycles, count } = striped({});
    expect(orderCycles / count).toBeCloseTo((200 - 20) / 2, 0);
    // But for the few where a run of addresses ends.
    expect(striped({ ids: 2 }).orderCycles).toBeLessThan(0.01 * orderCycles);
  });

  it('keeps its order with no buffer if it stalls, at the cost of its rate', () => {
    const { orderCycles, rateMBps } = striped({}, { stalls: true });
    // Each turn takes a round trip, and a cycle to issue the next.
    expect([orderCycles, Math.round(rateMBps / 10)]).toEqual([0, Math.round((1000 * 128) / (217 + 17) / 10)]);
  });
});

describe('an initiator', () => {
  const slow = { a: LIMITED, m: { serviceNs: 183, requestSlots: 64 } };

  it("keeps its reads and its writes to their own limits, as Little's law says", () => {
    const flows = [read('m', 'a', 100, { arrivals: 'greedy' }), write('a', 'm', 100, { arrivals: 'greedy' })];
    const { sources } = run(starOf(socOf(flows, { ...slow, a: { outstandingReads: 3, outstandingWrites: 5 } })));
    expect(sources.map(({ rateMBps, mean }) => Math.round((rateMBps / 1000 / 64) * (mean + 1) * 10) / 10)).toEqual([
      3, 5,
    ]);
  });

  it('shares its limit among its flows in turn', () => {
    const flows = [read('m', 'a', 100, { arrivals: 'greedy' }), read('m', 'a', 300, { burstBytes: 32 })];
    const { sources } = run(starOf(socOf(flows, { ...slow, a: { outstandingReads: 8 } })), 200_000);
    expect(sources[1].rateMBps / 300).toBeCloseTo(1, 1);
  });

  it.each([50, 400])('that is latency-bound thinks between its reads (%i ns of service)', (serviceNs) => {
    const cpu = read('m', 'a', 100, { arrivals: 'latency-bound', peakMBps: 640 });
    const [{ rateMBps, mean }] = run(
      starOf(socOf([cpu], { m: { serviceNs }, a: { outstandingReads: 1 } })),
      400_000,
    ).sources;
    expect(rateMBps / ((1000 * 64) / (100 + mean))).toBeCloseTo(1, 1);
  });

  it('keeps to its regulator in every span of time', () => {
    const regulator = { rateMBps: 500, burstBytes: 256 };
    const flows = [read('m', 'a', 450, { arrivals: 'greedy' })];
    const { arrivals, sources } = run(
      starOf(socOf(flows, slow), { qosPlan: [qosOf('a', 'm', 'read', { regulator })] }),
    );
    const issues = arrivals.flatMap(({ isReply, createdAt }) => (isReply ? [] : createdAt));
    const excesses = issues.flatMap((from, first) =>
      issues.slice(first).map((to, more) => 64 * (more + 1) - 0.5 * (to - from)),
    );
    expect(excesses.reduce((most, one) => Math.max(most, one))).toBe(256);
    expect(sources[0].rateMBps / 500).toBeCloseTo(1, 1);
  });

  it('sends a frame in its active part, at its mean bandwidth', () => {
    const frames = write('a', 'm', 640, { arrivals: 'frame', periodNs: 5000, activePercent: 40 });
    const times = run(starOf(socOf([frames]))).arrivals.map(({ createdAt }) => createdAt);
    const gaps = times.slice(1).map((time, at) => time - times[at]);
    expect(new Set(gaps)).toEqual(new Set([40, 3040]));
    expect(Math.abs(times.length - 500)).toBeLessThan(2);
  });

  it('needs a FIFO of one burst and of what drains while that is fetched', () => {
    const display = (fifoBytes) => run(starOf(socOf([read('m', 'a', 640, { fifoBytes })], slow))).sources[0];
    const needed = 64 + 0.64 * 199;
    expect(Math.abs(display(4096).fifoLackBytes - needed)).toBeLessThan(1);
    expect([display(193).fifoFaults, display(190).fifoFaults]).toEqual([0, display(190).count]);
  });

  it('keeps a write in its FIFO until the response is back, and a stream until it has been sent', () => {
    const lackOf = (kind) =>
      run(starOf(socOf([write('a', 'm', 640, { fifoBytes: 4096, kind })], slow))).sources[0].fifoLackBytes;
    expect(Math.abs(lackOf('write') - (64 + 0.64 * 199))).toBeLessThan(1);
    expect(Math.abs(lackOf('stream') - (64 + 0.64 * 4))).toBeLessThan(1);
  });

  it.each([1, 2])('gets its weight of a full link (%i VCs)', (vcs) => {
    const flows = ['a', 'b'].map((name) => write(name, 'm', 100, { arrivals: 'greedy' }));
    const design = starOf(socOf(flows), { qosPlan: [qosOf('a', 'm', 'write', { weight: 3 })] }, 1);
    for (const link of design.network.ports) link.groups[0].vcs = vcs;
    const [a, b] = run(design).sources;
    expect(a.rateMBps / b.rateMBps).toSatisfy((ratio) => ratio > 2.4 && ratio < 3.1);
  });
});

describe('a memory', () => {
  it.each([
    [{ strideBytes: 64 }, 4000],
    [{ strideBytes: 256 }, 1000],
  ])('that is an SRAM gives the bandwidth of the banks that are used (%o)', (addresses, rateMBps) => {
    const cores = { m: { memory: 'SRAM', banks: 4, memoryMBps: 4000 } };
    const { sources, usage } = run(starOf(socOf([read('m', 'a', 100, { arrivals: 'greedy', addresses })], cores)));
    expect(sources[0].rateMBps / rateMBps).toBeCloseTo(1, 1);
    expect(usage.memories[0].fullCycles / usage.cycles).toBeGreaterThan(0.9);
  });

  const dram = { m: { memory: 'LPDDR4-4266' } };

  it('that is a DRAM gives sequential reads all but its refresh, and random ones far less', () => {
    const rateOf = (addresses) =>
      run(starOf(socOf([read('m', 'a', 100, { arrivals: 'greedy', addresses, burstBytes: 32 })], dram))).sources[0]
        .rateMBps;
    // 280 ns of refresh in each 3,904. A random access needs an activate, of which there is one in 7.5 ns.
    expect(rateOf('sequential') / (8532 * (1 - 280 / 3904))).toSatisfy((share) => share > 0.95 && share < 1.005);
    expect(rateOf('random')).toBeLessThan((1000 * 32) / 7.5);
  });

  it('serves an urgent flow sooner beside a greedy one', () => {
    const flows = [read('m', 'cpu', 200), read('m', 'gpu', 100, { arrivals: 'greedy' })];
    const cpuOf = (qosPlan) =>
      run(starOf(socOf(flows, { ...dram, gpu: { outstandingReads: 40 } }), { qosPlan })).sources[0].mean;
    expect(cpuOf([qosOf('cpu', 'm', 'read', { memoryPriority: 0 })])).toBeLessThan(0.7 * cpuOf(undefined));
  });
});

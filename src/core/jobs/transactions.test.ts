import { describe, expect, it } from 'vitest';
import { parseDesign } from '../design/parse-design.ts';
import { judgedDesignSchema } from '../model/design-result.ts';
import { flow, runJob } from '../testing/small-designs.ts';
import { read, socOf, starOf, write } from '../testing/transactions.ts';

const DDR = { ddr: { memory: 'LPDDR4-4266' } };

async function run(job, input) {
  const output = JSON.parse(JSON.stringify(await runJob(job, input)));
  parseDesign(output.design);
  return judgedDesignSchema.parse(output);
}
const design = (requirements, settings = {}) => run('design', { requirements, settings: { effort: 0.2, ...settings } });
const verify = async (given, more = {}) => (await run('verify', { design: given, ...more })).result;
const problemsIn = ({ problems }) => problems.map(({ kind, message }) => `${kind}: ${message}`);

describe('a verdict says whose fault it is', () => {
  it('for a DRAM that is asked for less than its peak, in random rows', async () => {
    const flows = [read('ddr', 'npu', 5000, { addresses: 'random', burstBytes: 32 })];
    const { result } = await design(socOf(flows, { ddr: { ...DDR.ddr, protocol: 'AXI4' } }));
    const [{ bandwidthMBps, peakMBps, rowHitRate }] = result.memories;
    expect([result.verified, result.flows[0].verdict, peakMBps]).toEqual([false, 'saturated', 8532]);
    expect(problemsIn(result)).toEqual([
      expect.stringMatching(/^memory: ddr gives 3\.\d+ of the 5 GB\/s asked at this row-hit rate \(0%\)/),
    ]);
    expect([rowHitRate < 0.01, result.flows[0].achievedMBps / bandwidthMBps]).toEqual([true, expect.closeTo(1, 2)]);
    const ideal = await design(socOf(flows, { ddr: { protocol: 'AXI4', requestSlots: 64 } }));
    expect(result.areaMm2).toBeLessThan(1.1 * ideal.result.areaMm2);
  });

  it('for a limit on outstanding reads, with a figure that would do', async () => {
    const withLimit = (outstandingReads) =>
      starOf(socOf([read('ddr', 'cpu', 4000)], { ...DDR, cpu: { outstandingReads } }));
    const [problem] = problemsIn(await verify(withLimit(3)));
    const [, needed] = /^outstanding: cpu needs (\d+) outstanding reads at a latency of .* ns, and has 3\.$/.exec(
      problem,
    );
    expect((await verify(withLimit(Number(needed)))).verified).toBe(true);
  });

  it('for a FIFO that a refresh runs dry, with a size that would do', async () => {
    const withFifo = (fifoBytes) => socOf([read('ddr', 'display', 2000, { fifoBytes })], DDR);
    const [small, ample] = [await design(withFifo(512)), await design(withFifo(65_536))];
    const [, enough] = /^fifo: The FIFO of the read ddr → display runs dry: .* ([\d,]+) would do/.exec(
      problemsIn(small.result),
    );
    expect(small.result.flows[0]).toMatchObject({
      verdict: 'missed',
      fifoLowestBytes: 0,
      fifoFaults: expect.toSatisfy((n) => n > 0),
    });
    expect(small.result.areaMm2).toBeLessThan(1.1 * ample.result.areaMm2);
    const mended = await verify({ ...small.design, requirements: withFifo(Number(enough.replace(',', ''))) });
    expect([mended.verified, mended.flows[0].fifoFaults]).toEqual([true, 0]);
  });
});

describe('QoS', () => {
  const flows = [
    read('ddr', 'display', 2500, { fifoBytes: 3072 }),
    read('ddr', 'gpu', 1000, { arrivals: 'greedy', addresses: 'random', burstBytes: 128 }),
  ];

  it('keeps a greedy GPU from running a display dry, and still gives it what it needs', async () => {
    const { design: found, result } = await design(socOf(flows, DDR), { clockMHz: 1000 });
    expect([result.verified, result.flows[0].fifoFaults]).toEqual([true, 0]);
    expect(result.flows[1].achievedMBps).toBeGreaterThan(1000);
    expect(result.qos).toContainEqual(expect.objectContaining({ initiator: 'gpu', regulator: expect.anything() }));
    expect(result.qos).toEqual(found.settings.qosPlan);
    const off = await verify(starOf(socOf(flows, DDR), { qos: 'off', qosPlan: result.qos }));
    expect([off.verified, off.qos]).toEqual([false, []]);
    expect(problemsIn(off)[0]).toMatch(/^fifo: .* runs dry.* The greedy read ddr → gpu takes .* regulate it/);
  });

  it('gives a fast flow to a group a priced reorder buffer, and lets a slow one stall', async () => {
    const channel = { ...DDR.ddr, group: 'ddr' };
    const { result } = await design(
      socOf([read('ddr', 'npu', 3000), read('ddr', 'audio', 20)], { a: channel, b: channel }),
    );
    const { outstanding } = result.qos.find(({ initiator }) => initiator === 'npu');
    expect(result.verified).toBe(true);
    expect(result.qosHardware.map(({ core, reorderBytes }) => [core, reorderBytes])).toEqual([
      ['npu', 64 * outstanding],
      ['audio', 0],
    ]);
    expect(result.interfaceAreaMm2).toBeGreaterThan(result.qosHardware[0].areaMm2);
    expect(result.memories.map(({ bandwidthMBps }) => Math.round(bandwidthMBps / 100))).toEqual([15, 15]);
  });
});

it('judges periodic flows in their worst alignment', async () => {
  // Alone a write takes 22 cycles, and each of two that go before it adds 18.
  const flows = ['a', 'b', 'c'].map((name) => write(name, 'm', 100, { arrivals: 'periodic', latencyNs: 50 }));
  const { flows: rows, assumptions } = await verify(starOf(socOf(flows), {}, 1));
  expect(rows.map(({ verdict, simulatedNs }) => [verdict, Math.abs(simulatedNs - 58) <= 2])).toEqual(
    Array(3).fill(['missed', true]),
  );
  expect(assumptions).toContain('Arrivals: periodic.');
});

it('simulates a peak', async () => {
  const latencyOf = async (more) => (await verify(starOf(socOf([flow('a', 'b', 1000, more)]), {}, 1))).flows[0];
  const [plain, peaked] = [await latencyOf({}), await latencyOf({ peakMBps: 8000 })];
  expect(peaked.simulatedNs).toBeGreaterThan(4 * plain.simulatedNs);
  expect([plain.assumed, peaked.assumed]).toEqual([
    'Poisson',
    'in spells at the peak, up to 8,000 MB/s for 16 bursts on average',
  ]);
});

it('takes a peak that lasts for milliseconds to last for ever', async () => {
  const { flows } = await verify(starOf(socOf([flow('a', 'b', 1000, { peakMBps: 8000, periodNs: 1e7 })]), {}, 1));
  expect(flows[0]).toMatchObject({ verdict: 'saturated', assumed: 'always at the peak, up to 8,000 MB/s' });
});

it('splits the latency of transactions in a plain simulation, and counts each stripe once', async () => {
  const member = { protocol: 'AXI4', group: 'm' };
  const given = starOf(socOf([read('m', 'a', 100, { arrivals: 'periodic' })], { m0: member, m1: member }));
  const result = await runJob('simulate', { ofDesign: { design: given }, cycles: 100_000 });
  expect(result.acceptedRate / result.offeredRate).toBeCloseTo(1, 1);
  expect([result.latency.meanCycles, result.latency.splitCycles.contention]).toEqual([19, 0]);
});

describe('headroom', () => {
  it("is where a queue's wait reaches its limit", async () => {
    // A packet holds its link for 18 cycles, so by Pollaczek and Khinchine it waits 9 at half load.
    const given = starOf(socOf([flow('a', 'b', 1000, { latencyNs: 22 + 9 }), flow('c', 'd', 100)]), {}, 1);
    const { headroom, firstToFail, bottlenecks } = await verify(given, { headroom: true });
    expect(headroom / ((0.5 * 64_000) / 18 / 1000)).toSatisfy((ratio) => ratio > 0.95 && ratio < 1.06);
    expect([firstToFail, bottlenecks[0].load]).toEqual(['stream a → b', 18 / 64]);
  });

  it('is at least the margin that was designed for', async () => {
    const requirements = socOf([flow('a', 'b', 1200, { latencyNs: 120 })]);
    const found = await design(requirements, { margin: 0.5 });
    expect([found.design.requirements, found.result.margin]).toEqual([requirements, { share: 0.5, isMet: true }]);
    expect((await verify(found.design, { headroom: true })).headroom).toBeGreaterThanOrEqual(1.5);
  });
});

it('refuses a bus, and a check of the RTL, where there is a memory', async () => {
  const requirements = socOf([read('ddr', 'cpu', 100)], DDR);
  await expect(design(requirements, { interconnect: 'bus' })).rejects.toThrow(
    '"bus" cannot be simulated with memories',
  );
  await expect(runJob('verify-rtl', { design: starOf(requirements) })).rejects.toThrow(
    'the Verilog is the network alone',
  );
});

import { describe, expect, test } from 'vitest';
import { hasRtlTools, toolbox } from '../../../tools/testing/rtl-tools.ts';
import { read, socOf, starOf, write, qosOf } from '../../testing/transactions.ts';
import { sourcesOf } from '../sources.ts';
import { playUnderIcarus } from '../testing/icarus.ts';
import { portedBlueprint, randomSoc } from '../testing/random-soc.ts';
import { lint } from '../verilator.ts';
import { portBenchModule } from './bench-module.ts';
import { judgePorts } from './judge-ports.ts';
import { replayOf } from './replay.ts';
import { stressOf } from './stress.ts';

const SLOW = { timeout: 180_000 };

async function sourcesFor(blueprint) {
  return sourcesOf(blueprint.netlist, await toolbox.library(), portBenchModule(blueprint));
}

describe.skipIf(!hasRtlTools)('a random SoC with ports', SLOW, () => {
  test.each([
    [1, {}, 600],
    [3, { isMixed: true }, 600],
    [1, { hasDomains: true }, 600],
    [3, { hasDomains: true }, 600],
    [4, { hasDomains: true, isMixed: true }, 600],
    // Here two words, of two VCs, reach a slow port's FIFO between two of its edges.
    [280, { hasDomains: true }, 400],
  ])('ends every transaction in the cycle that the simulator gives (%i, %o)', async (seed, kinds, cycles) => {
    const blueprint = portedBlueprint(randomSoc(seed, kinds));
    const replay = replayOf(blueprint, blueprint.demand.modes[0], cycles, seed);
    const [{ stdout, log }] = await playUnderIcarus(await sourcesFor(blueprint), [replay.text], replay.plusArguments);
    expect(stdout).toContain('PASSED');
    const check = judgePorts(blueprint, [], [{ replay, log, errors: [] }], []);
    expect(check.runs[0].packets).toBeGreaterThan(3);
    expect(check).toMatchObject({ passed: true, worstDifference: 0, runs: [{ samePackets: check.runs[0].packets }] });

    const late = log.replaceAll(/\d+$/gm, (cycle) => String(Number(cycle) + 20));
    expect(judgePorts(blueprint, [], [{ replay, log: late, errors: [] }], []).problems[0]).toMatch(
      /ns in RTL, and .* on the simulator/,
    );
  });

  test('on three clocks is clean under lint, and carries random transactions under back-pressure', async () => {
    const blueprint = portedBlueprint(randomSoc(2, { hasDomains: true }));
    const sources = await sourcesFor(blueprint);
    const [warnings, [{ stdout }]] = await Promise.all([
      toolbox.withTool('verilator', (folder) => folder.write(sources).then(() => lint(folder))),
      playUnderIcarus(sources, [stressOf(blueprint, 30, 1)]),
    ]);
    expect(warnings).toEqual([]);
    expect(stdout).toContain('PASSED');
  });
});

/** The module, what it says, and what it says with the fault. */
const FAULTS = {
  'a WRAP burst runs on': [
    'cutter',
    'assign far_burst = stays ? burst : INCR;',
    'assign far_burst = stays && burst == FIXED ? burst : INCR;',
  ],
  'a cut burst skips no address': ['cutter', 'address[11:0] <= following;', ''],
  'an exclusive access loses its lock': ['cutter', 'assign far_lock = lock &&', "assign far_lock = 1'b0 &&"],
  'strobes are ignored': ['writer', '{wdata, wstrb};', "{wdata, ~{1 << PORT_LOG{1'b0}}};"],
  'an unmapped write is answered OKAY': ['writer', "refuses ? 2'b11", "refuses ? 2'b00"],
  'BVALID falls before BREADY': ['writer', '(!oldest_is_final || bready)', "1'b1"],
  'reads of one ID overtake each other': ['threads', 'idle[at] || own == key && !(&count)', '!(&count)'],
  'a reorder buffer gives out what has not come': ['reorder', '|(filled & ONE << head)', '|filled'],
  'responses are matched without their IDs': [
    'slots',
    'is_oldest[at] && keys[at*KEY_BITS+:KEY_BITS] == taken_key',
    'is_oldest[at]',
  ],
  'a slot is never freed': ['target', 'wire frees = packet_sent &&', 'wire frees = packet_sent && has_data &&'],
  'AxPROT and AxCACHE change places': ['target', 'qos, prot, cache, lock', 'qos, cache, prot, lock'],
  'APB does not wait for PREADY': ['apb_transfer', 'penable && pready', 'penable'],
};

describe.skipIf(!hasRtlTools)('the testbench', SLOW, () => {
  const member = {
    protocol: 'AXI4',
    group: 'pool',
    interleaveBytes: 128,
    memory: 'SRAM',
    memoryMBps: 4000,
    requestSlots: 4,
  };
  const requirements = socOf(
    [read('pool', 'cpu', 100, { burstBytes: 16 }), write('cpu', 'pool', 100), read('uart', 'cpu', 1)],
    { cpu: { protocol: 'AXI4' }, a: member, b: member, uart: { protocol: 'APB' } },
  );
  const qosPlan = ['read', 'write'].map((kind) => qosOf('cpu', 'pool', kind, { outstanding: 4 }));
  const blueprint = portedBlueprint(starOf(requirements, { qos: 'given', qosPlan, axiIdBits: 2 }, 1));
  const traffic = stressOf(blueprint, 120, 1);
  /** Icarus would take a minute to see a hang. */
  const impatient = async () => {
    const sources = await sourcesFor(blueprint);
    const name = 'testbench/noc_testbench.v';
    return { ...sources, [name]: sources[name].replace(/PATIENCE\(\d+\)/, 'PATIENCE(2000)') };
  };

  test('passes the RTL as it is', async () => {
    const [{ stdout }] = await playUnderIcarus(await impatient(), [traffic]);
    expect(stdout).toContain('PASSED');
  });

  test.each(Object.entries(FAULTS))('fails if %s', async (_, [module, right, wrong]) => {
    const sources = await impatient();
    const name = `mw_${module}.v`;
    expect(sources[name]).toContain(right);
    const [{ stdout }] = await playUnderIcarus({ ...sources, [name]: sources[name].replace(right, wrong) }, [traffic]);
    expect(stdout).toContain('ERROR');
    expect(stdout).not.toContain('PASSED');
  });
});

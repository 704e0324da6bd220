import { describe, expect, it } from 'vitest';
import { hasRtlTools } from '../../tools/testing/rtl-tools.ts';
import { scenarioOf } from '../verify/design-scenario.ts';
import { flow, layoutOf, requirementsOf, uniformDesign } from '../testing/small-designs.ts';
import { blueprintOf } from './design-netlist.ts';
import { sameArrivals, simulatedArrivals } from './replay.ts';
import { underIcarus } from './testing/icarus.ts';
import { randomNetwork } from './testing/random-network.ts';
import { sampleRun } from './traffic-runs.ts';

function replacing(file, text, by) {
  return (files) => {
    expect(files[file]).toMatch(text);
    return { ...files, [file]: files[file].replace(text, by) };
  };
}

describe.skipIf(!hasRtlTools)('under Icarus', () => {
  it.each([
    [5, false],
    [12, true],
  ])('random network %i delivers every packet in the cycle that the simulator gives', async (seed, keepsOrder) => {
    const { scenario, netlist, run } = randomNetwork(seed, keepsOrder);
    const { stdout, arrivals } = await underIcarus(netlist, [run, { ...run, stallPercent: 50 }]);
    expect(stdout).toContain('PASSED');
    expect(stdout).toMatch(/flow_0: \d+ packets, latency [\d.]+ cycles .* flits a cycle/);
    const expected = simulatedArrivals(scenario, run.packets);
    expect(expected.length).toBeGreaterThan(3);
    expect(arrivals.map(({ length }) => length)).toEqual([expected.length, expected.length]);
    expect(sameArrivals(arrivals[0], expected)).toBe(expected.length);
    expect(sameArrivals(arrivals[1], expected)).toBeLessThan(expected.length);
  });

  it('shares the lanes of crowded links among VCs, levels and inputs as the simulator does', async () => {
    const flows = ['ac', 'ab', 'bc'].flatMap(([from, to]) => [
      flow(from, to, 1500, { burstBytes: 8 }),
      flow(from, to, 500, { burstBytes: 4, serviceLevel: 'real-time' }),
    ]);
    const cores = { a: {}, b: {}, c: { interface: { widthBits: 96, clockMHz: 300 } } };
    const layout = layoutOf(requirementsOf(flows, { cores }), { rows: 1, cols: 3 }, { packetOrder: 'any' });
    const blueprint = blueprintOf(uniformDesign(layout, { lanes: 3, vcs: 2, bufferFlits: 9 }));
    const { design, demand, netlist } = blueprint;
    const run = sampleRun(blueprint, demand.modes[0], 1, 40);
    const expected = simulatedArrivals(scenarioOf(design, demand), run.packets);
    expect(expected.length).toBeGreaterThan(50);
    expect(sameArrivals((await underIcarus(netlist, [run])).arrivals[0], expected)).toBe(expected.length);
  });

  describe('on two VCs', () => {
    const flows = [flow('a', 'c', 900, { burstBytes: 8 }), flow('a', 'b', 300), flow('b', 'c', 600)];
    const replay = (packetOrder, promises = {}) => {
      const layout = layoutOf(requirementsOf(flows), { rows: 1, cols: 3 }, { packetOrder });
      const blueprint = blueprintOf(uniformDesign(layout, { lanes: 1, vcs: 2, bufferFlits: 5 }));
      const run = sampleRun(blueprint, blueprint.demand.modes[0], 1, 200);
      const netlist = { ...blueprint.netlist, flows: blueprint.netlist.flows.map((one) => ({ ...one, ...promises })) };
      return underIcarus(netlist, [{ ...run, stallPercent: 40 }]);
    };

    it('every packet arrives in order', async () => {
      expect((await replay('kept')).stdout).toContain('PASSED: every packet arrived once and intact, and in order');
    });

    it('fails routers that let a packet take either, if order is promised', async () => {
      const { stdout } = await replay('any', { keepsOrder: true });
      expect(stdout).toMatch(/ERROR .* came after a later one of its flow/);
      expect(stdout).not.toContain('PASSED');
    });

    it('counts the overtaken packets of a design that allows them', async () => {
      expect((await replay('any')).stdout).toMatch(/PASSED.* [1-9]\d* were overtaken/);
    });
  });

  it('finds a damaged flit', async () => {
    const { netlist, run } = randomNetwork(5, true);
    const spoil = replacing('mw_receiver.v', '= word[lane*LANE+:FLIT]', '= word[lane*LANE+:FLIT] | (1 << 31)');
    expect((await underIcarus(netlist, [run], spoil)).stdout).toMatch(/ERROR .* a flit is damaged/);
  });

  it('finds a stall', async () => {
    const { netlist, run } = randomNetwork(5, true);
    const noCredits = replacing('mw_receiver.v', /assign back\[(.*)\] = answer/, 'assign back[$1] = SKID_FLITS > 0');
    const impatient = replacing('testbench/noc_testbench.v', /PATIENCE\(\d+\)/, 'PATIENCE(300)');
    const { stdout } = await underIcarus(netlist, [run], (files) => impatient(noCredits(files)));
    expect(stdout).toMatch(/ERROR .* has stalled/);
    expect(stdout).not.toContain('PASSED');
  });
});

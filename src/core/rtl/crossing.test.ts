import { describe, expect, it } from 'vitest';
import { hasRtlTools, toolbox } from '../../tools/testing/rtl-tools.ts';
import { crossingBits } from '../cost/domain-cells.ts';
import { asDrawn } from '../testing/domain-designs.ts';
import { flow, uniformDesign } from '../testing/small-designs.ts';
import { blueprintOf } from './design-netlist.ts';
import { rtlFiles } from './export-rtl.ts';
import { meanLatencyCycles } from './findings.ts';
import { simulatedArrivals } from './replay.ts';
import { withLibrary } from './sources.ts';
import { clockedPair } from './testing/clocked-pair.ts';
import { underIcarus } from './testing/icarus.ts';
import { LIBERTY_FILE } from './toolbox.ts';
import { topPins } from './top-module.ts';
import { zeroLoadRun } from './traffic-runs.ts';
import { lint } from './verilator.ts';

const library = await toolbox.library();
const NARROW = { lanes: 1, vcs: 1, bufferFlits: 2 };
const BOTH_WAYS = [flow('a', 'b', 1, { burstBytes: 16 }), flow('b', 'a', 1, { burstBytes: 16 })];

/** Each flow sends this many packets at once. */
function burstOf(blueprint, count) {
  const run = zeroLoadRun(blueprint);
  return { ...run, packets: run.flows.flatMap((_, flow) => new Array(count).fill({ cycle: 0, flow })) };
}

function linkedDirectly(periods, size) {
  const { topology, ...layout } = asDrawn(clockedPair(periods, size, BOTH_WAYS));
  const links = ['ab', 'ba'].map(([from, to]) => ({ from, to, lengthMm: 1, bends: [] }));
  const routes = layout.network.routes.map((route) => ({ ...route, tiles: [] }));
  return uniformDesign({ ...layout, topology: { ...topology, switches: [], links }, network: { routes } }, size);
}

it('gives a clock and a reset to each domain that is in use, and every stream its clock', () => {
  const design = clockedPair([2, 0.5], NARROW);
  design.requirements.domains.push({ name: 'every-2', clockMHz: 100 });
  const pins = topPins(blueprintOf(design).netlist).map(({ name, clock }) => `${name} ${clock}`);
  expect(pins.filter((pin) => !/_t(ready|data|keep|last)/.test(pin))).toEqual([
    ...['clk clk', 'rst clk', 'every_2_clk every_2_clk', 'every_2_rst every_2_clk'],
    ...['every_0_5_clk every_0_5_clk', 'every_0_5_rst every_0_5_clk'],
    ...['a_tx0_tvalid every_2_clk', 'b_rx0_tvalid every_0_5_clk'],
  ]);
  expect(rtlFiles(blueprintOf(design), library, 1)['ports.md']).toMatch(/`b_rx0`.*`every_0_5_clk`/);
});

describe.skipIf(!hasRtlTools)('across clocks', () => {
  async function expectToKeepUp(design) {
    const blueprint = blueprintOf(design);
    const run = burstOf(blueprint, 6);
    const { stdout, arrivals } = await underIcarus(blueprint.netlist, [run]);
    expect(stdout).toContain('PASSED');
    const ratio = meanLatencyCycles(arrivals[0]) / meanLatencyCycles(simulatedArrivals(run.scenario, run.packets));
    expect(ratio).toBeLessThan(1.02);
    expect(ratio).toBeGreaterThan(0.85);
  }

  it.each([
    [[2, 0.4], NARROW, 0],
    [[1.25, undefined], { lanes: 3, vcs: 2, bufferFlits: 4 }, 2],
    [[1, 3.012], { lanes: 1, vcs: 1, bufferFlits: 12 }, 0],
  ])(
    'a burst between periods of %j on %j with %i stages keeps up with the simulator',
    async (periods, size, stages) => {
      const design = clockedPair(periods, size, BOTH_WAYS);
      for (const link of design.network.ports) link.pipelineStages = stages;
      await expectToKeepUp(design);
    },
  );

  it.each([[[0.4, 0.4]], [[0.8, 2.5]]])('so does one straight between cores with periods of %j', async (periods) => {
    const design = linkedDirectly(periods, NARROW);
    await expectToKeepUp(design);
    const files = rtlFiles(blueprintOf(design), library, 1);
    expect('mw_crossing.v' in files).toBe(periods[0] !== periods[1]);
    expect(await toolbox.withTool('verilator', (folder) => folder.write(files).then(() => lint(folder)))).toEqual([]);
  });

  it('and one on links that are slower than both their clocks', async () => {
    const design = clockedPair([0.8, 1.25], { ...NARROW, bufferFlits: 8 }, BOTH_WAYS);
    for (const link of design.network.ports) if (link.clocks) link.clockDivider = 3.5;
    await expectToKeepUp(design);
  });

  describe('nothing is lost', () => {
    const size = { lanes: 1, vcs: 1, bufferFlits: 14 };
    const blueprint = blueprintOf(clockedPair([0.8, 2], size, BOTH_WAYS, { flowControl: 'valid-wait' }));
    const run = { ...burstOf(blueprint, 8), stallPercent: 30 };

    it.each([
      [0, 30_000],
      [1, -30_000],
      [2, -500_000],
    ])('if clock %i leaves reset late, and the cores are off by %i ppm', async (late, drift) => {
      const options = [`+late=${late}`, `+drift=${drift}`];
      const { stdout, arrivals } = await underIcarus(blueprint.netlist, [run, run], undefined, options);
      expect(stdout).toContain('PASSED');
      expect(arrivals.map(({ length }) => length)).toEqual([16, 16]);
      // The reset lasts 100 cycles of its own clock.
      expect(arrivals[1][0].arrivedAt).toBeGreaterThan(75);
    });

    it('unless one end of a crossing is left out of a reset', async () => {
      const spoil = (files) => ({
        ...files,
        'testbench/mw_clocks.v': files['testbench/mw_clocks.v'].replace(
          'assign rst[at] = resets;',
          'assign rst[at] = resets && (at != 2 || $time < 20e6);',
        ),
      });
      const { stdout } = await underIcarus(blueprint.netlist, [run, run], spoil);
      expect(stdout).toMatch(/^Run [^]*ERROR/);
    });
  });

  it.each([
    [1, 2, 3],
    [3, 3, 5],
  ])('a crossing of %i lanes and %i VCs of %i flits has the flip-flops that are priced', async (lanes, vcs, depth) => {
    const top = `mw_crossing #(.FLIT_BITS(4), .LANES(${lanes}), .VCS(${vcs}), .DEPTHS({${vcs}{32'd${depth}}})) one ();`;
    const files = withLibrary({ 'top.v': `module top;\n${top}\nendmodule\n` }, library);
    const script = [
      ...[`read_verilog ${Object.keys(files).join(' ')}`, 'hierarchy -top top', 'delete top', 'hierarchy -auto-top'],
      ...[
        'proc',
        'flatten',
        'opt_expr',
        'opt_clean',
        'memory_collect',
        'memory_map',
        'techmap',
        'opt -fast',
        'select -count t:*DFF*',
      ],
    ];
    const { output } = await toolbox.withTool('yosys', (folder) =>
      folder.write(files).then(() => folder.run('yosys', ['-p', script.join('; ')])),
    );
    const link = { lanes, groups: [{ vcs, bufferFlits: depth }], clocks: { crosses: true } };
    expect(Number(/(\d+) objects/.exec(output)[1])).toBe(crossingBits(link, 4));
  });

  it('OpenSTA finds every path constrained, and those between two clocks bounded by the shorter period', async () => {
    const files = rtlFiles(blueprintOf(clockedPair([2, 0.5], NARROW, undefined, { flitBits: 8 })), library, 1);
    const synthesis = [
      ...[`read_verilog ${files['files.f'].replaceAll('\n', ' ')}`, 'synth -flatten -noabc -top noc'],
      ...[`dfflibmap -liberty ${LIBERTY_FILE}`, `abc -fast -liberty ${LIBERTY_FILE}`, 'splitnets', 'opt_clean -purge'],
      'write_verilog -noattr -noexpr -simple-lhs mapped.v',
    ];
    const timing = [
      ...[
        `read_liberty ${LIBERTY_FILE}`,
        'read_verilog mapped.v',
        'link_design noc',
        'read_sdc noc.sdc',
        'check_setup',
      ],
      ...['every_2_clk', 'every_0_5_clk'].map(
        (clock) => `report_checks -from [get_clocks ${clock}] -to [get_clocks clk]`,
      ),
    ];
    const { output } = await toolbox.withTool('yosys', async (folder) => {
      await folder.write({ ...files, 'timing.tcl': timing.join('\n') });
      await folder.run('yosys', ['-q', '-p', synthesis.join('; ')]);
      return folder.run('sta', ['-no_splash', '-exit', 'timing.tcl']);
    });
    expect(output).not.toMatch(/warning|error/i);
    expect([...output.matchAll(/([\d.]+) +max_delay/g)].map(([, ns]) => Number(ns))).toEqual([2, 1]);
  });
});

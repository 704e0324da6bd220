import { describe, expect, it } from 'vitest';
import { brokenOutputs, fieldsOf } from '../../../scripts/testing/compatibility/fields.ts';
import { readJson, RELEASE } from '../../../scripts/testing/compatibility/uses.ts';
import { hasRtlTools, toolbox } from '../../tools/testing/rtl-tools.ts';
import { synthesisFacts } from '../present/rtl-wording.ts';
import { flow, layoutOf, requirementsOf, uniformDesign } from '../testing/small-designs.ts';
import { localContext } from './job.ts';
import { executeJob, jobs } from './registry.ts';

const flows = [
  flow('mem', 'cpu', 300, { kind: 'read', mode: 'calm', latencyNs: 400 }),
  flow('dma', 'mem', 200, { kind: 'write', mode: 'calm', latencyNs: 400, serviceLevel: 'real-time' }),
  flow('cpu', 'dma', 200, { mode: 'calm', latencyNs: 30 }),
  flow('cpu', 'mem', 0.01, { mode: 'calm' }),
  flow('cpu', 'dma', 2400, { mode: 'flood' }),
];
const cores = {
  cpu: { outstandingReads: 2 },
  dma: {},
  mem: { serviceNs: 10, interface: { widthBits: 64, clockMHz: 166 } },
};
const design = uniformDesign(layoutOf(requirementsOf(flows, { cores }), { rows: 1, cols: 3 }));
const pair = uniformDesign(layoutOf(requirementsOf([flow('a', 'b', 100, { latencyNs: 400 })]), { rows: 1, cols: 2 }));

/** With one of the library's modules changed. */
function spoilt(file, text, by) {
  const library = async () => {
    const files = await toolbox.library();
    expect(files[file]).toMatch(text);
    return { ...files, [file]: files[file].replace(text, by) };
  };
  return { ...toolbox, library };
}

async function run(name, input, tools = toolbox) {
  return jobs[name].output.parse(await executeJob(name, input, 1, { ...localContext(), tools }));
}

/** Checked here, where the tools run anyway. */
const releasedFields = readJson(RELEASE, 'surface.json').toolOutputs;

describe.skipIf(!hasRtlTools)('verify-rtl', () => {
  it('agrees with the simulator to the cycle, and judges each limit anew', async () => {
    const check = await run('verify-rtl', { design, cycles: 40_000 });
    expect(check).toMatchObject({
      passed: false,
      lintClean: true,
      agrees: true,
      checksOrder: true,
      worstDifference: 0,
    });
    expect(check.flows.map(({ verdict }) => verdict)).toEqual(['met', 'met', 'missed', 'unknown', 'saturated']);
    // One cycle onto the port, four for each router and its link, and one for each of 17 flits.
    expect(check.flows[2].zeroLoadCycles).toEqual({ simulator: 26, rtl: 26 });
    expect(check.problems).toEqual([
      expect.stringContaining('misses its limit'),
      expect.stringContaining('is saturated'),
    ]);
    expect(check.warnings).toEqual([expect.stringContaining('1 of 5 flows and chains are undecided')]);
    expect(
      check.runs
        .map(({ kind }) => kind)
        .sort()
        .join(),
    ).toBe('back-pressure,back-pressure,overload,overload,traffic,traffic,zero-load');
    for (const { kind, passed, packets, samePackets } of check.runs) {
      expect([passed, samePackets]).toEqual([true, kind === 'back-pressure' ? null : packets]);
    }
  });

  it('agrees with the simulator on a synthesised topology, in which one link has no switch', async () => {
    const requirements = requirementsOf([...flows.slice(0, 2), flow('camera', 'isp', 500)]);
    const drawn = await run('design', { requirements, settings: { topology: 'custom', effort: 0.2 } });
    const check = await run('verify-rtl', { design: drawn.design, cycles: 40_000 });
    expect(drawn.result.flows[2].path).toEqual(['camera', 'isp']);
    expect(check).toMatchObject({ lintClean: true, agrees: true, worstDifference: 0 });
    expect(check.runs.filter(({ passed }) => !passed)).toEqual([]);
  });

  it('fails RTL that is one cycle slower than the simulator', async () => {
    const check = await run(
      'verify-rtl',
      { design: pair, cycles: 40_000 },
      spoilt('mw_output.v', '.STAGES(STAGES)', '.STAGES(STAGES + 1)'),
    );
    expect(check).toMatchObject({ passed: false, agrees: false });
    expect(brokenOutputs(releasedFields['verify-rtl'], fieldsOf([check]))).toEqual([]);
    expect(check.problems[0]).toMatch(
      /^At zero load the stream a → b takes \d+ cycles in RTL, and 26 cycles on the simulator/,
    );
  });
});

describe.skipIf(!hasRtlTools)('synthesize', () => {
  it('gives the area of each router, and the saving over the baseline', async () => {
    const synthesis = await run('synthesize', {
      design: { ...pair, baseline: { lanes: 1, vcs: 1, bufferFlits: 10, verified: true } },
      library: 'osu.lib',
    });
    expect(synthesis).toMatchObject({ passed: true, latches: 0, loops: 0, library: 'osu.lib', warnings: [] });
    expect(brokenOutputs(releasedFields.synthesize, fieldsOf([synthesis]))).toEqual([]);
    expect(synthesis.routers.map(({ tile }) => tile)).toEqual([
      [0, 0],
      [0, 1],
    ]);
    // Five more words of 33 bits. The library's flip-flop takes 96 µm², and its multiplexers less than twice that.
    const added = synthesis.baseline.routers[0].cellAreaUm2 - synthesis.routers[0].cellAreaUm2;
    expect(added / (5 * 33)).toSatisfy((um2) => um2 > 96 && um2 < 3 * 96);
    expect(synthesis.saving.synthesized).toBeCloseTo(1 - synthesis.cellAreaUm2 / synthesis.baseline.cellAreaUm2);
    // The library's own tables give its smallest inverter about 0.1 ns into four like it.
    expect(synthesis.timing.fo4Ns).toBeCloseTo(0.1, 2);
    for (const { estimatedFo4, delayNs } of synthesis.routers) {
      expect((estimatedFo4 * synthesis.timing.fo4Ns) / delayNs).toSatisfy((ratio) => ratio > 0.9 && ratio < 1.6);
    }
  });

  it("estimates the whole design's cells as its result does, and within 10% with wide flits and shallow buffers", async () => {
    const requirements = requirementsOf([flow('a', 'c', 100), flow('b', 'c', 100)]);
    const layout = layoutOf(requirements, { rows: 1, cols: 3 }, { flitBits: 64 });
    const wide = uniformDesign(layout, { lanes: 1, vcs: 1, bufferFlits: 2 });
    const { whole } = await run('synthesize', { design: wide, library: 'osu.lib' });
    expect(whole.estimatedUm2 / 1e6).toBeCloseTo((await run('verify', { design: wide })).result.rtlAreaMm2, 9);
    // A stored bit is a flip-flop of 96 µm², a multiplexer of 48 to hold it, and about another to read it.
    expect((whole.scale * wide.technology.registerBit.areaUm2) / 192).toBeCloseTo(1, 1);
    expect(Math.abs(whole.areaError)).toBeLessThan(0.1);
  });

  it.each([
    ['is missing', () => ({ succeeded: false, output: 'spawn sta ENOENT' }), []],
    [
      'fails',
      ([flag]) => ({ succeeded: true, output: flag === '-version' ? '2.0.17' : 'Error' }),
      [expect.stringContaining('OpenSTA timed no path')],
    ],
  ])('gives the areas, and says that nothing was timed, if OpenSTA %s', async (_, sta, warnings) => {
    const withTool = (tool, work) =>
      toolbox.withTool(tool, (folder, version) => {
        const run = (program, args) => (program === 'sta' ? Promise.resolve(sta(args)) : folder.run(program, args));
        return work({ ...folder, run }, version);
      });
    const verified = { ...pair, baseline: { ...pair.baseline, verified: true } };
    const synthesis = await run('synthesize', { design: verified, library: 'osu.lib' }, { ...toolbox, withTool });
    expect(synthesis).toMatchObject({ passed: true, warnings });
    expect(synthesisFacts(synthesis)).toContainEqual(['Timing', expect.stringContaining('not measured')]);
  });

  it('finds a combinational loop', async () => {
    const tools = spoilt(
      'mw_receiver.v',
      '= word[lane*LANE+:FLIT]',
      '= word[lane*LANE+:FLIT] ^ (flits[lane*FLIT+:FLIT] & valid[0])',
    );
    const { passed, problems } = await run('synthesize', { design: pair, library: 'osu.lib' }, tools);
    expect([passed, problems]).toEqual([false, [expect.stringContaining('combinational loops')]]);
  });

  it('finds a latch', async () => {
    const tools = spoilt(
      'mw_receiver.v',
      /always @\(posedge clk\) answer <= rst.*/,
      'always @* if (rst) answer = popped;',
    );
    const { passed, problems } = await run('synthesize', { design: pair, library: 'osu.lib' }, tools);
    expect([passed, problems[0]]).toEqual([false, expect.stringContaining('latches')]);
  });
});

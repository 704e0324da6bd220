import { describe, expect, it } from 'vitest';
import { flow, layoutOf, requirementsOf, runJob, uniformDesign } from '../testing/small-designs.ts';
import { rankingSchema } from '../model/ranking.ts';

const mesh = { rows: 4, cols: 4 };
const brief = { warmupCycles: 300, cycles: 2000, seeds: 3 };
const glance = { warmupCycles: 50, cycles: 300, seeds: 2 };

describe('a ranking', () => {
  it('puts O1TURN above XY and YX on transpose, and cannot tell those two apart', async () => {
    const fractions = [];
    const input = { mesh, pattern: 'transpose', methods: ['xy', 'yx', 'o1turn'], rate: 0.2, ...brief };
    const result = await runJob('rank', input, 1, ({ fraction }) => fractions.push(fraction));
    const [best, ...others] = rankingSchema.parse(result).ranked;
    expect(best).toMatchObject({ name: 'o1turn', rank: 1, rankRange: [1, 1], tiedWith: [] });
    // XY puts three flows on its busiest link, and O1TURN half of that.
    expect(best.saturationRate).toBeGreaterThan(1 / 3);
    expect(best.saturationRate).toBeLessThan(2 / 3);
    for (const { rankRange, saturationRate, shareOfLimit, atCommonRate } of others) {
      expect(rankRange).toEqual([2, 3]);
      expect(saturationRate).toBeGreaterThan(0.3);
      expect(shareOfLimit).toBeLessThanOrEqual(1 / 3 + 1e-6);
      expect(Math.max(...atCommonRate.channels.map(({ utilisation }) => utilisation))).toBeCloseTo(3 * 0.2, 1);
      expect(atCommonRate.linkFairness).toBeLessThan(best.atCommonRate.linkFairness);
    }
    expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
  });

  it('lists each method that cannot run with its reason, and ranks the rest', async () => {
    const methods = ['o1turn', 'xy', 'odd-even+dbar'];
    const { ranked, refused } = await runJob('rank', {
      mesh,
      vcs: 1,
      bufferFlits: 8,
      flowControl: 'valid-wait',
      methods,
      ...glance,
    });
    expect(ranked.map(({ name }) => name)).toEqual(['xy']);
    expect(refused).toMatchObject([
      { name: 'o1turn', canDeadlock: true, reason: expect.stringContaining('needs 2') },
      { name: 'odd-even+dbar', canDeadlock: false, reason: expect.stringContaining('VALID/WAIT') },
    ]);
    const large = await runJob('rank', {
      mesh: { rows: 1, cols: 1025 },
      pattern: 'neighbour',
      methods: ['odd-even+gca'],
    });
    expect(large).toMatchObject({ commonRate: null, refused: [{ reason: expect.stringContaining('too large') }] });
  });

  it.each([
    ['zigzag', 'There is no routing method "zigzag"'],
    ['odd-even+best', 'There is no selection function "best"'],
    ['xy+dbar', 'xy takes no selection function'],
    ['odd-even+', 'is not a method'],
  ])('refuses the method %s', (name, message) => expect(runJob('rank', { methods: [name] })).rejects.toThrow(message));

  it("counts a design's rates in multiples of the chosen mode's traffic, headers and requests included", async () => {
    const flows = [
      flow('cpu', 'ddr', 400, { mode: 'busy' }),
      flow('dsp', 'ddr', 200, { mode: 'busy' }),
      flow('ddr', 'dsp', 320, { mode: 'busy', kind: 'read' }),
      flow('cpu', 'ddr', 10, { mode: 'idle' }),
    ];
    const design = uniformDesign(layoutOf(requirementsOf(flows), { rows: 2, cols: 2 }));
    const { limits, ranked } = await runJob('rank', {
      ofDesign: { design, mode: 'busy' },
      methods: ['xy'],
      rate: 1,
      ...brief,
    });
    // At 500 MHz, 64 bytes are 17 flits, and the request for them is one.
    const intoDdr = (600 * 17 + 320) / 64 / 500;
    expect(limits.anyRouting.rate).toBeCloseTo(1 / intoDdr, 4);
    expect(limits.anyRouting.bottleneck).toBe('router [0, 1] → core ddr');
    expect(ranked[0].atCommonRate.flows.map(({ source, destination }) => `${source}>${destination}`)).toEqual([
      'cpu>ddr',
      'dsp>ddr',
      'ddr>dsp',
    ]);
    await expect(runJob('limit', { ofDesign: { design } })).rejects.toThrow('busy, idle');
  });
});

import { describe, expect, it } from 'vitest';
import { clockLimitOf, isSizedForClock, slowInterfaces } from '../cost/clock-limit.ts';
import { DEFAULT_TECHNOLOGY } from '../cost/default-technology.ts';
import { fo4NsOf } from '../cost/switch-delay.ts';
import { localContext } from '../jobs/job.ts';
import { findBaseline } from '../size/baseline.ts';
import { sizingProblemOf } from '../size/sizing-problem.ts';
import { flow, layoutOf, requirementsOf, runJob, uniformDesign } from '../testing/small-designs.ts';
import { read, socOf, starOf } from '../testing/transactions.ts';
import { clockProblems } from './problems.ts';

const STAR = requirementsOf(['a', 'b', 'c'].map((source) => flow(source, 'memory', 300)));
const design = (settings, requirements = STAR, technology = undefined) =>
  runJob('design', { requirements, technology, settings: { effort: 0.05, ...settings } });

describe('the fastest clock', () => {
  const limitOf = (size, settings = {}) =>
    clockLimitOf(
      uniformDesign(layoutOf(STAR, { rows: 2, cols: 2 }, settings), { lanes: 1, vcs: 1, bufferFlits: 8, ...size }),
    );

  it('falls with lanes and VCs, and with a single stage', () => {
    const { maxClockMHz } = limitOf({});
    for (const slower of [limitOf({ lanes: 4 }), limitOf({ vcs: 4 }), limitOf({}, { routerCycles: 1 })])
      expect(slower.maxClockMHz).toBeLessThan(maxClockMHz);
  });

  it('leaves out the interfaces, and names those that share many lanes among groups', () => {
    const flows = [flow('a', 'b', 100), { ...flow('a', 'c', 100), serviceLevel: 'real-time' }];
    const layout = layoutOf(requirementsOf(flows), { rows: 1, cols: 3 });
    const slowAt = (lanes) => slowInterfaces(uniformDesign(layout, { lanes, vcs: 1, bufferFlits: 5 * lanes }));
    expect([slowAt(4), slowAt(16)]).toMatchObject([[], [{ from: 'a' }]]);
  });

  it("is a wire's, where that takes longer than any switch", () => {
    // 12 mm at 8 mm/ns fit in the 2 ns of the default clock, with no stage.
    expect(limitOf({}, { tileMm: 12 })).toMatchObject({
      maxClockMHz: 1000 / 1.5,
      isMet: true,
      slowest: { lengthMm: 12 },
    });
  });
});

it('does not verify a design whose switches cannot run at its clock, though every flow is met', async () => {
  const { design: made, result } = await design({ clockMHz: 8000 });
  expect(result.flows.every(({ met }) => met)).toBe(true);
  expect(result).toMatchObject({ verified: false, baseline: { verified: false }, problems: [{ kind: 'clock' }] });
  expect(result.maxClockMHz).toBeLessThan(8000);
  expect(result.problems[0].message).toMatch(/^The clock of 8,000 MHz is too fast.*The slowest switch is router \[/);
  const { result: again } = await runJob('verify', { design: made, seeds: 2 });
  expect(again.seeds.map(({ verified }) => verified)).toEqual([false, false]);
});

describe('a port that is too slow for its own clock', () => {
  const withFast = (core, clockMHz) => {
    const cores = { cpu: { protocol: 'AXI4' }, ram: { protocol: 'AXI4' } };
    const domains = [{ name: 'fast', clockMHz }];
    return socOf([read('ram', 'cpu', 500)], { ...cores, [core]: { ...cores[core], clockDomain: 'fast' } }, { domains });
  };

  it('is named with its domain, and neither the design nor its baseline is verified', async () => {
    const { result } = await design({}, withFast('cpu', 2000));
    expect(result).toMatchObject({ verified: false, baseline: { verified: false }, problems: [{ kind: 'clock' }] });
    expect(result.problems[0].message).toMatch(/^The port of "cpu" .* clock domain "fast" has 2,000 MHz/);
  });

  it('does not send sizing after other sizes, if none would help', async () => {
    const trialsWith = async (fo4Ns) => {
      const problem = sizingProblemOf({
        ...starOf(withFast('cpu', 2000)),
        technology: { ...DEFAULT_TECHNOLOGY, fo4Ns },
      });
      let trials = 0;
      await findBaseline(problem, 1, (trial, seed) => (trials++, localContext().run('trial', trial, seed)));
      return trials;
    };
    // A manager's 34 FO4 fit in half a nanosecond only at the second speed.
    expect(await trialsWith(0.02)).toBe(await trialsWith(0.01));
  });

  it('is told to have smaller links, if that would help', () => {
    const wide = starOf(withFast('ram', 2500), {}, 4);
    expect(clockProblems(clockLimitOf(wide), wide)).toMatchObject([
      { message: expect.stringContaining('fewer lanes') },
    ]);
    expect([wide, starOf(withFast('ram', 2500), {}, 1)].map(isSizedForClock)).toEqual([false, true]);
  });
});

it('sizes round a switch that would be too slow', async () => {
  const requirements = requirementsOf([flow('a', 'memory', 3000), flow('b', 'memory', 100), flow('c', 'memory', 100)]);
  const settings = { coresPerRouter: 4, mesh: { rows: 1, cols: 1 }, effort: 0.2 };
  const { design: made, result: free } = await design({ ...settings, capacity: 'uniform' }, requirements);
  // Gates so slow that the uniform network just misses the clock.
  const technology = { ...DEFAULT_TECHNOLOGY, fo4Ns: (1.02 * fo4NsOf(DEFAULT_TECHNOLOGY) * free.maxClockMHz) / 500 };
  expect((await runJob('verify', { design: { ...made, technology } })).result.verified).toBe(false);
  const { result } = await design(settings, requirements, technology);
  expect(result.verified).toBe(true);
  expect(result.maxClockMHz).toBeGreaterThanOrEqual(500);
});

it("gives a large core's own links a length and stages, and does not verify a design that lacks them", async () => {
  const requirements = requirementsOf([flow('a', 'b', 100)], { cores: { a: { widthMm: 40, heightMm: 40 } } });
  const { design: made, result } = await design({ mesh: { rows: 1, cols: 2 } }, requirements);
  expect(result.verified).toBe(true);
  // From the middle of an edge to the corner, where a signal goes 16 mm in a cycle.
  expect(result.topology.links.find(({ from }) => from === 'a')).toMatchObject({ lengthMm: 20, pipelineStages: 1 });
  made.network.ports.find(({ from }) => from === 'a').pipelineStages = 0;
  expect((await runJob('verify', { design: made })).result).toMatchObject({
    verified: false,
    maxClockMHz: 400,
    problems: [{ kind: 'clock', message: expect.stringContaining('core a → router') }],
  });
});

import { readFileSync } from 'node:fs';
import { beforeAll, describe, expect, it } from 'vitest';
import { designCost } from '../analyse/design-cost.ts';
import { renderReport } from '../export/report.ts';
import { renderWorkbook } from '../export/workbook.ts';
import { resultGrids } from '../export/workbook/result-grids.ts';
import { importRequirements } from '../import/import-requirements.ts';
import { importText } from '../import/testing/sample-files.ts';
import { stamped } from '../model/design.ts';
import { linksAlong } from '../model/network.ts';
import { costFacts } from '../present/cost-wording.ts';
import { demandOf } from '../protocol/demand.ts';
import { creditDelayCycles, flitDelayCycles } from '../protocol/timing.ts';
import { crossingOf } from '../protocol/clock-crossing.ts';
import { blueprintOf } from '../rtl/design-netlist.ts';
import { asDrawn, randomDomainDesign } from '../testing/domain-designs.ts';
import { flow, layoutOf, requirementsOf, runJob, uniformDesign } from '../testing/small-designs.ts';
import { powerProblems } from '../verify/power-check.ts';
import { domainWarnings } from './domain-warnings.ts';
import { withGatedSwitches } from './gate-switches.ts';
import { parseDesign } from './parse-design.ts';

const domainsOf = ({ topology }) => topology.switches.map(({ powerDomain }) => powerDomain);
const withDomains = (design, names) => ({
  ...design,
  topology: {
    ...design.topology,
    switches: design.topology.switches.map((one, at) => ({ ...one, powerDomain: names[at] })),
  },
});

/** `a`, `b`, `c` and `d` in a row, or two by two. `b` is off in the mode `idle`. */
function four(flows, mesh = { rows: 1, cols: 4 }) {
  const cores = { a: {}, b: { powerDomain: 'p' }, c: {}, d: {} };
  const all = [flow('b', 'a', 10, { mode: 'run' }), ...flows];
  const requirements = {
    ...requirementsOf(all, { cores }),
    modes: ['run', 'idle'],
    domains: [{ name: 'p', offIn: ['idle'] }],
  };
  return stamped(uniformDesign(asDrawn(layoutOf(requirements, mesh))));
}

describe("a switch joins its core's power domain", () => {
  const idle = (source, destination, more = {}) => flow(source, destination, 10, { mode: 'idle', ...more });

  it('only if no live flow passes it', () => {
    expect(domainsOf(withGatedSwitches(four([idle('c', 'd')])))).toEqual([undefined, 'p', undefined, undefined]);
    expect(domainsOf(withGatedSwitches(four([idle('a', 'c')])))).not.toContain('p');
  });

  it('and not if only a request does, which the check finds too', () => {
    // The data goes from d by c to a, and the request from a by b.
    const design = four([idle('d', 'a', { kind: 'read' })], { rows: 2, cols: 2 });
    expect(domainsOf(withGatedSwitches(design))).not.toContain('p');
    expect(powerProblems(withDomains(design, [undefined, 'p']), demandOf(design))).toHaveLength(1);
  });

  it('only if it stands beside the core', () => {
    const design = four([idle('c', 'd')]);
    design.topology.switches[1].yMm += 3;
    expect(domainsOf(withGatedSwitches(design))).not.toContain('p');
  });

  it('only if it is off in enough modes to pay for its isolation', () => {
    const design = four([flow('a', 'c', 10, { mode: 'run' })]);
    expect(domainsOf(withGatedSwitches(design))).toContain('p');
    design.requirements.modes.push(...Array.from({ length: 200 }, (_, at) => `other ${at}`));
    expect(domainsOf(withGatedSwitches(design))).not.toContain('p');
  });

  it('on random designs: never in the way of a packet, and never for more leakage', () => {
    let gated = 0;
    for (let seed = 0; seed < 40; seed++) {
      const plain = randomDomainDesign(seed);
      const design = withGatedSwitches(plain);
      const demand = demandOf(design);
      const off = new Set(
        design.topology.switches.map(({ id, powerDomain }) => `${id} ${{ p: 'a', q: 'b' }[powerDomain]}`),
      );
      for (const { flow: own, paths } of demand.transfers)
        for (const { to } of paths.flatMap(({ route }) => linksAlong(route)))
          expect(off.has(`${to} ${own.mode}`)).toBe(false);
      expect(powerProblems(design, demand)).toEqual([]);
      const [before, after] = [plain, design].map((one) =>
        designCost(one, demand).modes.reduce((sum, mode) => sum + mode.leakageMw, 0),
      );
      expect(after).toBeLessThanOrEqual(before);
      gated += domainsOf(design).filter(Boolean).length;
    }
    expect(gated).toBeGreaterThan(10);
  });

  it('and a design that was edited otherwise is not verified on any seed, until it is fitted again', async () => {
    const design = withDomains(four([idle('a', 'c')]), [undefined, 'p']);
    const { result } = await runJob('verify', { design, seeds: 2 });
    expect(result.flows.every(({ met }) => met)).toBe(true);
    expect([result.verified, ...result.seeds.map(({ verified }) => verified)]).toEqual([false, false, false]);
    expect(result.problems).toEqual([
      {
        kind: 'power',
        message:
          'The stream a → c in mode idle passes the switch "router [0, 1]", whose power domain "p" is off in the mode "idle".',
      },
    ]);
    const { requirements, settings, floorplan, topology, network } = design;
    const refitted = await runJob('refit', { requirements, settings, floorplan, topology, ...network });
    expect([refitted.result.verified, domainsOf(refitted.design).includes('p')]).toEqual([true, false]);
    expect(() => parseDesign(withDomains(design, ['x']))).toThrow('unknown power domain, "x"');
    expect(blueprintOf(refitted.design).warnings).toEqual([expect.stringContaining('lacks the isolation cells')]);
  });
});

describe("the manual's example", () => {
  const page = readFileSync(new URL('../../../docs/tasks/domains.md', import.meta.url), 'utf8');
  const { warnings, ...requirements } = importText(/```csv\n(.*?)```/s.exec(page)![1]);
  let design, result;
  beforeAll(async () => {
    ({ design, result } = await runJob('design', { requirements, settings: { topology: 'mesh', effort: 0.1 } }));
  });

  it('is verified, with a crossing on each link of a core on another clock', () => {
    expect([warnings, result.verified, design.version]).toEqual([[], true, 2]);
    for (const { from, to, crossing } of result.topology.links)
      expect(crossing !== undefined).toBe([from, to].some((end) => ['cpu', 'gpu', 'npu', 'ddr'].includes(end)));
    // One more of its own cycles to write, and three of the network's to read: 2 × 2.5 + 3 × 2 ns in place of 2, and
    // a cycle for edges that fall between cycles.
    const { crossing, capacityMBps, widthBits } = result.topology.links.find(({ from }) => from === 'ddr');
    expect(crossing).toMatchObject({ fromMHz: 400, toMHz: 500, latencyNs: 12 });
    expect(capacityMBps).toBeCloseTo((widthBits / 8) * 400, 6);
    expect(costFacts(result).map(([label]) => label)).toEqual(
      expect.arrayContaining(['Clock crossings', 'Domain graphics']),
    );
  });

  it('has latencies under load that the delay model estimates to within a tenth', () => {
    for (const { estimatedNs, simulatedNs } of result.flows.filter(({ latencyNs }) => latencyNs))
      expect(Math.abs(estimatedNs / simulatedNs - 1)).toBeLessThan(0.1);
  });

  it('lists its domains and crossings in the report, and comes back from its workbook', () => {
    const report = renderReport(design, result);
    expect(report).toContain('<td>graphics</td><td class="figure">600</td><td>audio</td><td>gpu, npu</td>');
    expect(report).toContain('8 clock crossings');
    expect(resultGrids(result).find(({ name }) => name === 'Clock crossings').rows).toHaveLength(8);
    const bytes = renderWorkbook(design.requirements, result);
    expect(importRequirements([{ name: 'soc.xlsx', bytes }]).requirements).toEqual(requirements);
  });

  it('is refused once a crossing is edited away, sped up, or out of date', () => {
    const at = design.network.ports.findIndex(({ from }) => from === 'ddr');
    const edited = (change) => ({
      ...design,
      network: { ...design.network, ports: design.network.ports.with(at, { ...design.network.ports[at], ...change }) },
    });
    expect(parseDesign(JSON.parse(JSON.stringify(design)))).toEqual(design);
    expect(() => parseDesign(edited({ clocks: undefined }))).toThrow('must have the clocks');
    expect(() => parseDesign(edited({ clockDivider: 1 }))).toThrow('is faster than the clock domain');
    expect(() => parseDesign({ ...design, settings: { ...design.settings, clockMHz: 600 } })).toThrow(
      'must have the clocks',
    );
  });

  it('has no bus, and no clock far slower than the network', async () => {
    await expect(runJob('design', { requirements, settings: { interconnect: 'bus' } })).rejects.toThrow(
      'has no clock crossings',
    );
    const domains = requirements.domains.map((domain) => ({ ...domain, clockMHz: 0.032 }));
    await expect(runJob('design', { requirements: { ...requirements, domains }, settings: {} })).rejects.toThrow(
      'times slower',
    );
  });
});

it('gives a link from core to core one FIFO between two domains, and none within one', () => {
  const brief = {
    requirements: {
      domains: [
        { name: 'x', clockMHz: 250 },
        { name: 'y', clockMHz: 100 },
      ],
    },
    settings: { clockMHz: 500 },
  };
  const delaysTo = (clockDomain) => {
    const clocks = crossingOf({ clockDomain: 'x' }, { clockDomain }, brief);
    const link = { from: 'a', pipelineStages: 0, clockDivider: clocks.toCycles, clocks };
    return [flitDelayCycles(link, { routerCycles: 3 }), creditDelayCycles(link)];
  };
  expect(delaysTo('x')).toEqual([2 + 2, 2 + 2]);
  expect(delaysTo('y')).toEqual([2 + 2 + 2 + 3 * 5, 5 + 2 + 5 + 3 * 2]);
});

it.each([
  // At 2 ns a cycle: a head's delay as above, and 16 more flits at the slower clock.
  ['x', undefined, 2 * (4 + 16 * 2)],
  ['y', 8, 2 * (21 + 16 * 5)],
])('simulates a direct link from the domain x to %s', async (clockDomain, words, leastNs) => {
  const cores = { a: { clockDomain: 'x' }, b: { clockDomain } };
  const domains = [
    { name: 'x', clockMHz: 250 },
    { name: 'y', clockMHz: 100 },
  ];
  const limited = flow('a', 'b', 2, { latencyNs: 1.1 * leastNs });
  const requirements = { ...requirementsOf([limited], { cores }), domains };
  const settings = { topology: 'custom', laneChoices: [1], effort: 0.1 };
  const { result } = await runJob('design', { requirements, settings });
  expect([result.verified, result.flows[0].path, result.topology.links[0].crossing?.fifoWords]).toEqual([
    true,
    ['a', 'b'],
    words,
  ]);
  expect(result.flows[0].simulatedNs).toBeGreaterThanOrEqual(leastNs);
});

it('writes version 1 only for what the first release can read', () => {
  const plain = uniformDesign(layoutOf(requirementsOf([flow('a', 'b', 1)]), { rows: 1, cols: 2 }));
  const versionWith = (more) => stamped({ ...plain, requirements: { ...plain.requirements, ...more } }).version;
  const cornered = { cores: plain.requirements.cores.map((core, at) => ({ ...core, xMm: at, yMm: 0 })) };
  expect(versionWith(cornered)).toBe(2);
  expect([{}, { domains: [] }, { keepOuts: [] }, { die: { widthMm: 9, heightMm: 9 } }].map(versionWith)).toEqual([
    1, 2, 2, 2,
  ]);
});

it('warns of an interface on another clock whose core names no domain, where others do', () => {
  const cores = { a: { clockDomain: 'x' }, b: { interface: { widthBits: 32, clockMHz: 400 } } };
  const requirements = { ...requirementsOf([flow('a', 'b', 1)], { cores }), domains: [{ name: 'x', clockMHz: 250 }] };
  const warningsAt = (clockMHz) => domainWarnings({ requirements, settings: { clockMHz } });
  expect([500, 400].map(warningsAt)).toEqual([[expect.stringContaining('is priced or simulated for b,')], []]);
});

import { beforeAll, expect, test } from 'vitest';
import { renderComparisonReport } from '../export/comparison-report.ts';
import { cautionsOf, totalCell } from '../present/comparison-wording.ts';
import { flow, requirementsOf, runJob } from '../testing/small-designs.ts';
import { compareDesigns, type Contender } from './comparison.ts';
import { differingFields } from './differing-fields.ts';
import { glanceAt } from './glance.ts';

let base: Contender;

beforeAll(async () => {
  const flows = ['b', 'c', 'd'].map((core) => flow('a', core, 100, { latencyNs: 400 }));
  const cores = Object.fromEntries(['a', 'b', 'c', 'd'].map((name, at) => [name, { tile: [at >> 1, at % 2] }]));
  const settings = { effort: 0.1, mesh: { rows: 2, cols: 2 } };
  base = { name: 'base', ...(await runJob('design', { requirements: requirementsOf(flows, { cores }), settings })) };
});

function variant(change: (copy: Contender) => void) {
  const copy = structuredClone(base);
  change(copy);
  return copy;
}

const withSlacks = (...slacksNs: (number | null)[]) =>
  variant(({ result }) =>
    result.flows.forEach((one, at) => {
      const slackNs = slacksNs[at];
      Object.assign(one, { slackNs, met: slackNs !== null, verdict: slackNs === null ? 'saturated' : 'met' });
    }),
  );

test('a design does not differ from itself', () => {
  const comparison = compareDesigns([base, structuredClone(base)]);
  expect(comparison).toMatchObject({ alike: true, cores: [], ports: [], settings: [] });
  expect(comparison.totals.flatMap(({ differences }) => differences).filter((one) => one !== 0)).toEqual([]);
  expect(cautionsOf(comparison)).toEqual([]);
});

test.each([1, 5])('%i designs are refused', (count) => {
  expect(() => compareDesigns(new Array(count).fill(base))).toThrow(`takes 2 to 4 designs, not ${count}`);
});

test('totals differ from the first design, not from the one before', () => {
  const [area] = compareDesigns([2, 1.5, 3].map((mm2) => variant(({ result }) => (result.areaMm2 = mm2)))).totals;
  expect([0, 1, 2].map((at) => totalCell(area, at))).toEqual(['2', '1.5 (-0.5, -25%)', '3 (+1, +50%)']);
});

test('slack is listed by the worst change in any design, and a flow that saturates comes first', () => {
  const { slack, totals } = compareDesigns([withSlacks(50, 50, 50), withSlacks(45, 60, null), withSlacks(70, 20, 55)]);
  expect(slack.map(({ name, worstChangeNs, isLost }) => [name.at(-1), worstChangeNs, isLost])).toEqual([
    ['d', 5, true],
    ['c', -30, false],
    ['b', -5, false],
  ]);
  expect(totals.find(({ name }) => name === 'worstSlackNs')!.values).toEqual([50, null, 20]);
});

test('flows are paired by their ends, whatever their order, and one that a design lacks comes last', () => {
  const other = withSlacks(11, 22, 33);
  other.result.flows = other.result.flows.slice(1).reverse();
  const { slack } = compareDesigns([withSlacks(10, 20, 30), other]);
  expect(slack.map(({ standings }) => standings.map((one) => one?.slackNs))).toEqual([
    [20, 22],
    [30, 33],
    [10, undefined],
  ]);
});

test('moved cores and each kind of changed port are found', () => {
  const other = variant(({ design: { floorplan, network } }) => {
    const [b, , d] = floorplan.placement.slice(1);
    [b.tile, d.tile] = [d.tile, b.tile];
    network.ports[0].lanes *= 2;
    network.ports[1].clockDivider = 2;
    network.ports[2].groups[0].bufferFlits++;
    network.ports.pop();
  });
  const { cores, ports } = compareDesigns([base, other]);
  expect(cores.map(({ core, tiles, changes }) => [core, tiles.join(' '), changes[1]])).toEqual([
    ['b', '0,1 1,1', 'moved'],
    ['d', '1,1 0,1', 'moved'],
  ]);
  expect(ports.map(({ changes }) => changes[1])).toEqual(['wider', 'narrower', 'rebuffered', 'removed']);
  expect(compareDesigns([other, base]).ports.at(-1)!.changes).toEqual([null, 'added']);
});

test.each([
  ['a bandwidth', ({ design }) => (design.requirements.flows[0].bandwidthMBps = 5), 'in 1 requirement'],
  ['a default limit', ({ design }) => (design.settings.maxLatencyNs = 90), 'Default limit: none / 90 ns'],
  ['a technology of the same name', ({ design }) => (design.technology.wire.pitchUm *= 2), 'with other figures'],
])('designs that differ in %s are not alike', (_, change, words) => {
  const comparison = compareDesigns([base, variant(change)]);
  expect(comparison.alike).toBe(false);
  expect(cautionsOf(comparison)[0]).toContain(words);
});

test('another clock is another answer to the same task', () => {
  expect(compareDesigns([base, variant(({ design }) => (design.settings.clockMHz = 250))])).toMatchObject({
    alike: true,
    settings: [{ name: 'clockMHz', values: ['500 MHz', '250 MHz'] }],
  });
});

test('the report keeps names as text, and says which design is not verified', () => {
  const other = { ...variant(({ result }) => (result.verified = false)), name: '<script>' };
  const html = renderComparisonReport([base, other]);
  expect(html).toContain('B: &lt;script&gt;');
  expect(html).toContain('Not verified: B.');
  expect(html).not.toMatch(/<script|undefined|NaN/);
});

test('a glance has the links of the XY routes from the corner', () => {
  const { cores, eastLanes, southLanes } = glanceAt(base.result);
  expect([cores, eastLanes.map(Math.sign), southLanes.map(Math.sign)]).toEqual([
    [1, 1, 1, 1],
    [1, 0, 0, 0],
    [1, 1, 0, 0],
  ]);
});

test('differing fields are named, whatever the order of the keys', () => {
  const first = { a: 1, inner: { list: [{ x: 1, y: 2 }], longer: [1], gone: null } };
  const second = { inner: { list: [{ y: 2, x: 1 }], longer: [1, 2] }, a: 2 };
  expect(differingFields(first, second)).toEqual(['a', 'inner.longer', 'inner.gone']);
});

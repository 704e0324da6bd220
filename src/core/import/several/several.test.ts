import fc from 'fast-check';
import { expect, it } from 'vitest';
import { renderFlowsCsv } from '../../export/workbook.ts';
import { flowsIn, importText, problemsOf } from '../testing/sample-files.ts';
import { namesIn } from './names-in.ts';

const H = 'Master;Slave;MB/s';
const all = (answer) => ({ several: { '*': answer } });

it.each([
  ...['c[0..2]', 'c[2:0]', 'c[0-2]', 'c{0..2}', 'c(0-2)', 'c<2:0>', 'c[0,1,2]', 'c0-2', 'c0..c2', 'c0 to c2', 'c0~2'],
  ...[
    'c0/1/2',
    'c0, c1 and c2',
    'c0 + c1 + c2',
    'c0 c1 c2',
    'c0&c[1..2]',
    'c x3',
    'c (×3)',
    '3x c',
    'c*3',
    'c0，c1、c2',
  ],
])('finds three cores in %s', (name) => {
  expect(namesIn(name)).toEqual(['c0', 'c1', 'c2']);
});

it.each([
  'I/O',
  'PCIe I/O',
  'R&D',
  'C++',
  'DDR4-3200',
  'cpu[2]',
  'H.264',
  'Cortex-A53',
  'mux4',
  'big cpu',
  'L2 (shared)',
  'g0.t1',
])('takes %s for one core', (name) => {
  expect(namesIn(name)).toBeUndefined();
});

it('keeps a name that holds a slash, also through an export', () => {
  const requirements = importText(`${H}\nsoc/cpu;ddr;5`, { several: { 'soc/cpu': 'one' } });
  expect(flowsIn(renderFlowsCsv(requirements))).toEqual(['soc/cpu>ddr 5']);
  const edited = `${renderFlowsCsv(requirements)}2,gpu0/1,ddr,stream,default,5\n\nNo.,Core,On edge\n1,soc/cpu\n2,ddr`;
  expect(problemsOf(edited)).toEqual([expect.stringContaining('"gpu0/1" looks like 2 cores')]);
});

it('takes ddr* and all for the cores that are named elsewhere', () => {
  const flows = flowsIn(`${H}\na;ddr0;1\na;ddr1;1\na;rom;1\nb;ddr*;4\nc;all;6`, all('shared'));
  expect(flows.slice(3)).toEqual(['b>ddr0 2', 'b>ddr1 2', 'c>ddr0 2', 'c>ddr1 2', 'c>rom 2']);
});

it('gives each member the limits, the chains and the properties of its group', () => {
  const text = `${H}\nc[0..1];d;4\nd;e;1\n\nMaster;Slave;Latency [ns]\nc0-1;d;90\n\nPath;Limit [ns]\nc[0..1] -> d -> e;300\n\nCore;On edge\nc[0..1];yes`;
  const { chains, cores } = importText(text, all('each'));
  expect(flowsIn(text, all('each'))).toEqual(['c0>d 4 90ns', 'c1>d 4 90ns', 'd>e 1']);
  expect(chains.map(({ path }) => path.join(' '))).toEqual(['c0 d e', 'c1 d e']);
  expect(cores.filter(({ onEdge }) => onEdge).map(({ name }) => name)).toEqual(['c0', 'c1']);
});

it('expands the sides of a matrix', () => {
  expect(flowsIn('Bandwidth [MB/s]\nMaster,R/W,ddr0/1\ncpu,R,8', all('shared'))).toEqual([
    'ddr0>cpu read 4',
    'ddr1>cpu read 4',
  ]);
});

it('counts a figure once for each member that has it, and once in all for those that share it', () => {
  const [size, answer] = [fc.integer({ min: 2, max: 6 }), fc.constantFrom('each', 'shared')];
  fc.assert(
    fc.property(size, size, answer, answer, (m, n, from, to) => {
      const [a, b] = [`a[1..${m}]`, `b[1..${n}]`];
      const { flows } = importText(`${H}\n${a};${b};600`, { several: { [a]: from, [b]: to } });
      expect(flows).toHaveLength(m * n);
      expect(flows.reduce((sum, flow) => sum + flow.bandwidthMBps, 0)).toBeCloseTo(
        600 * (from === 'each' ? m : 1) * (to === 'each' ? n : 1),
      );
    }),
    { seed: 1, numRuns: 30 },
  );
  expect(flowsIn(`${H}\nc0/1;c0/1;6`, all('shared'))).toEqual(['c0>c1 3', 'c1>c0 3']);
});

it('refuses an expansion past the limits before making it, and an answer to no question', () => {
  expect(problemsOf(`${H}\nc[0..999999999];d;1`, all('each'))).toEqual([
    expect.stringContaining('more than 4,096 cores'),
  ]);
  expect(problemsOf(`${H}\nc[1..2000];d[1..2000];1`, all('each'))).toEqual([
    expect.stringContaining('more than 500,000 flows'),
  ]);
  expect(problemsOf(`${H}\na;b;1`, { several: { 'a/b': 'each' } })).toEqual([
    expect.stringContaining('no table has a name "a/b"'),
  ]);
});

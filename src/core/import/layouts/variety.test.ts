import { utils } from '@e965/xlsx';
import { describe, expect, it } from 'vitest';
import { importRequirements } from '../import-requirements.ts';
import { surveyFiles } from '../survey.ts';
import { importText, problemsOf, textFile, workbookFile } from '../testing/sample-files.ts';

const brief = ({ flows }) =>
  flows
    .map((flow) => [
      flow.source,
      flow.destination,
      flow.kind[0],
      flow.bandwidthMBps,
      flow.latencyNs,
      flow.mode === 'default' ? null : flow.mode,
    ])
    .map((fields) => fields.filter((field) => field !== null).join(' '))
    .sort();

describe.each([
  [
    ['a b s 8', 'b c s 1250.5'],
    {
      'single spaces': 'Our chip, draft 2\nsource destination bandwidth [MB/s]\na b 8\nb c 1250,5',
      'aligned columns':
        'Source core   Target core   BW (MB/s)   Latency (ns)\n-----------   -----------   ---------   ------------\na             b                     8\nb             c                1250.5',
      'aligning tabs': 'source\tdestination\tbw_MBps\na\t\tb\t\t8\nb\tc\t\t1250.5',
      Markdown: '| From | To | MB/s |\n|---|---|--:|\n| a | b | 8 |\n| b | c | 1,250.5 |',
      'a row of units': 'src,dst,Required bandwidth\n,,[Mb/s]\na,b,64\nb,c,10004',
      'units in cells': 'src dst rate\na b 64Mbps\nb c 1.2505 GB/s',
      'no-break spaces': 'src;dst;bw [MB/s]\na;b;8\nb;c;1\u00a0250,5',
      arrows: 'Flow,Throughput in MB/s\na -> b,8\nb → c,1250.5',
      'no header': '# bandwidth in MB/s\na b 8\nb c 1250.5',
      'bytes a cycle': 'src,dst,bw [bytes/cycle @ 100 MHz]\na,b,0.08\nb,c,12.505',
      subtotals: 'src,dst,bw_MBps\na,b,8\na,Total,8\nb,c,1250.5\nGrand total,,1258.5',
      'a square matrix':
        'Traffic [MB/s]\n,a,b,c,Total\na,-,8,0,8\nb,,INF,1250.5,1250.5\nc,n/a,0,0,0\nTotal,0,8,1250.5,1258.5',
      'a matrix the other way round': 'to\\from [MB/s],a,b\nb,8,0\nc,0,1250.5',
      'a spaced matrix': 'Bandwidth in MB/s\na b c\na 0 8 0\nb 0 0 1250.5\nc 0 0 0',
      'a table beside another': 'src,dst,bw_MBps,,Core,On edge\na,b,8,,a,yes\nb,c,1250.5,,,',
    },
  ],
  [
    ['cpu ddr w 5', 'ddr cpu r 10 100'],
    {
      'read and write columns': 'Initiator,Target,Read BW (MB/s),Write BW (MB/s),Read latency (ns)\ncpu,ddr,10,5,≤ 100',
      'two rows of headings': 'Source,Destination,Bandwidth [MB/s],,Latency [nSec],\n,,R,W,R,W\ncpu,ddr,10,5,100,-',
      'R and W under each slave':
        'Bandwidth [MB/s]\n,ddr,,rom,\nMaster,R,W,R,W\ncpu,10,5,0,0\n\nLatency [ns]\nMaster,ddr (R),ddr (W)\ncpu,100,',
      'an unheaded R/W column':
        'Bandwidth [MB/s]\n,,ddr,rom\ncpu,Read,10,0\n,Write,5,0\n\nRead latency [ps]\nmaster\\slave,ddr\ncpu,1e5',
      'cycles and a clock': 'Clock: 500 MHz\nmaster,slave,type,MB/s,deadline [cycles]\ncpu,ddr,RD,10,50\ncpu,ddr,WR,5,',
    },
  ],
  [
    ['a b s 1 2G', 'a b s 4 4G', 'b c s 2 4G'],
    {
      'a column for each': 'src,dst,BW 2G [MB/s],BW 4G [MB/s]\na,b,1,4\nb,c,0,2',
      'bare columns under a title': 'Bandwidth in MB/s\nsrc,dst,2G,4G\na,b,1,4\nb,c,,2',
      sections: 'src,dst,bw_MBps\nMode: 2G\na,b,1\n\nMode: 4G\na,b,4\nb,c,2',
    },
  ],
])('%j', (expected, forms) => {
  it.each(Object.entries(forms))('is read from %s', (_, text) => {
    expect(brief(importText(text))).toEqual(expected);
  });
});

it('numbers the cores of a matrix without names, and takes a second one for its limits', () => {
  const text =
    'Bandwidth [MB/s]\n0 4 0 0\n0 0 2 0\n0 0 0 0\n1 0 0 0\n\nLatency [ns]\n0 90 0 0\n0 0 0 0\n0 0 0 0\n0 0 0 0';
  expect(brief(importText(text))).toEqual(['0 1 s 4 90', '1 2 s 2', '3 0 s 1']);
  expect(problemsOf('0,1,2,3\n1,0,2,3\n1,2,0,3')[0]).toContain('not a square matrix');
});

it('keeps names that look like numbers or dates, and joins those that differ in outer spaces', () => {
  const { cores, warnings } = importText('MB/s,007,1E3,MAR1\n007,0,1,0\n1E3,0,0,2\nMAR1 ,3,0,0');
  expect(cores.map(({ name }) => name)).toEqual(['007', '1E3', 'MAR1']);
  expect(warnings).toEqual([expect.stringContaining('"MAR1" is written with and without outer spaces')]);
});

it('takes sheets of reads and of writes for one mode, and limits beside a mode for that mode alone', () => {
  const half = (value) => [['Bandwidth [MB/s]'], ['Master', 'ddr', 'rom'], ['cpu', value, 0]];
  expect(brief(importRequirements([workbookFile({ Reads: half(1), Writes: half(2) })]).requirements)).toEqual([
    'cpu ddr w 2',
    'ddr cpu r 1',
  ]);
  const mode = (value) => [...half(value), [], ['Latency [ns]'], ['Master', 'ddr', 'rom'], ['cpu', 100 * value, 0]];
  expect(brief(importRequirements([workbookFile({ Day: mode(1), Night: mode(2) })]).requirements)).toEqual([
    'cpu ddr s 1 100 Day',
    'cpu ddr s 2 200 Night',
  ]);
});

it('reads headings that are merged across and down', () => {
  const sheet = utils.aoa_to_sheet(
    [
      ['Master', 'Slave', 'Idle [MB/s]', null, 'Call [MB/s]'],
      [null, null, 'Read', 'Write', 'Read', 'Write'],
      ['cpu', 'ddr', 1, 2, 3, 0],
    ],
    { origin: 'C5' },
  );
  sheet['!merges'] = ['C5:C6', 'D5:D6', 'E5:F5', 'G5:H5'].map(utils.decode_range);
  expect(brief(importRequirements([workbookFile({ sheet })]).requirements)).toEqual([
    'cpu ddr w 2 Idle',
    'ddr cpu r 1 Idle',
    'ddr cpu r 3 Call',
  ]);
});

it.each([
  'a -> b -> c,0.5 us',
  'Chain,Path,Budget (ns)\nvideo,a => b => c,500',
  'From,Via,To,Latency [ns]\na,b,c,500',
  'Path,,,Limit [ns]\na,b,c,500',
])('reads the chain in %j', (table) => {
  expect(importText(`src,dst,bw_MBps\na,b,1\nb,c,1\n\n${table}`).chains).toEqual([
    { path: ['a', 'b', 'c'], latencyNs: 500 },
  ]);
});

it('reads sizes and locks in one cell', () => {
  const { cores } = importText(
    'src,dst,bw_MBps\na,b,1\n\nBlock,Size [mm],Position,Locked\na,2 x 1.5,"(1, 2)",yes\nb,3,"0,0",no',
  );
  expect(cores).toEqual([
    { name: 'a', widthMm: 2, heightMm: 1.5, tile: [1, 2] },
    { name: 'b', widthMm: 3, heightMm: 3 },
  ]);
});

it('ranks numbered priorities only when told which end is urgent', () => {
  const levels = (heading, options?) =>
    importText(`src,dst,bw_MBps,${heading}\na,b,1,0\nb,c,1,7\nc,a,1,low`, options).flows.map(
      (flow) => flow.serviceLevel,
    );
  expect(levels('Priority')).toEqual([undefined, undefined, 'block-transfer']);
  expect(levels('Priority (0 = highest)')).toEqual(['real-time', 'read-write', 'block-transfer']);
  expect(levels('Priority', { urgent: 'high' })).toEqual(['read-write', 'real-time', 'block-transfer']);
});

it.each([
  ['src,dst,Required BW [MB/s],Avg BW [MB/s]\na,b,2,1', 'D1: "Avg BW [MB/s]" means the same'],
  ['src,dst,Bandwidth (MB)\na,b,2', 'C1: "MB" is no unit of bandwidth'],
  ['src,dst,bw_MBps,latency [cycles]\na,b,2,9', '--clock'],
  ['src,dst\na,b\nb,c', 'row 1: 2 connections have no bandwidth'],
  [',a,b\na,,x\nb,x,', '--bandwidth'],
  ['MB/s,a,b\na,0,-4\nb,1,0', 'C2: "-4" is negative'],
])('asks about %j', (text, question) => {
  expect(problemsOf(text)).toEqual([expect.stringContaining(question)]);
});

it("follows the user's correction to where a newer version has the table", () => {
  const columns = ['Source', 'Destination', 'Bandwidth'].map((heading, index) => ({ index, heading }));
  const tables = [
    {
      file: 'old.csv',
      header: 'x, y, z',
      range: { top: 0, left: 0, right: 2 },
      role: 'flows',
      columns,
      unit: 'Gb/s',
      mode: 'on',
    },
  ];
  const survey = surveyFiles([textFile('New\n\nx,y,z\na,b,1\nb,c,2')], { tables });
  expect(brief(survey.requirements)).toEqual(['a b s 125 on', 'b c s 250 on']);
  expect(survey.sheets[0].tables).toMatchObject([{ range: { top: 2, bottom: 4 }, correction: 0 }]);
  expect(importText('src,dst,bw_MBps\na,b,1', { tables }).warnings).toEqual([
    expect.stringContaining('the correction is dropped'),
  ]);
});

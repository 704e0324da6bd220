import { utils } from '@e965/xlsx';
import { describe, expect, it } from 'vitest';
import { importRequirements } from '../../import-requirements.ts';
import { briefOf, flowsIn, importText, problemsOf, workbookFile } from '../../testing/sample-files.ts';

const H = 'Master,Slave,BW (MB/s)';

function check(name, reads, asks = []) {
  describe(name, () => {
    for (const [text, flows, options] of reads)
      it(`reads ${JSON.stringify(text)}`, () => expect(flowsIn(text, options)).toEqual(flows));
    for (const [text, words, options] of asks) {
      it(`asks about ${JSON.stringify(text)}`, () =>
        expect(problemsOf(text, options)).toEqual([expect.stringMatching(words)]));
    }
  });
}

check('a scale in a title', [
  ...['Bandwidth in units of 100 MB/s', 'All figures x100', 'Scale: x100', 'Orion: bandwidth (in hundreds)'].map(
    (title) => [`${title}\n${H},Latency (ns)\na,b,8,5`, ['a>b 800 5ns']],
  ),
  ...['Orion X100 traffic', 'A modem (100 Mb/s)', 'Thousands of cores'].map((title) => [
    `${title}\n${H}\na,b,8`,
    ['a>b 8'],
  ]),
  ['Master,Slave,BW_100MBps\na,b,8', ['a>b 800']],
  ["Master,Slave,BW ('000 MB/s)\na,b,1.2k", ['a>b 1200000']],
]);

const PARTS = 'Master,Slave,Luma BW (MB/s),Chroma BW (MB/s)\na,b,1200,600';
check(
  'columns side by side',
  [
    [PARTS, ['a>b 1800'], { columnsAre: 'parts' }],
    [PARTS, ['a>b 1200 @Luma', 'a>b 600 @Chroma'], { columnsAre: 'modes' }],
    ['Master,Slave,BW mode A [MB/s],BW mode B [MB/s]\na,b,1,2', ['a>b 1 @A', 'a>b 2 @B']],
    ['Master,Slave,Min,Typ,Max\na,b,100,400,800', ['a>b 400^800'], { unit: 'MB/s' }],
    ['Master,Slave,2023,2024\na,b,100,400', ['a>b 400'], { columns: { 2024: 'bandwidth [MB/s]' } }],
    [`${H},Max latency (ns),Deadline (us)\na,b,8,500,\nc,b,8,3000,2`, ['a>b 8 500ns', 'c>b 8 2000ns']],
  ],
  [
    [PARTS, /--columns-are modes.* --columns-are parts/],
    ['Master,Slave,2023,2024\na,b,100,400', /which of the columns "2023" and "2024"/],
    [`${H},RTT\na,b,8,<150ns`, /--column "RTT=latency"/],
  ],
);

check(
  'reads and writes in other words',
  [
    ...[
      ['Mode', 'Read', 'Write'],
      ['Type', 'AXI read', 'AXI write'],
      ['Cmd', 'ReadNoSnp', 'WriteNoSnp'],
      ['Channel', 'AR', 'AW'],
      ['Direction', '读', 'Schreiben'],
    ].map(([heading, read, write]) => [
      `${H},${heading}\na,b,8,${read}\na,b,4,${write}`,
      ['b>a read 8', 'a>b write 4'],
    ]),
    [`${H},R/W\na,b,10,70/30`, ['b>a read 7', 'a>b write 3']],
    [`${H}\nReads\na,b,8\nWrites:\na,b,4`, ['b>a read 8', 'a>b write 4']],
  ],
  [[`${H},Port name\na,b,8,a_rd\na,b,4,a_wr`, /names reads and writes.* "Port name=kind"/]],
);

check(
  'the modes of a row',
  [
    [`${H},Mode\na,b,4,"x, y"\nb,c,3,x\nc,a,5,y`, ['a>b 4 @x', 'a>b 4 @y', 'b>c 3 @x', 'c>a 5 @y']],
    [`${H},Mode\na,b,4,A/V\nb,c,3,idle`, ['a>b 4 @A/V', 'b>c 3 @idle']],
    [`${H},Active in\na,b,4,x\nb,c,3,y`, ['a>b 4 @x', 'b>c 3 @y']],
    [`${H},Video,Gaming\na,b,8,x,x\nc,b,5,,x\nd,b,1,,`, ['a>b 8 @Video', 'a>b 8 @Gaming', 'c>b 5 @Gaming']],
    [`${H}\nCamera\na,b,8\nVideo call\na,b,4`, ['a>b 8 @Camera', 'a>b 4 @Video call']],
    [`${H}\nMultimedia\na,b,8\nCompute\nc,b,4\n,,12`, ['a>b 8', 'c>b 4']],
  ],
  [[`${H},Mode\na,b,4,x/z\nb,c,3,x`, /"x\/z" looks like 2 modes/]],
);

check(
  'what else bears on a row',
  [
    ['Master,Slave,Avg BW (MB/s),Peak BW (MB/s),Duty (%)\na,b,,1200,25', ['a>b 300^1200']],
    ['Master,Slave,Avg BW when active (MB/s),Duty (%)\na,b,1200,25', ['a>b 300^1200']],
    [`${H},Status\na,b,8,POR\nc,b,5,Descoped`, ['a>b 8'], { columns: { Status: 'enabled' } }],
    [`${H},Status\na,b,8,draft\nc,b,5,final`, ['a>b 8', 'c>b 5']],
    [`${H},Burst type,Data width\na,b,8,INCR4,128`, ['a>b 8 64B']],
    ['Master,Slave,MB/frame,fps,Latency (frames)\na,b,2,50,0.5', ['a>b 100 10000000ns']],
    [`${H},Duty\n,,,%\na,b,8,50`, ['a>b 4^8']],
    ['Master,Slave,Avg BW (MB/s),Peak BW (MB/s)\n,,MB/s,MB/s\na,b,4,8', ['a>b 4^8']],
    ['# task_i task_j bandwidth (MB/s)\n0 1 8 4 16\n1 2 5 4 16', ['0>1 8', '1>2 5']],
    ['Master,Slave,R/W BW (MB/s)\na,b,800/400\nc,b,- / 5', ['b>a read 800', 'a>b write 400', 'c>b write 5']],
    ['Master,Slave,BW avg/peak (MB/s),Latency min/max (ns)\na,b,800/2400,40/150', ['a>b 800^2400 150ns']],
    ['Master,Slave,MB/frame @ 30 fps\na,b,2', ['a>b 60']],
    ['Frame rate: 60 fps\nMaster,Slave,MB/frame\na,b,2', ['a>b 120']],
    [
      `${H}\nLPDDR4 x32,PCIe x4,1\ntile1-1,tile1-2,1\ncpu[0],cpu[4],1`,
      ['LPDDR4 x32>PCIe x4 1', 'tile1-1>tile1-2 1', 'cpu[0]>cpu[4] 1'],
    ],
  ],
  [
    ...['Target instances', 'Inst #'].map((heading) => [`${H},${heading}\na,b,8,2`, /holds numbers/]),
    [`${H},Power\na,b,8,on\nc,b,5,off`, /"Power=enabled"/],
    [`${H},Status\na,b,8,POR\nc,b,5,later`, /may switch rows off/],
    [`${H}\na,ddr,1\na,rom,1\nb,"ddr\nrom",2`, /looks like 2 cores: ddr and rom/],
    ['Slave,Type,BW (MB/s)\nddr,R,8', /no column names the initiator/],
    ['# MB/s\na,b,8,4\nb,c,5,2', /--column "column D=ignore"/],
    [`${H},Burst length\na,b,8,16`, /depends on a data width/],
    ...['ddr0 or ddr1', 'ddr[2]', 'DDR (2 ch)'].map((name) => [`${H}\na,${name},8`, /looks like 2 cores/]),
  ],
);

const FLOWS = `${H}\ncam,ddr,300\ndbg,ddr,5000\n\n`;
check(
  'a table of cores beside the flows',
  [
    [`${FLOWS}Core,Area (mm2),Max latency (ns)\ncam,2,200`, ['cam>ddr 300 200ns', 'dbg>ddr 5000']],
    [`${FLOWS}IP,Count,Area (mm2)\ncam,2,2`, ['cam0>ddr 300', 'cam1>ddr 300', 'dbg>ddr 5000']],
    [`${FLOWS}IP,Enabled\ncam,yes\ndbg,no`, ['cam>ddr 300']],
  ],
  [
    [`${FLOWS}Core,Area (mm2),Latency (ns)\nddr,2,40`, /"Latency \(ns\)=latency".* "Latency \(ns\)=service-time"/],
    [`${FLOWS}Core,Area (mm2),Count\nddr,2,2`, /"ddr" is 2 cores/],
  ],
);

it('gives a core the largest port that its rows name', () => {
  const { cores, warnings } = importText(`${H},Data width (bits),Clock (MHz)\na,b,400,128,800\na,c,3,32,100`);
  expect(cores[0].interface).toEqual({ widthBits: 128, clockMHz: 800 });
  expect(warnings[0]).toContain('the largest holds: 128 bits');
});

describe('a second sheet', () => {
  const book = (rows) => [workbookFile({ Flows: [H.split(','), ['cam', 'ddr', 300]], More: rows })];
  const flows = (rows, options?) => importRequirements(book(rows), options).requirements.flows.map(briefOf);

  it('is left out if it only sums up', () => {
    expect(
      flows([
        ['Master', 'Total BW (MB/s)'],
        ['cam', 300],
      ]),
    ).toEqual(['cam>ddr 300']);
    const summary = [
      ['Master', 'BW (MB/s)'],
      ['cam', 300],
    ];
    expect(problemsOf(book(summary))).toEqual([expect.stringContaining('--sheet "More=ignore"')]);
    expect(flows(summary, { sheets: { more: 'ignore' } })).toEqual(['cam>ddr 300']);
  });

  it('is asked about if it may hold traffic', () => {
    const rows = [
      ['Wer', 'Wohin', 'Menge'],
      ['ddr', 'cam', 8],
    ];
    expect(problemsOf(book(rows))).toEqual([expect.stringContaining('--sheet "More=read"')]);
    expect(flows(rows, { sheets: { More: 'read' }, unit: 'MB/s' })).toEqual(['cam>ddr 300 @Flows', 'ddr>cam 8 @More']);
    expect(
      problemsOf(
        book([
          ['Agent', 'Endpoint', 'Demand'],
          ['gpu', 'ddr', 8],
        ]),
      ),
    ).toEqual([expect.stringContaining('"Demand=bandwidth"')]);
  });
});

it('says that a merged figure counts for each flow', () => {
  const sheet = utils.aoa_to_sheet([
    ['Master', 'Slave', 'Read MB/s', 'Write MB/s'],
    ['a', 'b', 800],
  ]);
  sheet['!merges'] = [utils.decode_range('C2:D2')];
  expect(importRequirements([workbookFile({ sheet })]).warnings).toEqual([
    expect.stringMatching(/D2: the cell is merged/),
  ]);
});

import { describe, expect, it } from 'vitest';
import { importRequirements } from '../import-requirements.ts';
import { importText, problemsOf, textFile, workbookFile } from '../testing/sample-files.ts';

const LIST = 'source,destination,bandwidth [MB/s]\ncpu,ddr,100\nddr,display,50\n';
const MATRIX = 'Bandwidth [Mb/s], mode idle\nMaster,R/W,ddr,rom\ncpu,R,80,0\n,W,40,0\ndma,R,0,0\n,W,0,0\n';

describe('a flow list', () => {
  it('reads every optional column, in any order', () => {
    const { flows } = importText(
      'QoS,Burst (bytes),To,latency_us,From,Kind,BW in GB/s,Use case,Percentile\n' +
        'Real time,128,cpu,1.1,ddr,read,1.5,video,p99\n,,ddr,-,cpu,,0.25,video,',
    );
    expect(flows).toEqual([
      {
        source: 'ddr',
        destination: 'cpu',
        kind: 'read',
        mode: 'video',
        bandwidthMBps: 1500,
        latencyNs: 1100,
        burstBytes: 128,
        serviceLevel: 'real-time',
        percentile: 99,
      },
      { source: 'cpu', destination: 'ddr', kind: 'stream', mode: 'video', bandwidthMBps: 250, latencyNs: null },
    ]);
  });

  it('turns a read round when the column holds masters', () => {
    const { flows } = importText('master,slave,R/W,bandwidth_MBps\ncpu,ddr,R,1\ncpu,ddr,W,2');
    expect(flows.map(({ source, kind }) => [source, kind])).toEqual([
      ['ddr', 'read'],
      ['cpu', 'write'],
    ]);
  });

  it('puts a flow of mode "all" in every mode', () => {
    const { flows, modes } = importText('src,dst,bw_MBps,mode\na,b,1,all\nb,c,2,day\nc,a,3,night');
    expect(modes).toEqual(['day', 'night']);
    expect(flows.filter(({ source }) => source === 'a').map(({ mode }) => mode)).toEqual(modes);
  });

  it('takes cores called source and sink for cores', () => {
    expect(importText(`${LIST}source,sink,5`).flows[2]).toMatchObject({ source: 'source', bandwidthMBps: 5 });
  });

  it('reports all bad cells at once', () => {
    expect(problemsOf('src,dst,bw_MBps,kind,percentile\na,b,lots\na,,-3\na,c,1,either,10\na,d,0,25,,7')).toEqual([
      'flows.csv, cell F5: "7" stands under no heading. A number with a comma in it needs quotation marks.',
      'flows.csv, cell C2: "lots" is not a bandwidth.',
      'flows.csv, cell B3: the destination is missing.',
      'flows.csv, cell C3: "-3" is negative.',
      'flows.csv, cell D4: "either" is none of: stream, write, read, RW.',
      expect.stringContaining('cell E4: "10" is out of range'),
      'flows.csv, cell D5: "25" is none of: stream, write, read, RW.',
    ]);
  });

  it('refuses two columns with one meaning', () => {
    expect(problemsOf('src,dst,bw_MBps,rate_MBps\na,b,1,2')).toEqual([expect.stringMatching(/D1: .* means the same/)]);
  });

  it.each([
    ['cpu,ddr,20', /C4: stream cpu → ddr repeats flows.csv, cell C2/, 170],
    ['cpu,cpu,20', /C4: "cpu" sends to itself/, 150],
    ['cpu,rom,n/a', /C4: cpu → rom has no traffic/, 150],
    ['Total,,150', /row 4: this row of totals/, 150],
    ['#cpu,rom,20', /row 4: .* is taken as a remark/, 150],
    ['Figures from last week', /row 4: .* is taken as a remark/, 150],
    ['CPU,rom,20', /A4: "CPU" is taken to be "cpu"/, 170],
    ['cpu.,rom,20', /A4: "cpu." looks like "cpu"/, 170],
    ['cpu,rom,20,check this', /D4: "check this" stands under no heading/, 170],
  ])('warns of the row %s', (row, warning, totalMBps) => {
    const { flows, warnings } = importText(LIST + row);
    expect(warnings).toEqual([expect.stringMatching(warning)]);
    expect(flows.reduce((sum, flow) => sum + flow.bandwidthMBps, 0)).toBe(totalMBps);
  });

  it('warns of a column that is no requirement', () => {
    const { warnings } = importText('src,dst,bw_MBps,measured latency [ns]\na,b,1,200');
    expect(warnings).toEqual(['flows.csv, cell D1: the column "measured latency [ns]" is no limit, and is not read.']);
  });
});

describe('a master × slave table', () => {
  it('sends reads from the slave, and keeps cores that have no traffic', () => {
    const { cores, flows } = importText(MATRIX);
    expect(cores.map(({ name }) => name)).toEqual(['cpu', 'dma', 'ddr', 'rom']);
    expect(flows).toEqual([
      { source: 'ddr', destination: 'cpu', kind: 'read', mode: 'idle', bandwidthMBps: 10, latencyNs: null },
      { source: 'cpu', destination: 'ddr', kind: 'write', mode: 'idle', bandwidthMBps: 5, latencyNs: null },
    ]);
  });

  it('binds limits to their own kind, and reports one that has no traffic', () => {
    const { flows, warnings } = importText(`${MATRIX}\nLatency [us]\nMaster,R/W,ddr,rom\ncpu,R,0.2,1\n,W,INF,-`);
    expect(flows.map(({ latencyNs }) => latencyNs)).toEqual([200, null]);
    expect(warnings).toEqual([expect.stringMatching(/D10: read rom → cpu has a limit but no traffic/)]);
  });

  it('does not give a row that has lost its master to the master above', () => {
    expect(problemsOf(`${MATRIX},R,8,0`)).toEqual(['flows.csv, cell A7: the master is missing.']);
  });

  it('never takes totals for a core', () => {
    const { cores, warnings } = importText('Traffic in MB/s\nMaster,R/W,ddr,Total\ncpu,R,8,8\nTotal,,8,8');
    expect([cores.length, warnings.length]).toEqual([2, 2]);
  });

  it('asks what a table without a title holds', () => {
    expect(problemsOf('Master,R/W,ddr\ncpu,R,8')).toEqual([expect.stringContaining('row 1: the table needs a title')]);
  });

  it('takes the names of sheets for modes where no title gives one, and says so', () => {
    const table = (value: number) => [['Bandwidth [MB/s]'], ['Master', 'R/W', 'ddr'], ['cpu', 'R', value]];
    const { requirements, warnings } = importRequirements([workbookFile({ Day: table(8), Night: table(1) })]);
    expect(requirements.flows.map(({ mode, bandwidthMBps }) => [mode, bandwidthMBps])).toEqual([
      ['Day', 8],
      ['Night', 1],
    ]);
    expect(warnings[1]).toMatch(/sheet Night: .* a mode of its own/);
  });
});

describe('a chain table', () => {
  it.each([
    'Limits [ns]\n#,Mod#1,Mod#2,Mod#3,Req.\n1,cpu,ddr,display,500',
    'Path,Limit [us]\ncpu -> ddr → display,0.5',
  ])('reads %j', (table) => {
    const { requirements, warnings } = importRequirements([textFile(table, 'chains.csv'), textFile(LIST)]);
    expect(requirements.chains).toEqual([{ path: ['cpu', 'ddr', 'display'], latencyNs: 500 }]);
    expect(warnings).toEqual([]);
  });

  it('names an unknown core and the nearest known one', () => {
    expect(problemsOf(`${LIST}\nCore 1,Core 2,Limit [ns]\nddr,dsiplay,100\ncpu,,100`)).toEqual([
      'flows.csv, row 7: a chain needs at least two cores.',
      'flows.csv, cell B6: the chain goes through an unknown core, "dsiplay". Did you mean "display"?',
    ]);
  });
});

describe('a core table', () => {
  const header =
    'Core,Width [um],Height [mm],Row,Column,On edge,Interface width [bits],Interface clock [GHz],' +
    'Service time [ns],Request slots,Outstanding reads,Acknowledges writes\n';

  it('fills every field of a core', () => {
    const { cores, warnings } = importText(`${LIST}\n${header}ddr,1500,2,0,3,yes,64,0.8,0,1,,no\ncpu,,,,,,,,,,4,`);
    expect(cores).toStrictEqual([
      { name: 'cpu', outstandingReads: 4 },
      {
        name: 'ddr',
        widthMm: 1.5,
        heightMm: 2,
        tile: [0, 3],
        onEdge: true,
        interface: { widthBits: 64, clockMHz: 800 },
        serviceNs: 0,
        requestSlots: 1,
        acknowledgesWrites: false,
      },
      { name: 'display' },
    ]);
    expect(warnings).toEqual([]);
  });

  it('refuses half a tile, half an interface, a fraction of a slot and a second row for one core', () => {
    expect(problemsOf(`${LIST}\n${header}ddr,,,1,,,64,,,1.5\nddr,100`)).toEqual([
      'flows.csv, cell D6: a tile needs both a row and a column.',
      'flows.csv, cell G6: an interface needs both a width and a clock.',
      'flows.csv, cell J6: "1.5" is not a whole number.',
      'flows.csv, cell A7: "ddr" is already described in flows.csv, cell A6.',
    ]);
  });

  it('warns of a core that no traffic table has', () => {
    expect(importText(`${LIST}\nCore,On edge\ndrr,yes`).warnings).toEqual([
      expect.stringContaining('Did you mean "ddr"?'),
    ]);
  });
});

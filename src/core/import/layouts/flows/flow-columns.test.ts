import { describe, expect, it } from 'vitest';
import { flowsIn, importText, problemsOf } from '../../testing/sample-files.ts';

const H = 'Master,Slave,Bandwidth (MB/s)';
const reads = (cases) =>
  it.each(cases)('reads %j', (text, flows, options?) => expect(flowsIn(text, options)).toEqual(flows));
const asks = (cases) =>
  it.each(cases)('asks about %j', (text, words) => expect(problemsOf(text)).toEqual([expect.stringMatching(words)]));
const table = (cases) => cases.map(([text, flows, options = {}]) => [text, flows, options]);

describe('the direction of reads', () => {
  reads(
    table([
      ['Source;Destination;Access;BW [MB/s]\na;b;read;8\na;b;write;9', ['b>a read 8', 'a>b write 9']],
      ['src,dst,op,bw_MBps\nb,a,RD,8\na,b,WR,9', ['b>a read 8', 'a>b write 9']],
      ['From,To,R/W,MB/s\ncpu,mem0,R,8', ['mem0>cpu read 8']],
      ['From,To,R/W,MB/s\nsram,cpu,R,8', ['sram>cpu read 8']],
      ['Source,Slave,R/W,MB/s\na,b,R,8', ['b>a read 8']],
      ['src,dst,R/W,MB/s\na,b,R,8\nc,d,RW,2', ['b>a read 8', 'd>c read 1', 'c>d write 1']],
      ['Sender,Receiver,R/W,MB/s\na,b,R,8\na,b,W,9', ['a>b read 8', 'a>b write 9']],
      ['src,dst,R/W,MB/s\na,b,R,8\na,b,W,9', ['a>b read 8', 'a>b write 9'], { columns: { src: 'source' } }],
      ['src,dst,R/W,MB/s\na,b,R,8', ['b>a read 8'], { columns: { src: 'initiator' } }],
      ['src,dst,R/W,MB/s\na,b,R,8\na,b,W,9\n\nsrc,dst,Latency [ns]\na,b,70', ['b>a read 8 70ns', 'a>b write 9 70ns']],
    ]),
  );
  asks([['src,dst,R/W,MB/s\na,b,R,1\na,b,W,1\nc,d,R,1\nd,c,W,1', /--column "src=initiator".* --column "src=source"/]]);

  it('is stated where nothing shows it', () => {
    expect(importText('src,dst,R/W,MB/s\na,b,R,8').warnings).toEqual([
      expect.stringMatching(/where the data starts.* from a to b.*"src=initiator"/),
    ]);
  });
});

describe('a switch', () => {
  reads(
    table(
      [
        ['Active', 'TRUE', 'FALSE'],
        ['Status', 'active', 'removed'],
        ['Exclude', '', 'x'],
        ['Enable', '1', '0'],
        ['On', '✓', 'x'],
        ['Used', '', 'no'],
        ['Instances', '1', '0'],
        ['Duty', '100%', '0%'],
      ].map(([heading, on, off]) => [`${H},${heading}\na,b,1,${on}\nc,b,2,${off}`, ['a>b 1']]),
    ),
  );
  reads(
    table([
      [`${H},Use?\na,b,1,x\nc,b,tbd,`, ['a>b 1'], { fill: { enabled: 'no' } }],
      [`${H},Status\na,b,1,draft\nc,b,2,removed`, ['a>b 1'], { columns: { Status: 'enabled' } }],
      [`${H},Enabled\na,b,1,yes\nc,b,2,no\n\nMaster,Slave,Latency [ns]\nc,b,50`, ['a>b 1']],
    ]),
  );
  asks([
    [`${H},Use?\na,b,1,x\nc,b,2,`, /D3: .* --fill "enabled=no"/],
    [`${H},Aktiv\na,b,1,ja\nc,b,2,nein`, /--column "Aktiv=enabled"/],
    [`${H},Enabled\na,b,1,maybe`, /D2: "maybe" is neither yes nor no/],
  ]);
});

describe('instances and duty cycles', () => {
  reads(
    table([
      [`${H},Qty,Duty\na,b,100,2,0.5\nc,b,200,1,1`, ['a0>b 50^100', 'a1>b 50^100', 'c>b 200']],
      [`${H},# of instances,Active %\ncam2,b,100,x2,10`, ['cam2_0>b 10^100', 'cam2_1>b 10^100']],
      [`${H},Instances\na,b,1,2\n,c,2,\na0,b,3,1`, ['a_0>b 1', 'a_1>b 1', 'a_0>c 2', 'a_1>c 2', 'a0>b 3']],
      [`${H},Instances,Mode\na,b,1,1,x\na,b,1,2,y`, ['a0>b 1 @x', 'a0>b 1 @y', 'a1>b 1 @y']],
      ['Master,Slave,Total BW (MB/s),Instances\na,b,100,2', ['a0>b 50', 'a1>b 50']],
      ['Master,Slave,Avg BW (MB/s),Duty cycle\na,b,100,25%', ['a>b 100^400']],
      [`${H},Duty\na,b,?,25%`, ['a>b 20^80'], { bandwidthMBps: 80 }],
      [`${H},Active time [ms],Period [ms]\na,b,100,4,16`, ['a>b 25^100']],
      [`${H},Duty [%]\na,b,100,0.5`, ['a>b 0.5^100'], { columns: { Duty: 'duty [%]' } }],
      [`${H},Lanes,Reserve\na,b,100,4,10%`, ['a>b 440'], { columns: { Lanes: 'factor', Reserve: 'margin' } }],
      ['IP,Target,Data width,Freq (MHz),Utilisation [%]\na,b,128,1000,25', ['a>b 4000^16000']],
      [
        'Bandwidth [MB/s]\nMaster,ddr,rom,Instances,Enabled\na,1,2,2,yes\nz,1,1,1,no',
        ['a0>ddr 1', 'a1>ddr 1', 'a0>rom 2', 'a1>rom 2'],
      ],
    ]),
  );
  asks([
    [`${H},Duty [%]\na,b,100,0.5`, /per cent, or fractions/],
    [`${H},Duty [%]\na,b,100,120`, /D2: "120" is not from 0 to 100%/],
    [`${H},Instances\na,b,1,2\nc,a,1,1`, /"a" is 2 cores.* --several "a=each"/],
    [`${H},Instances\na,b,1,1e9`, /more than 4,096 cores/],
    [`${H}\na,b,1\n\nCore,On edge,Peak [MB/s]\na,yes,4`, /"Peak \[MB\/s\]=ignore".* "Core=initiator"/],
  ]);
});

describe('a column without a role', () => {
  asks([
    [`${H},Lanes\na,b,100,4`, /D1: .* --column "Lanes=ignore".* --column "Lanes=factor"/],
    [`${H},Utilization\na,b,100,50%`, /--column "Utilization=duty"/],
    [`${H},Link capacity (MB/s)\na,b,100,800`, /holds numbers/],
    [`${H},When\na,b,100,boot\na,b,200,run`, /--column "When=mode"/],
    ['Traffic [MB/s]\nsrc,dst,alpha,beta\na,b,1,2', /--column "alpha=bandwidth".* --columns-are modes/],
    ['src,dst,Payload [MB/s],Available [MB/s]\na,b,1,2', /which of the columns/],
    ['src,dst,foo\na,b,1', /--column "foo=bandwidth"/],
    ['src,dst,bw_MBps,$(cost) of `it`\na,b,1,2', /--column '\$\(cost\) of `it`=ignore'/],
  ]);

  it('is only reported if it cannot change the traffic', () => {
    const { warnings } = importText(
      `${H},Notes,Owner,Area (mm2),Power (mW),Base address,Flow ID\na,b,100,hi,x,2,3,4096,7`,
    );
    expect(warnings).toEqual([expect.stringMatching(/"Notes", .* "Flow ID" are not read/)]);
  });
});

describe('means, peaks and limits', () => {
  reads(
    table([
      [
        'Master,Slave,Peak (GB/s),Mean (GB/s),Worst-case latency (us),Typical latency (us)\na,b,2,1,3,1',
        ['a>b 1000^2000 3000ns'],
      ],
      ['Master,Slave,Bandwidth [MB/s],,,Latency [ns],\n,,Min,Avg,Max,Avg,Max\na,b,1,2,3,40,50', ['a>b 2^3 50ns']],
      ['Master,Slave,Read avg (MB/s),Read peak (MB/s),Write peak (MB/s)\na,b,1,2,4', ['b>a read 1^2', 'a>b write 4']],
      ['Master,Slave,Read MB/s,Write MB/s,Peak MB/s\na,b,1,3,8', ['b>a read 1^2', 'a>b write 3^6']],
      ['Master,Slave,Typical BW (MB/s),Peak BW (MB/s)\na,b,1,2\nc,b,,5', ['a>b 1^2', 'c>b 5']],
      ['Master,Slave,Avg BW (MB/s),Peak BW (MB/s)\na,b,1,2\na,b,3,', ['a>b 4^5']],
      ['Master,Slave,Avg BW (MB/s),Peak BW (MB/s)\na,b,1,2', ['a>b 2'], { columns: { 'Peak BW': 'bandwidth' } }],
      [
        'src,dst,Typical BW [MB/s],Worst BW [MB/s],Typical latency [ns]\na,b,1,2,90',
        ['a>b 1 90ns @Typical', 'a>b 2 @Worst'],
      ],
      [`${H},Round-trip latency (ns)\na,b,1,90`, ['a>b 1 90ns']],
    ]),
  );
  asks([
    ['Master,Slave,Avg BW (MB/s),Peak BW (MB/s)\na,b,3,2', /D2: the peak, "2", is below the mean/],
    [`${H},p99 latency (ns),Avg latency (ns)\na,b,1,90,50`, /means the same/],
  ]);
});

describe('a limit without a bandwidth', () => {
  reads(
    table([
      [`${H},Latency (ns)\na,b,,100\nc,b,n/a,200\nd,b,0,300\ne,b,,`, ['a>b 1 100ns', 'c>b 1 200ns', 'd>b 1 300ns']],
      [`${H},Latency (ns)\na,b,,100\na,b,800,`, ['a>b 800 100ns']],
      [`${H},Latency (ns)\na,b,∞,100\nc,b,-,50`, ['c>b 7 50ns', 'a>b 7 100ns'], { bandwidthMBps: 7 }],
      ['Master,Slave,Read MB/s,Write MB/s,Read latency (ns)\na,b,,5,100', ['a>b write 5', 'b>a read 1 100ns']],
      ['Master,Slave,BW 2G [MB/s],BW 4G [MB/s],Latency 2G [ns]\na,b,,5,100', ['a>b 5 @4G', 'a>b 1 100ns @2G']],
      [`${H}\na,b,5\nc,b,5\n\nMaster,Slave,Latency [ns]\na,c,90`, ['a>b 5', 'c>b 5', 'a>c 1 90ns']],
    ]),
  );
  asks(
    ['inf', 'Infinity', 'unlimited'].map((word) => [
      `${H}\na,b,${word}\nc,b,1`,
      /C2: a → b has an infinite bandwidth.* --bandwidth/,
    ]),
  );
});

describe('continued rows', () => {
  reads(
    table([
      [
        'Use case,Master,Slave,R/W,MB/s\nx,a,b,R,1\n,,,W,2\n,c,b,R,3\ny,a,b,R,4',
        ['b>a read 1 @x', 'a>b write 2 @x', 'b>c read 3 @x', 'b>a read 4 @y'],
      ],
      [`${H}\nbig cpu,,\n,b,1\n,c,2`, ['big cpu>b 1', 'big cpu>c 2']],
      [`${H}\na,b,1\n〃,c,2`, ['a>b 1', 'a>c 2']],
      ['Slave,Master,MB/s\nb,a,1\n,c,2', ['a>b 1', 'c>b 2']],
    ]),
  );
  asks([
    [`${H}\n,b,1\na,b,1`, /A2: the initiator is missing/],
    [`${H}\na,b,1\nTotal,,1\n,c,1`, /A4: the initiator is missing/],
  ]);

  it('takes no row without a name for a flow', () => {
    expect(problemsOf(`${H}\na,b,1\n,c,2\n,,4`)).toHaveLength(2);
  });
});

describe('bursts, ports and rows that read and write', () => {
  reads(
    table([
      [
        'Master,Slave,R/W,BW (MB/s),Burst length,Bus width [bytes]\na,b,W/R,100,8,16',
        ['b>a read 50 128B', 'a>b write 50 128B'],
      ],
      [
        'Master,Slave,Dir,MB/s,AxLEN,Read %\na,b,R+W,100,7,70\n\nCore,Data width [bits],Clock [MHz]\na,64,100',
        ['b>a read 70 64B', 'a>b write 30 64B'],
      ],
      ['Master,Slave,MB/s,R:W ratio\na,b,90,2:1', ['b>a read 60', 'a>b write 30']],
      [
        'Master,Slave,MB/s,Kind,Beats\na,b,90,both,4',
        ['b>a read 90 16B', 'a>b write 90 16B'],
        { fill: { 'read-share': 'each', 'data width': '32' } },
      ],
      [
        'Block,Memory,Rd BW [MB/s],Wr BW [MB/s],Clock (GHz),Read latency (cycles)\na,b,1,2,1.5,150',
        ['b>a read 1 100ns', 'a>b write 2'],
      ],
    ]),
  );
  asks([['Master,Slave,MB/s,Beats\na,b,100,8', /--fill "interface-width=BITS"/]]);
});

describe('data per frame', () => {
  reads(
    table([
      ['Master,Slave,Frame size (KB),Frame rate (Hz)\na,b,100,60', ['a>b 6']],
      ['Master,Slave,Bytes per frame,Period (ms)\na,b,1000000,10', ['a>b 100']],
      ['Master,Slave,Width,Height,bpp,FPS\na,b,1920,1080,32,60', ['a>b 497.664']],
      ['Master,Slave,Resolution,Bytes/pixel,fps\na,b,1920x1080,4,60', ['a>b 497.664']],
      ['Master,Slave,Read MB/frame,Write MB/frame,frames/s\na,b,1,2,30', ['b>a read 30', 'a>b write 60']],
      ['Master,Slave,Mbit/frame\na,b,8', ['a>b 30'], { fill: { fps: '30' } }],
      [`${H},MB/frame,fps\na,b,,1,30\nc,b,60,2,30`, ['a>b 30', 'c>b 60']],
      [`${H},fps\na,b,5,30`, ['a>b 5']],
    ]),
  );
  asks([
    ['Master,Slave,Mbit/frame\na,b,8', /--fill "frame-rate=RATE"/],
    ['Master,Slave,Frame size,fps\na,b,8,30', /--column "Frame size=frame-size \[MB\]"/],
    [`${H},MB/frame,fps\na,b,100,2,30`, /C2: "100" is not the data of a frame times its rate, 60 MB\/s/],
  ]);
});

describe('a table without a column of targets', () => {
  const target = { fill: { target: 'd' } };
  reads(
    table([
      [
        'Use case,A,,B,\nIP,R,W,R,W\nc,1,2,3,4',
        ['d>c read 1 @A', 'c>d write 2 @A', 'd>c read 3 @B', 'c>d write 4 @B'],
        { ...target, unit: 'MB/s' },
      ],
      ['Bandwidth [MB/s]\nMaster,Idle,Gaming\nc,1,2', ['c>d 1 @Idle', 'c>d 2 @Gaming'], target],
      ['Bandwidth [MB/s]\nMaster,Idle,Gaming\nc,1,2', ['c>Idle 1', 'c>Gaming 2'], { columnsAre: 'targets' }],
      ['Bandwidth [MB/s]\nMaster,A,B\nc,1,2', ['c>d 1 @A', 'c>d 2 @B'], { ...target, columnsAre: 'modes' }],
      [
        ',DDR,,SRAM,\nMaster,Read [MB/s],Write [MB/s],Read [MB/s],Write [MB/s]\nc,1,2,3,0',
        ['DDR>c read 1', 'c>DDR write 2', 'SRAM>c read 3'],
      ],
    ]),
  );
  asks(
    [
      'IP,Read (GB/s),Write (GB/s),Outstanding\nc,1,2,4',
      'Master,BW (MB/s)\nc,1',
      'Bandwidth [MB/s]\n,Video call,,Gaming,\nMaster,R,W,R,W\nc,1,2,3,4',
    ].map((text) => [text, /names no target.* --target NAME/]),
  );

  it('does not let the one target stand in for a blank among others', () => {
    expect(problemsOf(`${H}\na,b,1\nc,,2`, target)).toEqual([
      expect.stringContaining('B3: the destination is missing'),
    ]);
  });
});

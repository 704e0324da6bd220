import { expect, it } from 'vitest';
import { takeCensus } from './census.ts';
import { readFiles } from './read-files.ts';
import { textFile } from './testing/sample-files.ts';

const census =
  (header, count, line, rest = '') =>
  () =>
    takeCensus(
      textFile([header, ...Array.from({ length: count }, (_, at) => line(at)), rest].join('\n')),
      {},
      (head) => readFiles([head], {}).tables,
    );
/** So many that the file is worth counting. */
const ROWS = 130_000;

it('refuses at the row that passes the limit of cores or of flows', () => {
  const header = 'Title\n\nsrc,dst,bw_MBps,Notes';
  expect(census(header, ROWS, (at) => `m${at},ddr,1,x`)).toThrow('row 4099: there are more than 4,096 cores');
  const modes = Array.from({ length: 100 }, (_, at) => `BW UC${at} [MB/s]`);
  expect(census(`src,dst,${modes}`, 5001, (at) => `m${at % 9},d,${modes.map(() => 1)}`)).toThrow(
    'row 5002: there are more than 500,000 flows',
  );
});

it('counts nothing that reading would leave out', () => {
  const header = 'src,dst,bw_MBps,Notes';
  expect(census(header, ROWS, (at) => `m${at % 4095},ddr,1,x`, 'M0,DDR,1\nTotal,x,9\n#y,z,1')).not.toThrow();
  expect(census(`${header},Enabled`, ROWS, (at) => `m${at},ddr,1,x,no`)).not.toThrow();
  const marked = (at) => `m${at},ddr,1,x,${at === 0 ? 'x,x' : ','}`;
  expect(census(`${header},Idle,Gaming`, ROWS, marked)).not.toThrow();
  const other = Array.from({ length: 99 }, (_, at) => `p${at},q,1`).join('\n');
  expect(census(header, ROWS, (at) => `m${at % 4095},ddr,1,x`, `\nCore 1,Core 2,Limit [ns]\n${other}`)).not.toThrow();
});

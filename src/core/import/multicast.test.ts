import { expect, it } from 'vitest';
import { renderWorkbook } from '../export/workbook.ts';
import { multicastLeaders, multicastWarnings } from '../model/requirements.ts';
import { importRequirements } from './import-requirements.ts';
import { importText, problemsOf } from './testing/sample-files.ts';

const HEADER = 'Source,Destination,Bandwidth [MB/s],Kind,Multicast\n';

it('reads a list of destinations, and every other core for {all}', () => {
  const { flows, cores, warnings } = importText(`${HEADER}a,"{b, c; B}",5\nc,{all},1\na,b,7\nd,a,2`);
  expect(cores.map(({ name }) => name)).toEqual(['a', 'b', 'c', 'd']);
  expect(flows.map(({ source, destination }) => source + destination)).toEqual([
    'ab',
    'ac',
    'ca',
    'cb',
    'cd',
    'ab',
    'da',
  ]);
  expect(multicastLeaders(flows)).toEqual([0, 0, 2, 2, 2, 5, 6]);
  expect(warnings).toEqual([expect.stringContaining('"B" is taken to be "b"')]);
});

it('joins rows by the name of their multicast, says so if they differ, and keeps them through a workbook', () => {
  const { warnings, ...requirements } = importText(`${HEADER}a,b,5,,x\na,c,5,,x\na,d,6,,x`);
  expect(multicastLeaders(requirements.flows)).toEqual([0, 0, 2]);
  expect(multicastWarnings(requirements.flows)).toEqual([expect.stringContaining('x from a is sent as 2')]);
  expect(importRequirements([{ name: 'a.xlsx', bytes: renderWorkbook(requirements) }]).requirements.flows).toEqual(
    requirements.flows,
  );
});

it('refuses a read with several destinations', () => {
  expect(problemsOf(`${HEADER}a,{b;c},5,read\na,b,1,write`)).toEqual([expect.stringMatching(/B2.*a read cannot be/)]);
});

it.each(['{b, c} later', '{b, c', '*{b; c}*'])('says that %s is not read as a list', (cell) => {
  expect(importText(`${HEADER}a,"${cell}",5`).warnings).toEqual([expect.stringMatching(/B2: .* is taken as one core/)]);
});

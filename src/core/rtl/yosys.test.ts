import { expect, it } from 'vitest';
import { synthesize } from './yosys.ts';

/** As Yosys 0.69 reports, where flattening leaves a cell that only names each former module. */
const reportWith = (cell) => `Found and reported 0 problems.
0 objects.
   Area for cell type ${cell} is unknown!

   Chip area for module '\\top': 384.000000
     of which used for sequential elements: 96.000000 (25.00%)
`;
const mapped = (report) => {
  const run = () => Promise.resolve({ succeeded: true, output: '' });
  return synthesize({ write: () => Promise.resolve(), read: () => Promise.resolve(report), run }, 'a', {}, 'top');
};

it('needs an area for every cell but the marks of flattened modules', async () => {
  expect(await mapped(reportWith('$scopeinfo'))).toEqual({ latches: 0, loops: 0, cellAreaUm2: 384 });
  await expect(mapped(reportWith('$_XOR_'))).rejects.toThrow('no cell with an area for: $_XOR_');
});

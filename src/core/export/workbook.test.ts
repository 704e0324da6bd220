import { read, utils, write } from '@e965/xlsx';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { importRequirements } from '../import/import-requirements.ts';
import { importText } from '../import/testing/sample-files.ts';
import { flowKey, SERVICE_LEVELS } from '../model/requirements.ts';
import { flow, requirementsOf, runJob } from '../testing/small-designs.ts';
import { renderFlowsCsv, renderTemplate, renderWorkbook } from './workbook.ts';

const NAMES = [
  '=1+1',
  '<b>',
  '007',
  '1E3',
  'MAR1',
  '#x',
  "'=a",
  '@a',
  '+1',
  'sum',
  'inf',
  'a -> b',
  '内存',
  '_x0041_',
  'Note: a',
  'source',
  'R',
  '1,5',
  '"',
];
const imported = (bytes) => importRequirements([{ name: 'out.xlsx', bytes }]);
const positive = fc.double({ min: 1e-9, max: 1e9, noNaN: true });
const count = fc.integer({ min: 1, max: 999 });

const requirements = fc
  .tuple(
    fc.shuffledSubarray(NAMES, { minLength: 2 }),
    fc.shuffledSubarray(['default', '4G', '=2', '3'], { minLength: 1 }),
  )
  .chain(([names, modes]) => {
    const path = (maxLength) =>
      fc.shuffledSubarray(names, { minLength: 2, maxLength: Math.min(maxLength, names.length) });
    const fixed = fc.record(
      {
        ...{
          widthMm: positive,
          heightMm: positive,
          tile: fc.tuple(fc.nat(9), fc.nat(9)),
          onEdge: fc.boolean(),
          serviceNs: fc.nat(99),
        },
        ...{
          interface: fc.record({ widthBits: count, clockMHz: positive }),
          requestSlots: count,
          outstandingReads: count,
          acknowledgesWrites: fc.boolean(),
        },
      },
      { requiredKeys: [] },
    );
    const figures = fc.record(
      {
        ...{
          kind: fc.constantFrom('stream', 'read', 'write'),
          mode: fc.constantFrom(...modes),
          bandwidthMBps: positive,
          latencyNs: fc.option(positive),
        },
        ...{
          burstBytes: count,
          serviceLevel: fc.constantFrom(...SERVICE_LEVELS),
          percentile: fc.constantFrom(50, 99.9),
        },
      },
      { requiredKeys: ['kind', 'mode', 'bandwidthMBps', 'latencyNs'] },
    );
    const flows = fc.tuple(path(2), figures).map(([[source, destination], rest]) => ({ source, destination, ...rest }));
    return fc.record({
      cores: fc.tuple(...names.map((name) => fixed.map((fields) => ({ name, ...fields })))),
      modes: fc.constant(modes),
      flows: fc.uniqueArray(flows, { minLength: 1, selector: flowKey }),
      chains: fc.uniqueArray(fc.record({ path: path(5), latencyNs: positive }), {
        maxLength: 3,
        selector: (chain) => chain.path.join('\n'),
      }),
      notes: fc.subarray(['Draft, 2 of 3', 'src,dst,bw', '=A1']),
    });
  });

it('writes a workbook that imports as the same requirements', () => {
  fc.assert(
    fc.property(requirements, (given) => {
      expect(imported(renderWorkbook(given)).requirements).toEqual(given);
    }),
    { seed: 1, numRuns: 60 },
  );
});

it('keeps names as text, and its results out of an import', async () => {
  const given = requirementsOf([flow('=1+1', '<b>', 100, { latencyNs: 500 })]);
  const { result } = await runJob('design', { requirements: given, settings: { effort: 0.05, capacity: 'uniform' } });
  const bytes = renderWorkbook(given, result);
  expect(imported(bytes)).toEqual({ requirements: given, warnings: [] });
  const { Sheets } = read(bytes);
  expect(Sheets['Flow verdicts'].A3).toMatchObject({ t: 's', v: '=1+1' });
  expect(Object.values(Sheets).flatMap((sheet) => Object.values(sheet).filter((cell) => cell.f))).toEqual([]);
  expect(Sheets.Costs.B9.v).toBe(result.areaMm2);
  expect(renderFlowsCsv(given)).toContain(`"'=1+1",<b>`);
  expect(importText(renderFlowsCsv(given)).flows).toEqual(given.flows);
});

it('has a template that imports once one row is filled in', () => {
  const book = read(renderTemplate());
  utils.sheet_add_aoa(book.Sheets.Flows, [['cpu', 'ddr', null, null, 5]], { origin: -1 });
  expect(imported(write(book, { type: 'buffer', bookType: 'xlsx' }))).toEqual({
    requirements: requirementsOf([flow('cpu', 'ddr', 5)]),
    warnings: [],
  });
});

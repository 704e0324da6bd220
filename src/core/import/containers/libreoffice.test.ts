// The files in testing/libreoffice were saved by LibreOffice Calc 7.4.

import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { importRequirements } from '../import-requirements.ts';
import { problemsOf } from '../testing/sample-files.ts';

const saved = (name: string) => [
  { name, bytes: readFileSync(new URL(`../testing/libreoffice/${name}`, import.meta.url)) },
];

describe.each(['xlsx', 'xls', 'ods'])('%s as LibreOffice writes it', (type) => {
  it('gives stored values and merged masters, and reports totals and what is hidden', () => {
    const { requirements, warnings } = importRequirements(saved(`soc.${type}`));
    expect(
      requirements.flows.map((flow) => `${flow.source} ${flow.destination} ${flow.kind} ${flow.bandwidthMBps}`),
    ).toEqual([
      ...['DDR CPU read 100', 'メモリ CPU read 10', 'CPU DDR write 20'],
      ...['CPU メモリ write 20', 'メモリ 007 read 1.1', '007 DDR write 2'],
    ]);
    expect(requirements.chains).toEqual([{ path: ['007', 'DDR', 'CPU'], latencyNs: 500 }]);
    const expected = [
      /row 9: the row is hidden/,
      /Chains: the sheet is hidden/,
      /row 10: .* totals/,
      /G5: .* not a core/,
    ];
    expect(warnings).toEqual(expected.map((pattern) => expect.stringMatching(pattern)));
  });

  it('names error cells', () => {
    expect(problemsOf(saved(`error.${type}`))).toEqual(
      ['C2', 'C3'].map((cell) => expect.stringContaining(`${cell}: the cell holds the error`)),
    );
  });
});

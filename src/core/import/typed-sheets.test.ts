import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import Papa from 'papaparse';
import { describe, expect, it } from 'vitest';
import { renderWorkbook } from '../export/workbook.ts';
import { importRequirements } from './import-requirements.ts';
import { briefOf, importText, problemsOf, textFile, workbookFile } from './testing/sample-files.ts';
import { TYPED_SHEETS } from './testing/typed-sheets.ts';

const textOf = (file) => readFileSync(new URL(`testing/typed/${file}`, import.meta.url), 'utf8');

describe.each(TYPED_SHEETS)('$file', ({ file, choices, flows, says = [] }) => {
  const text = textOf(file);

  it('gives the traffic that was meant, says how, and keeps it through an exported workbook', () => {
    const { requirements, warnings } = importRequirements([textFile(text, file)], choices);
    expect(requirements.flows.map(briefOf)).toEqual(flows);
    for (const words of says) expect(warnings.join('\n')).toMatch(words);
    expect(importRequirements([{ name: 'out.xlsx', bytes: renderWorkbook(requirements) }])).toEqual({
      requirements,
      warnings: [],
    });
  });

  it('gives the same with its columns in any order, in any case, under a title and in any format', () => {
    const cells = file.endsWith('.csv')
      ? Papa.parse<string[]>(text.trim()).data
      : text
          .trim()
          .split('\n')
          .map((line) => line.trim().split(/\s+/));
    const columns = cells[0].map((_, at) => at);
    const isFixed = /use-cases|matrix/.test(file);
    const order = isFixed ? fc.constant(columns) : fc.shuffledSubarray(columns, { minLength: columns.length });
    const format = fc.constantFrom(',', ';', '\t', '|', 'xlsx', 'ods', 'xls');
    fc.assert(
      fc.property(order, format, fc.boolean(), fc.boolean(), (shuffled, saved, hasTitle, isShouted) => {
        const shout = (heading) =>
          isShouted ? heading.replace(/^[a-z ]+(?![a-z/])/i, (words) => words.toUpperCase()) : heading;
        const table = cells.map((row, at) =>
          shuffled.map((column) => (at === 0 && !isFixed ? shout(row[column]) : row[column])),
        );
        const rows = [...(hasTitle ? [['Orion, draft B'], []] : []), ...table];
        const stored = (cell) => (cell === '' ? null : /^[\d.]+$/.test(cell) ? Number(cell) : cell);
        const input =
          saved.length > 1
            ? workbookFile({ Sheet1: rows.map((row) => row.map(stored)) }, saved)
            : textFile(Papa.unparse(rows, { delimiter: saved }), 'sheet.txt');
        expect(importRequirements([input], choices).requirements.flows.map(briefOf).sort()).toEqual(flows.toSorted());
      }),
      { seed: 1, numRuns: 14 },
    );
  });
});

it.each([
  ['several-in-a-cell.csv', [/A2: .* cpu0, cpu1, cpu2 and cpu3.* --several "cpu\[0..3\]=each"/, /B3: /, /B4: .*=one"/]],
  ['extra-number-columns.csv', [/^(?!.*(--unit|--columns-are)).*which of the columns .* --column "pir=bandwidth"/]],
  ['use-cases-no-target.csv', [/^(?!.*unit).*names no target.* "Video call" and "Gaming".* --target NAME/]],
  ['aligned-matrix.txt', [/has no unit.* --unit/]],
])('%s asks, and names the flag that answers', (file, questions) => {
  expect(problemsOf(textOf(file))).toEqual(questions.map((words) => expect.stringMatching(words)));
});

it('takes no unknown columns for modes when a unit is given', () => {
  expect(problemsOf(textOf('extra-number-columns.csv'), { unit: 'MB/s' })).toEqual([
    expect.stringContaining('which of the columns'),
  ]);
});

it("keeps each IP's outstanding transactions, width and clock", () => {
  expect(importText(textOf('ip-sheet.csv')).cores).toEqual([
    { name: 'cpu', interface: { widthBits: 128, clockMHz: 1200 }, outstandingReads: 16 },
    { name: 'ddr' },
    { name: 'gpu', interface: { widthBits: 256, clockMHz: 800 }, outstandingReads: 64 },
  ]);
});

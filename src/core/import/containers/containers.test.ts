import { utils } from '@e965/xlsx';
import fc from 'fast-check';
import Papa from 'papaparse';
import { describe, expect, it } from 'vitest';
import { importRequirements } from '../import-requirements.ts';
import { importText, problemsOf, textFile, workbookFile } from '../testing/sample-files.ts';

const HEADER = ['source', 'destination', 'bandwidth [MB/s]'];
const CLEAN = 'source,destination,bandwidth [MB/s]\nCPU,Mémoire,1250.5\n007,1E3,0.25\n';
const ROWS = [HEADER, ['CPU', 'Mémoire', 1250.5], ['007', '1E3', 0.25]];
const expected = importRequirements([textFile(CLEAN)]);

describe('text files', () => {
  it('keeps names as typed', () => {
    expect(expected.requirements.cores.map(({ name }) => name)).toEqual(['CPU', 'Mémoire', '007', '1E3']);
  });

  it.each(
    Object.entries({
      'a byte-order mark': Buffer.from(`\ufeff${CLEAN}`),
      'UTF-16 with tabs': Buffer.from(`\ufeff${CLEAN.replaceAll(',', '\t')}`, 'utf16le'),
      'big-endian UTF-16 with no mark': Buffer.from(CLEAN, 'utf16le').swap16(),
      'semicolons and decimal commas': Buffer.from(CLEAN.replaceAll(',', ';').replaceAll('.', ',')),
      'a declared delimiter': Buffer.from(`sep=|\n${CLEAN.replaceAll(',', '|')}`),
      'mixed line ends': Buffer.from(CLEAN.replace('\n', '\r').replace('\n', '\r\n')),
      'a title and blank rows': Buffer.from(`Our SoC, second draft\n\n${CLEAN.replaceAll('\n', '\n,,\n')}`),
      'spaces and quotes': Buffer.from(CLEAN.replaceAll(',', '\u00a0, ').replace('Mémoire\u00a0', '"Mémoire"')),
      'an indented table': Buffer.from(CLEAN.replace(/^/gm, ',,')),
    }),
  )('reads %s like a clean file', (_, bytes) => {
    expect(importRequirements([{ name: 'flows.csv', bytes }])).toEqual(expected);
  });

  it('says when it falls back on a Windows code page', () => {
    const { requirements, warnings } = importRequirements([{ name: 'flows.csv', bytes: Buffer.from(CLEAN, 'latin1') }]);
    expect(requirements).toEqual(expected.requirements);
    expect(warnings).toEqual([expect.stringMatching(/row 2: .*windows-1252.*"Mémoire"/)]);
  });

  it.each([
    ['', 'the file is empty'],
    ['Note: soon\nwho,what\na,b', 'no table is recognised'],
    [HEADER.join(), 'no table gives a bandwidth'],
    [`${CLEAN}"a,b,1\nc,d,2`, 'row 4: a quotation mark'],
    ['\x89PNG\r\n\x1a\n\0\0\0\rIHDR', 'not a file that can be imported'],
    ['PK\x03\x04 cut short', 'cannot be opened as a workbook'],
  ])('refuses %j with the cause', (text, cause) => {
    expect(problemsOf(text)).toEqual([expect.stringContaining(cause)]);
  });

  it('reads back any list that a CSV writer wrote', () => {
    const name = fc.stringMatching(/^[a-z][a-z0-9,;"é名 ]{0,8}[a-z]$/);
    const rows = fc.array(fc.tuple(name, name, fc.integer({ min: 1, max: 1e7 })), { minLength: 1, maxLength: 20 });
    const style = fc.record({
      delimiter: fc.constantFrom(',', ';', '\t'),
      newline: fc.constantFrom('\n', '\r\n'),
      quotes: fc.boolean(),
    });
    fc.assert(
      fc.property(rows, style, (drawn, config) => {
        const data = drawn.map(([a, b, value], at) =>
          [`s${at}${a}`, `d${at}${b}`].map((text) => text.replace(/ +/g, ' ')).concat(String(value / 16)),
        );
        const { flows } = importText(Papa.unparse([HEADER, ['a', 'b', '0.5'], ...data], config), {
          several: { '*': 'one' },
        });
        expect(flows.slice(1).map((flow) => [flow.source, flow.destination, String(flow.bandwidthMBps)])).toEqual(data);
      }),
      { seed: 1, numRuns: 200 },
    );
  });

  it('answers any jumble of cells with requirements or with problems that name the file', () => {
    const cell = fc.oneof(
      fc.constantFrom(
        '',
        'a',
        'b',
        'R',
        'W',
        '1',
        '-1',
        '1e400',
        '1e-400',
        '1,5',
        'Total',
        'all',
        'a -> b',
        '"',
        '#',
        '__proto__',
      ),
      fc.string({ maxLength: 5 }),
    );
    const header = fc.constantFrom(
      'src,dst,bw_MBps,mode',
      'src,dst,latency_ns',
      'Bandwidth [MB/s]\nMaster,R/W,a,b',
      'Latency [ns]\nMaster,R/W,a,b',
      'Path,Limit [ns]',
      'Core 1,Core 2,Limit [ns]',
      'Core,Row,Column,Width [mm]',
      'Notes',
    );
    const line = fc.oneof(header, fc.array(cell, { maxLength: 5 }).map(String), fc.constant('a,b,1,all'));
    fc.assert(
      fc.property(fc.array(line, { maxLength: 12 }), (lines) => {
        for (const problem of problemsOf(lines.join('\n'))) expect(problem).toMatch(/^flows\.csv[,:] /);
      }),
      { seed: 1, numRuns: 1000 },
    );
  });
});

describe('workbooks', () => {
  it.each(['xlsx', 'xlsm', 'xls', 'ods'] as const)('reads %s like a CSV file', (type) => {
    expect(importRequirements([workbookFile({ Flows: ROWS }, type)])).toEqual(expected);
  });

  it('takes stored values, not rounded ones, and the unit of a number format', () => {
    const rows = [
      HEADER,
      ['a', 'b', { t: 'n', v: 1.26, z: '0.0', f: '0.63*2' }],
      ['b', 'c', { t: 'n', v: 80, z: '0 "Mb/s"' }],
    ];
    const { flows } = importRequirements([workbookFile({ Flows: rows })]).requirements;
    expect(flows.map(({ bandwidthMBps }) => bandwidthMBps)).toEqual([1.26, 10]);
  });

  it('names the sheet and cell of an error, a date, a scaled number and a formula with no value', () => {
    const cells = [
      { t: 'e', v: 0x07 },
      { t: 'n', v: 45413, z: 'd-mmm' },
      { t: 'n', v: 5e6, z: '0,,' },
      { t: 'z', f: 'A1*2' },
    ];
    expect(problemsOf([workbookFile({ Flows: [HEADER, ...cells.map((cell) => ['a', 'b', cell])] })])).toEqual([
      'soc.xlsx, sheet Flows, cell C2: the cell holds the error #DIV/0!.',
      'soc.xlsx, sheet Flows, cell C3: the spreadsheet has made this a date, "1-May".',
      'soc.xlsx, sheet Flows, cell C4: the cell holds 5000000 but shows 5. Give it a plain number format.',
      'soc.xlsx, sheet Flows, cell C5: the cell holds a formula with no stored value.',
    ]);
  });

  it('lets a merged cell speak for each of its rows', () => {
    const sheet = utils.aoa_to_sheet([HEADER, ['cpu', 'ddr', 1], [null, 'rom', 2]]);
    sheet['!merges'] = [utils.decode_range('A2:A3')];
    expect(importRequirements([workbookFile({ sheet })]).requirements.flows[1].source).toBe('cpu');
  });

  it('reports hidden rows and sheets that it cannot read, and keeps notes', () => {
    const Flows = { ...utils.aoa_to_sheet(ROWS), '!rows': [{}, { hidden: true }] };
    const { requirements, warnings } = importRequirements([
      workbookFile({ Flows, Budget: [['mask', 3]], Notes: [['Draft']] }),
    ]);
    expect(requirements.notes).toEqual(['Draft']);
    expect(warnings).toEqual([
      expect.stringContaining('sheet Flows, row 2: the row is hidden'),
      expect.stringContaining('sheet Budget: no table is recognised'),
    ]);
  });
});

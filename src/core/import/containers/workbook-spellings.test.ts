// What other programs write, and SheetJS by itself would misread.

import { CFB, utils } from '@e965/xlsx';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { Findings } from '../findings.ts';
import { workbookFile } from '../testing/sample-files.ts';
import { workbook } from './workbook.ts';

function read(bytes) {
  const findings = new Findings();
  const sheets = workbook.read('f', bytes, findings, {});
  const cells = Object.fromEntries(
    sheets.flatMap(({ name, rows }) =>
      rows.flatMap(({ index: r, cells }) =>
        [...cells].map(([c, cell]) => [name + '!' + utils.encode_cell({ r, c }), cell]),
      ),
    ),
  );
  return { cells, warnings: findings.list('warning').map(({ place }) => place) };
}

function edited(type, edits, firstParts = {}) {
  const parts = unzipSync(workbookFile({ S: [[1]] }, type).bytes);
  for (const [name, edit] of Object.entries<(xml) => string>(edits))
    parts[name] = strToU8(edit(strFromU8(parts[name])));
  return read(zipSync({ ...firstParts, ...parts }));
}

/** Changes the first BIFF record of this type that `change` accepts. */
function editedXls(sheets, type, change) {
  const file = CFB.read(workbookFile(sheets, 'xls').bytes, { type: 'array' });
  const stream = CFB.find(file, 'Workbook');
  const bytes = (stream.content = Buffer.from(stream.content));
  for (let at = 0; at + 4 <= bytes.length; at += 4 + bytes.readUInt16LE(at + 2))
    if (bytes.readUInt16LE(at) === type && change(bytes.subarray(at + 4))) break;
  return read(new Uint8Array(CFB.write(file, { type: 'array' })));
}

describe('an ods file', () => {
  const STYLES = `<number:number-style style:name="N9"><number:number number:decimal-places="0" number:min-integer-digits="1"/><number:text> GB/s</number:text></number:number-style><style:style style:name="giga" style:family="table-cell" style:data-style-name="N9"/>`;
  const withTables = (tables, firstParts?) =>
    edited(
      'ods',
      {
        'content.xml': (xml) =>
          xml.replace(/<table:table [^]*<\/table:table>/, tables).replace('</office:automatic-styles>', `${STYLES}$&`),
      },
      firstParts,
    );
  const table = (content) => `<table:table table:name="S">${content}</table:table>`;
  const row = (content, attributes = '') => `<table:table-row${attributes}>${content}</table:table-row>`;
  const FIVE = '<table:table-cell office:value-type="float" office:value="5"><text:p>5</text:p></table:table-cell>';

  it('keeps values that have no text, and rows that have no cells', () => {
    const name =
      '<table:table-cell office:value-type="string" office:string-value="a" table:number-columns-repeated="2"/>';
    const figure = '<table:table-cell office:value-type="float" office:value="5"/>';
    const { cells } = withTables(
      table(row(FIVE) + '<table:table-row table:number-rows-repeated="2"/>' + row(name + figure)),
    );
    expect(cells).toMatchObject({ 'S!A4': { text: 'a' }, 'S!B4': { text: 'a' }, 'S!C4': { number: 5 } });
  });

  it('shows the unit in the format of a whole column or row', () => {
    const columns = '<table:table-column/><table:table-column table:default-cell-style-name="giga"/>';
    const { cells } = withTables(
      table(columns + row(FIVE + FIVE) + row(FIVE, ' table:default-cell-style-name="giga"')),
    );
    expect(['S!A1', 'S!B1', 'S!A2'].map((place) => cells[place].text)).toEqual(['5', '5 GB/s', '5 GB/s']);
  });

  it("reports a hidden row on its own sheet, after a chart's table and an empty one", () => {
    const chart = { 'Object 1/content.xml': strToU8(table(row(FIVE))) };
    const { warnings } = withTables(
      '<table:table table:name="E"/>' + table(row(FIVE, ' table:visibility="collapse"')),
      chart,
    );
    expect(warnings).toMatchObject([{ sheet: 'S', row: 0 }]);
  });
});

describe('an xlsx file', () => {
  const withRows = (rows, edits = {}) =>
    edited('xlsx', { ...edits, 'xl/worksheets/sheet1.xml': (xml) => xml.replace(/<row [^]*<\/row>/, rows) }).cells;

  it('keeps a cell with no address in its place after an empty one', () => {
    expect(Object.keys(withRows('<row r="2"></row><row><c r="B3"/><c><v>5</v></c></row>'))).toEqual(['S!C3']);
  });

  it('has a fault in each cell of an array formula that was never calculated', () => {
    const cells = withRows('<row r="1"><c r="A1"><f t="array" ref="A1:B1">C1:D1</f></c><c r="B1"><v></v></c></row>');
    expect([cells['S!A1'].fault, cells['S!B1'].fault]).toEqual(Array(2).fill('holds a formula with no stored value'));
  });

  it('shows a date in a built-in Chinese format as a date', () => {
    const styles = { 'xl/styles.xml': (xml) => xml.replace(/(<cellXfs[^>]*><xf numFmtId=")0/, '$158') };
    expect(withRows('<row r="1"><c r="A1" s="0"><v>45293</v></c></row>', styles)['S!A1']).toMatchObject({
      text: '1/2/24',
      isDate: true,
    });
  });
});

describe('an xls file', () => {
  const [XF, BOF, WORKSHEET, CHART] = [0xe0, 0x809, 0x10, 0x20];

  it('shows a date in a built-in Chinese format as a date', () => {
    const { cells } = editedXls({ S: [[45293]] }, XF, (record) => void record.writeUInt16LE(58, 2));
    expect(cells['S!A1']).toMatchObject({ text: '1/2/24', isDate: true });
  });

  it('gives no figures from a chart sheet', () => {
    const toChart = (record) => record.readUInt16LE(2) === WORKSHEET && record.writeUInt16LE(CHART, 2);
    expect(Object.keys(editedXls({ Chart: [[1]], S: [[2]] }, BOF, toChart).cells)).toEqual(['S!A1']);
  });
});

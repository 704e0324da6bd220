import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { utils, write } from '@e965/xlsx';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { printTable } from './table.ts';

const SHEET = 'xl/worksheets/sheet1.xml';

function flowRows(count: number, cores = 1000): (string | number)[][] {
  const rows = Array.from({ length: count }, (_, at) => [
    `master${at % cores}`,
    `slave${Math.floor(at / cores)}`,
    1 + (at % 977) / 8,
    100 + (at % 400),
  ]);
  return [['Source', 'Destination', 'Bandwidth [MB/s]', 'Latency [ns]'], ...rows];
}

const csv = (rows: (string | number)[][]): string => rows.join('\n');

function xlsx(rows: (string | number)[][]): Uint8Array {
  const book = utils.book_new(utils.aoa_to_sheet(rows, { dense: true }), 'Flows');
  return write(book, { type: 'buffer', bookType: 'xlsx', compression: true, bookSST: true }) as Uint8Array;
}

function alteredXlsx(change: (xml: string) => string): Uint8Array {
  const parts = unzipSync(xlsx(flowRows(10)));
  return zipSync({ ...parts, [SHEET]: strToU8(change(strFromU8(parts[SHEET]))) }, { level: 1 });
}

function withRows(count: number, cell: string): Uint8Array {
  const rows = Array.from({ length: count }, (_, at) => `<row r="${at + 20}"><c r="A${at + 20}"${cell}</row>`);
  return alteredXlsx((xml) =>
    xml.replace('A1:D11', 'A1:D1048576').replace('</sheetData>', `${rows.join('')}</sheetData>`),
  );
}

const FILES: Record<string, () => string | Uint8Array> = {
  'CSV, 10,000 flows': () => csv(flowRows(10_000)),
  'CSV, 100,000 flows': () => csv(flowRows(100_000)),
  'CSV, 500,000 flows': () => csv(flowRows(500_000)),
  'xlsx, 10,000 flows': () => xlsx(flowRows(10_000)),
  'xlsx, 100,000 flows': () => xlsx(flowRows(100_000)),
  'CSV, 510,000 flows': () => csv(flowRows(510_000)),
  'CSV, 600,000 flows': () => csv(flowRows(600_000)),
  'CSV, 5,000 cores in 400,000 flows': () => csv(flowRows(400_000, 5000)),
  'CSV, a matrix of a million flows': () =>
    `Bandwidth [MB/s]\n${csv(Array.from({ length: 1001 }, (_, row) => Array.from({ length: 1001 }, (_, column) => (row && column ? 5 : row + column ? `c${row + column}` : ''))))}`,
  'CSV, a million empty rows': () => `${csv(flowRows(10))}${'\n,,,'.repeat(1e6)}`,
  'xlsx, 5,000 cores in 100,000 flows': () => xlsx(flowRows(100_000, 5000)),
  'xlsx, a million empty rows': () => withRows(1e6, ' s="0"/>'),
  'xlsx, a million full rows': () => withRows(1e6, '><v>1</v></c>'),
  'xlsx that expands to 200 MB': () => alteredXlsx((xml) => xml + ' '.repeat(2e8)),
  'xlsx with XML entities': () =>
    alteredXlsx((xml) => xml.replace('<worksheet', '<!DOCTYPE w [<!ENTITY a "b">]><worksheet')),
};

export function benchImport(): void {
  const folder = mkdtempSync(join(tmpdir(), 'meshwright-'));
  try {
    const rows = Object.entries(FILES).map(([name, make]) => {
      writeFileSync(join(folder, 'file'), make());
      const output = execFileSync(process.execPath, [join(import.meta.dirname, 'one-import.ts'), join(folder, 'file')]);
      return { File: name, ...(JSON.parse(String(output)) as Record<string, string | number>) };
    });
    printTable('Import, on one core', rows);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

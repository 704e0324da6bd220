// Noxim's traffic table: `src dst [pir [por [t_on [t_off [t_period]]]]]`, with `%` before a comment.

import { quote, type Findings } from '../findings.ts';
import { rowOf, type Row } from '../sheet.ts';
import type { TextContainer } from './container.ts';
import { ratesWhileOn, shareOn, type NoximEntry } from './noxim-rates.ts';
import { filledLines, sampleLines } from './sample-lines.ts';

/** Those of Noxim's own configurations: eight flits of 32 bits, at 1 GHz. */
const USUAL = { packetBytes: 32, clockMHz: 1000 };
/** -1 asks for Noxim's default. */
const NUMBER = /^((\d+\.?\d*|\.\d+)(e[-+]?\d+)?|-1)$/i;
const HEADINGS = ['Source', 'Destination', 'Bandwidth [MB/s]', 'Burst [bytes]'];
const DUTY = 'Duty cycle [%]';
const ROWS_NAMED = 3;

type Entry = NoximEntry & { row: number };

/** Only a file that names Noxim's columns is surely its table, whatever its separators and titles. */
function namesColumns(text: string): boolean {
  return /\b(dst|dest\w*)\W+pir\b/i.test(text.slice(0, 10_000));
}

function fieldsOf(line: string, isNamed: boolean): string[] {
  const content = line.replace(/\s%.*/, '').trim();
  if (!isNamed) return content.split(/\s+/);
  const bare = content.replace(/"|[\s,;]+$/g, '');
  const fields = bare.split(/\s*[;|]\s*|,?\s+/);
  return fields.length > 1 ? fields.map((field) => field.replace(',', '.')) : bare.split(',');
}

function isEntry(fields: string[]): boolean {
  const areNodes = fields.slice(0, 2).every((field) => /^\d+$/.test(field));
  const areRates = fields.slice(2, 4).every((field) => Number(field) <= 1);
  return (
    fields.length >= 2 && fields.length <= 7 && fields.every((field) => NUMBER.test(field)) && areNodes && areRates
  );
}

export const noximTable: TextContainer = {
  formats: ['txt'],
  recognises(text) {
    const isNamed = namesColumns(text);
    const entries = sampleLines(text).map((line) => fieldsOf(line, isNamed));
    if (isNamed && entries.some(isEntry)) return true;
    if (entries.length === 0 || entries.filter(isEntry).length <= entries.length / 2) return false;
    if (/^%/m.test(text)) return true;
    // Without its comments, only the further columns tell it from a plain list of edges, and fractions from a matrix.
    const isSquare =
      entries.every(({ length }) => length === entries.length) &&
      Number(entries[0][0]) === 0 &&
      Number(entries[1]?.[1]) === 0;
    return !isSquare && entries.some((fields) => fields.length > 3 && isEntry(fields) && Number(fields[2]) % 1 > 0);
  },
  read(file, text, findings, choices) {
    const { packetBytes = USUAL.packetBytes, clockMHz = USUAL.clockMHz } = choices;
    if (choices.packetBytes === undefined) {
      findings.warning(
        { file },
        `Noxim's rates count packets, which are taken as ${packetBytes} bytes.`,
        'packetBytes',
      );
    }
    if (choices.clockMHz === undefined) {
      findings.warning({ file }, `Noxim's rates are per cycle, and the clock is taken as ${clockMHz} MHz.`, 'clockMHz');
    }
    const entries = entriesOf(file, text, findings);
    const rates = ratesWhileOn(entries);
    reportReadings(file, entries, findings);
    const hasWindows = entries.some((entry) => shareOn(entry) < 1);
    const rows = entries.map((entry, at): Row => {
      const [rate, share] = [rates[at], shareOn(entry)];
      const row = rowOf([String(entry.source), String(entry.destination), '?', String(packetBytes)], entry.row);
      const setFigure = (column: number, figure: number): void => {
        const number = Number(figure.toPrecision(12));
        row.cells.set(column, { text: String(number), number });
      };
      if (share === 0) setFigure(2, 0);
      else if (rate !== undefined) setFigure(2, rate * packetBytes * clockMHz);
      if (hasWindows) setFigure(HEADINGS.length, 100 * (share || 1));
      return row;
    });
    return [{ file, rows, implied: { headings: hasWindows ? [...HEADINGS, DUTY] : HEADINGS } }];
  },
};

function entriesOf(file: string, text: string, findings: Findings): Entry[] {
  const isNamed = namesColumns(text);
  const entries: Entry[] = [];
  for (const [line, row] of filledLines(text)) {
    const isTitle = isNamed && entries.length === 0 && !/^\W*\d+[\s,;|"]+\d/.test(line);
    if (isTitle || /^[\s"]*([%#]|[\s,;]*$)/.test(line)) continue;
    const fields = fieldsOf(line, isNamed);
    if (!isEntry(fields)) {
      findings.problem({ file, row }, `${quote(line.trim())} is not two node numbers and a rate from 0 to 1.`);
      continue;
    }
    const [source, destination] = fields.map(Number);
    const [rate, rateAfterPacket, on, off, period] = fields
      .slice(2)
      .map((field) => (field === '-1' ? undefined : Number(field)));
    if (off !== undefined && off <= (on ?? 0))
      findings.problem({ file, row }, `the flow goes off at cycle ${off}, which is not after it goes on.`);
    entries.push({ row, source, destination, rate, rateAfterPacket, on, off, period });
  }
  return entries;
}

function reportReadings(file: string, entries: Entry[], findings: Findings): void {
  const report = (reading: string, applies: (entry: Entry) => boolean): void => {
    const rows = entries.filter(applies).map(({ row }) => row + 1);
    const more = rows.length > ROWS_NAMED ? ` and ${rows.length - ROWS_NAMED} more` : '';
    const places = `${rows.length > 1 ? 'rows' : 'row'} ${rows.slice(0, ROWS_NAMED).join(', ')}${more}`;
    if (rows.length > 0) findings.warning({ file }, `${reading} (${places}).`);
  };
  report(
    'a flow that goes off and has no period is on once in a run, and is taken as always on',
    ({ off, period }) => off !== undefined && !period,
  );
  report(
    'a higher rate after a packet is counted into the bandwidth',
    ({ rate = 1, rateAfterPacket = 0 }) => rateAfterPacket > rate,
  );
  report('a window that holds no cycle gives no traffic', (entry) => shareOn(entry) === 0);
}

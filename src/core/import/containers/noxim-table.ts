// Noxim's traffic table: `src dst [pir [por [t_on [t_off [t_period]]]]]`, with `%` before a comment.

import { quote } from '../findings.ts';
import { rowOf, type Row } from '../sheet.ts';
import type { TextContainer } from './container.ts';
import { filledLines, sampleLines } from './sample-lines.ts';

/** Those of Noxim's own configurations: eight flits of 32 bits, at 1 GHz. */
const USUAL = { packetBytes: 32, clockMHz: 1000 };
const NUMBER = /^(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;
/** A flow that is on for more of its period than this counts as steady. */
const STEADY_SHARE = 0.99;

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
    const entries = sampleLines(text).map((line) => line.trim().split(/\s+/));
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
    const rows: Row[] = [];
    for (const [line, row] of filledLines(text)) {
      if (/^\s*[%#]/.test(line)) continue;
      const fields = line.trim().split(/\s+/);
      if (!isEntry(fields)) {
        findings.problem({ file, row }, `${quote(line.trim())} is not two node numbers and a rate from 0 to 1.`);
        continue;
      }
      const [rate, burstRate = rate, on = 0, off = Infinity, period = off] = fields.slice(2).map(Number);
      if (off - on < STEADY_SHARE * period) {
        findings.warning({ file, row }, 'the flow is on for only part of its period, and is taken as always on.');
      }
      if (burstRate > rate) findings.warning({ file, row, column: 3 }, 'the higher rate after a packet is not read.');
      const [source, destination] = fields.map((field) => String(Number(field)));
      const bandwidth = fields.length > 2 ? String(Number((rate * packetBytes * clockMHz).toPrecision(12))) : '?';
      const entry = rowOf([source, destination, bandwidth, String(packetBytes)], row);
      if (fields.length > 2) entry.cells.set(2, { text: bandwidth, number: Number(bandwidth) });
      rows.push(entry);
    }
    return [{ file, rows, implied: { headings: ['Source', 'Destination', 'Bandwidth [MB/s]', 'Burst [bytes]'] } }];
  },
};

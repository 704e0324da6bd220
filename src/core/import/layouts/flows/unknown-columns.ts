// The columns of a flow list that have no role. One that could change the traffic is asked about.

import type { Offer } from '../../choices.ts';
import { isFigure, type Cell } from '../../sheet.ts';
import { leaveOut, UNRECOGNISED } from '../../tables/table-columns.ts';
import type { TableReader } from '../../tables/table-reader.ts';
import { BANDWIDTH, BYTES, TIME } from '../../values/dimensions.ts';
import { figureHeading, sizeHeading } from '../../values/figure-headings.ts';
import type { Column } from '../../values/headings.ts';
import { isTotal, kindIn, looksLikeMode, wordsOf } from '../vocabulary.ts';
import { isSwitchWord, saysOff } from './switches.ts';

const PROSE = 'notes?|comments?|remarks?|description|desc|purpose|owner|author';
const FLAGS = 'secure|cacheable|reviewed|checked';
const LABELS =
  'date|rev(ision)?|version|ref(erence)?|ticket|id|index|idx|name|label|tag|title|address|addr|offset|domain|protocol';
const COSTS = 'area|power|energy|voltage|price|cost|hops|distance|slack';
/** What an English heading is about stands at its end. */
const HARMLESS = new RegExp(
  [
    `(^| )(${PROSE}|${FLAGS}|${LABELS}|${COSTS})( (mw|w|mm2|um2|mm|v|hex))?$`,
    '^(measured|observed|simulated|achieved) ',
    '^(row|line|item|seq|flow|connection)( (no|nr|number))?$',
    '^(max )?((wr|write) (ot|outstanding)|outstanding writes)$',
  ].join('|'),
);
/** Whatever stands under these, it switches nothing. */
const INERT = new RegExp(`(^| )(${PROSE}|${FLAGS})$`);
const REVIEW_STATE =
  /^(draft|final|approved|reviewed|confirmed|estimated?|measured|preliminary|tbc|new|done|ok|open|agreed)$/i;
const OF_MODES = /\b(phase|state|workload|profile|case|config(uration)?|application|app|scene|opp)$/;

/** A column under this heading says nothing of the traffic. */
export function isHarmless(heading: string): boolean {
  return HARMLESS.test(wordsOf(heading.replace(/[([（].*$/, ''))) || isTotal(heading);
}

export function holdsNumbers(table: TableReader, column: Column): boolean {
  const cells = table.sample(column);
  const isNumber = (cell: Cell): boolean =>
    isFigure(cell) || /^[x×] ?\d|^[\d.]+ ?([x×]|[:/x×] ?[\d.]+)$/i.test(cell.text);
  return cells.length > 0 && cells.filter(isNumber).length >= cells.length / 2;
}

/** `identity` are the columns that tell one flow from another. */
export function reportUnknownColumns(
  table: TableReader,
  columns: Column[],
  identity: Column[],
  hasModes: boolean,
): void {
  const harmless = columns.filter((column) => {
    const question = questionOn(table, column, identity, hasModes);
    if (!question) return true;
    const offers = [table.offer(column, 'ignore', 'it does not bear on the traffic'), ...question.offers];
    const message = `the column ${table.heading(column)} ${question.holds}, which could change the traffic. Give it a role, or leave it out.`;
    table.problem(table.header, column, message, { offers });
    return false;
  });
  leaveOut(table, harmless, UNRECOGNISED);
}

function questionOn(
  table: TableReader,
  column: Column,
  identity: Column[],
  hasModes: boolean,
): { holds: string; offers: Offer[] } | undefined {
  const heading = table.header.cells.get(column.index)?.text ?? '';
  const texts = table.sample(column).map(({ text }) => text);
  if (texts.length === 0 || INERT.test(wordsOf(heading))) return undefined;
  const asMode = table.offer(column, 'mode', 'it names the use case');
  const asSwitch = table.offer(column, 'enabled', 'a row that says no is left out');
  const areBits = texts.includes('0') && !isHarmless(heading);
  if (texts.every(isSwitchWord) ? areBits || texts.some((text) => !/^\d$/.test(text)) : texts.some(saysOff)) {
    const others = [
      table.offer(column, 'disabled', 'one that says yes is'),
      table.offer(column, 'in-mode', 'it marks the rows of a use case'),
    ];
    return { holds: 'says yes or no', offers: [asSwitch, ...others] };
  }
  const accesses = texts.filter((text) => (kindIn(text) ?? 'stream') !== 'stream');
  if (accesses.length >= texts.length / 2 && !identity.some(({ role }) => role === 'kind')) {
    return { holds: 'names reads and writes', offers: [table.offer(column, 'kind', 'it gives the kind')] };
  }
  if (isHarmless(heading)) return undefined;
  if (/^status$/i.test(heading) && new Set(texts).size > 1 && !texts.every((text) => REVIEW_STATE.test(text))) {
    return { holds: 'may switch rows off', offers: [asSwitch] };
  }
  const mayBeModes = !hasModes && OF_MODES.test(wordsOf(heading));
  if (holdsNumbers(table, column))
    return { holds: 'holds numbers', offers: mayBeModes ? [asMode] : offersForNumbers(table, column, heading, texts) };
  if (texts.every((text) => BANDWIDTH.unit(text) ?? TIME.unit(text))) {
    return { holds: 'holds units', offers: [table.offer(column, 'unit', "they are the units of the rows' figures")] };
  }
  const isOfModes = mayBeModes || (!hasModes && (texts.every(looksLikeMode) || partsLikeRows(table, column, identity)));
  return isOfModes && new Set(texts).size > 1 ? { holds: 'may name use cases', offers: [asMode] } : undefined;
}

function offersForNumbers(table: TableReader, column: Column, heading: string, texts: string[]): Offer[] {
  const inCells = [TIME, BANDWIDTH].find((one) => texts.some((text) => one.unit(/\d ?(\D+)$/.exec(text)?.[1] ?? '')));
  const dimension =
    figureHeading(heading).dimension ?? inCells ?? (/\brtt\b|round.trip/i.test(heading) ? TIME : undefined);
  if (dimension === TIME) return [table.offer(column, 'latency', 'it is the latency limit')];
  if (dimension === BANDWIDTH) {
    return [table.offer(column, 'bandwidth', 'it is the bandwidth'), table.offer(column, 'peak', 'it is the peak')];
  }
  if ([heading, ...texts].some((text) => text.includes('%'))) {
    return [
      table.offer(column, 'duty', 'the flow runs for that share of the time'),
      table.offer(column, 'margin', 'that share is added'),
    ];
  }
  if (sizeHeading(heading).dimension)
    return [table.offer(column, 'burst', `it is the size of a packet in ${BYTES.base}`)];
  return [
    table.offer(column, 'factor', 'it multiplies the bandwidth'),
    table.offer(column, 'instances', 'it counts copies of the core'),
  ];
}

/** Rows that are one flow but for this column would be added up. */
function partsLikeRows(table: TableReader, column: Column, identity: Column[]): boolean {
  const seen = new Map<string, string | undefined>();
  return table.rows.slice(0, 5000).some((row) => {
    const key = identity.map((one) => table.text(row, one)).join('\n');
    const text = table.text(row, column);
    if (!seen.has(key)) seen.set(key, text);
    return seen.get(key) !== text;
  });
}

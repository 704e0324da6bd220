import { SERVICE_LEVELS, type ServiceLevel } from '../../../model/requirements.ts';
import type { Row } from '../../sheet.ts';
import type { TableReader } from '../../tables/table-reader.ts';
import type { Column } from '../../values/headings.ts';

const WORDS: Record<ServiceLevel, string[]> = {
  signalling: ['signalling', 'signaling', 'critical', 'highest', 'urgent', 'veryhigh', 'top'],
  'real-time': ['realtime', 'rt', 'high', 'hi', 'h', 'isochronous', 'lowlatency'],
  'read-write': ['readwrite', 'rdwr', 'medium', 'med', 'mid', 'm', 'normal', 'default'],
  'block-transfer': ['blocktransfer', 'block', 'low', 'lo', 'l', 'lowest', 'besteffort', 'be', 'bulk', 'background'],
};
const NUMBERED = /^p?(\d+)$/i;
/** As in `Priority (0 = highest)`. */
const HINT = /\b(\d+) ?(?:=|is|:)? ?(high|top|low)|\b(high|top|low)\w* ?(?:=|is|:)? ?(\d+)/i;

/** Reads a column of service levels, or of priorities in words or numbers. */
export function serviceLevels(table: TableReader, column: Column | undefined): (row: Row) => ServiceLevel | undefined {
  if (!column) return () => undefined;
  const numberOf = (row: Row): number => Number(NUMBERED.exec(table.text(row, column) ?? '')?.[1]);
  const numbers = [...new Set(table.rows.map(numberOf))].filter(Number.isFinite).sort((a, b) => a - b);
  const urgent = hintedEnd(table.header.cells.get(column.index)?.text ?? '') ?? table.context.answers.choices.urgent;
  if (numbers.length > 1 && !urgent) {
    const message = 'the numbers do not say which end is urgent, so their flows all share one service level.';
    table.warning(table.header, column, message, 'urgent');
  }
  if (urgent && numbers.length > SERVICE_LEVELS.length) {
    table.warning(table.header, column, `${numbers.length} priorities share the four service levels, in their order.`);
  }
  const ranks = new Map((urgent === 'high' ? numbers.toReversed() : numbers).map((number, rank) => [number, rank]));
  const levels = numbers.length < SERVICE_LEVELS.length ? SERVICE_LEVELS.slice(1) : SERVICE_LEVELS;
  return (row) => {
    const rank = ranks.get(numberOf(row));
    if (rank === undefined) return table.choice(row, column, WORDS);
    if (!urgent || numbers.length === 1) return undefined;
    return levels[Math.floor(rank * Math.min(1, levels.length / numbers.length))];
  };
}

function hintedEnd(heading: string): 'low' | 'high' | undefined {
  const hint = HINT.exec(heading);
  if (!hint) return undefined;
  const [number, word] = hint.at(1) ? [hint[1], hint[2]] : [hint[4], hint[3]];
  return Number(number) <= 1 === (word.toLowerCase() === 'low') ? 'high' : 'low';
}

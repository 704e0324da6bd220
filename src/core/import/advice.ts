// A finding as the command line prints it, with the flags that answer it. The app has fields and buttons instead.

import type { ImportChoices, Offer, Question } from './choices.ts';
import { describeFinding, type Finding } from './findings.ts';

const ADVICE: Record<Question, string> = {
  bandwidthUnit: 'Or pass --unit MB/s, or --unit Mb/s.',
  timeUnit: 'Or pass --unit ns.',
  clockMHz: 'Give the clock with --clock.',
  packetBytes: "Give a packet's size with --packet-bytes.",
  bandwidthMBps: 'Or give one for all such flows with --bandwidth.',
  decimal: 'Or pass --decimal point, or --decimal comma.',
  encoding: 'Or name its code page with --encoding.',
  urgent: 'Pass --urgent low, or --urgent high, to use them.',
};
const FLAGS: Record<Offer['choice'], string> = {
  columns: '--column',
  columnsAre: '--columns-are',
  several: '--several',
  fill: '--fill',
  sheets: '--sheet',
};

const FURTHER: Partial<Record<Offer['choice'], string>> = {
  columns: '`meshwright list` names all roles.',
  several: 'Without the name, the flag answers for all.',
};

/** With its place, and the flags that would settle it. */
export function withAdvice(finding: Finding): string {
  const { asks, offers = [] } = finding;
  const flags = offers.map((offer) => `${flagOf(offer)} if ${offer.label}`);
  const advice = flags.length > 0 ? `Pass ${flags.join(', or ')}.` : asks && ADVICE[asks];
  const forAll = finding.severity === 'problem' && FURTHER[offers.at(0)?.choice ?? 'fill'];
  return [describeFinding(finding), advice, forAll].filter(Boolean).join(' ');
}

function flagOf({ choice, key, value }: Omit<Offer, 'label'>): string {
  if (choice === 'fill' && key === 'target') return `--target ${shellWord(value)}`;
  return `${FLAGS[choice]} ${shellWord(key === undefined || key === '*' ? value : `${key}=${value}`)}`;
}

/** The answers as the flags that give them. Corrections of tables and cells are only counted. */
export function describeChoices(choices: ImportChoices): string[] {
  const { unit, clockMHz, packetBytes, bandwidthMBps, decimal, encoding, urgent, columnsAre, cells, tables } = choices;
  const bandwidth = bandwidthMBps && `${bandwidthMBps}MB/s`;
  const plain = {
    unit,
    clock: clockMHz,
    'packet-bytes': packetBytes,
    bandwidth,
    decimal,
    encoding,
    urgent,
    'columns-are': columnsAre,
  };
  return [
    ...Object.entries(plain).flatMap(([flag, value]) => (value ? `--${flag} ${shellWord(String(value))}` : [])),
    ...(['columns', 'several', 'fill', 'sheets'] as const).flatMap((choice) =>
      Object.entries<string>(choices[choice] ?? {}).map(([key, value]) => flagOf({ choice, key, value })),
    ),
    ...Object.entries({ cell: cells?.length, table: tables?.length }).flatMap(([noun, count]) =>
      count ? `${count} corrected ${noun}${count > 1 ? 's' : ''}` : [],
    ),
  ];
}

/** Advice gets pasted into a shell, where a heading must stay text. */
function shellWord(text: string): string {
  if (/^[\w./,=-]+$/.test(text) && !text.includes('=')) return text;
  return /["$`\\!]/.test(text) ? `'${text.replaceAll("'", `'\\''`)}'` : `"${text}"`;
}

// A packet trace: CSV with the columns cycle, source, destination and flits, and perhaps level. Nodes go by number.

import Papa from 'papaparse';
import { InputError } from '../../model/input-error.ts';
import { DEFAULT_SERVICE_LEVEL, SERVICE_LEVELS, type ServiceLevel } from '../../model/requirements.ts';
import type { Stream, TracedPacket } from '../scenario.ts';

const REQUIRED = ['cycle', 'source', 'destination', 'flits'] as const;
const MOST_PROBLEMS = 20;
/** Beyond this, a double could no longer hold both the cycle and a packet's place within it. */
const LAST_CYCLE = 2 ** 36;
const PLACES_PER_CYCLE = 2 ** 16;

export interface TraceFile {
  name: string;
  text: string;
}

interface Row extends Record<(typeof REQUIRED)[number], number> {
  level: ServiceLevel;
}

/** One stream for each source, destination and level. Packets of one cycle leave their source in the file's order. */
export function traceStreams(file: TraceFile, nodeCount: number): Stream[] {
  const streams = new Map<string, Stream & { arrivals: { packets: TracedPacket[] } }>();
  const latest = new Map<number, { cycle: number; place: number }>();
  for (const { cycle, source, destination, flits, level } of readRows(file, nodeCount).sort(
    (a, b) => a.cycle - b.cycle,
  )) {
    const key = `${source}/${destination}/${level}`;
    const stream = streams.get(key) ?? {
      source,
      destinations: { values: [destination] },
      flits: { values: [flits] },
      serviceLevel: level,
      arrivals: { process: 'trace', packets: [] },
    };
    streams.set(key, stream);
    const before = latest.get(source);
    const place = before?.cycle === cycle ? Math.min(before.place + 1, PLACES_PER_CYCLE - 1) : 0;
    latest.set(source, { cycle, place });
    stream.arrivals.packets.push({ cycle: cycle + place / PLACES_PER_CYCLE, flits });
  }
  return [...streams.values()];
}

function readRows({ name, text }: TraceFile, nodeCount: number): Row[] {
  const lines = text
    .replace(/^\uFEFF/, '')
    .split(/\r\n|\r|\n/)
    .map((content, at) => ({ content, line: at + 1 }))
    .filter(({ content }) => !/^([\s,;]*$|\s*#)/.test(content));
  // A title may stand above the header, but no figures may.
  const headerAt = lines.findIndex(({ content }) => /cycle.*source|source.*cycle|^[\s"]*\d/i.test(content));
  lines.splice(0, Math.max(0, headerAt));
  const delimiter = /[,;\t]/.exec(lines[0]?.content ?? '')?.[0] ?? ',';
  const cellsOf = (content: string): string[] =>
    (content.includes('"') ? Papa.parse<string[]>(content, { delimiter }).data[0] : content.split(delimiter)).map(
      (cell) => cell.trim(),
    );
  const header = cellsOf(lines[0]?.content ?? '').map((cell) => cell.toLowerCase());
  const known: string[] = [...REQUIRED, 'level'];
  const stranger = header.find((cell, at) => cell !== '' && (!known.includes(cell) || header.indexOf(cell) < at));
  if (stranger !== undefined || REQUIRED.some((column) => !header.includes(column))) {
    const found = stranger === undefined ? '' : ` "${stranger}" is not one of those, or stands twice.`;
    throw new InputError(
      `${name}, line ${lines[0]?.line ?? 1}: a trace starts with the header ${REQUIRED.join(',')}, and may add level.${found}`,
    );
  }
  const ranges = {
    cycle: [0, LAST_CYCLE],
    source: [0, nodeCount - 1],
    destination: [0, nodeCount - 1],
    flits: [1, 65_536],
  };
  const problems: string[] = [];
  const rows = lines.slice(1).map(({ content, line }): Row => {
    const cells = cellsOf(content);
    const report = (cause: string): void => void problems.push(`${name}, line ${line}: ${cause}.`);
    if (cells.some((cell, at) => cell !== '' && !header[at])) report('it has a value under no header');
    const whole = (column: keyof typeof ranges): number => {
      const cell = cells[header.indexOf(column)] ?? '';
      const [least, most] = ranges[column];
      const value = /^\d+$/.test(cell) ? Number(cell) : -1;
      if (value < least || value > most) report(`${column} is "${cell}", not a whole number from ${least} to ${most}`);
      return value;
    };
    const named = cells[header.indexOf('level')] || DEFAULT_SERVICE_LEVEL;
    const level = SERVICE_LEVELS.find((candidate) => candidate === named.toLowerCase());
    if (!level) report(`level is "${named}", not one of ${SERVICE_LEVELS.join(', ')}`);
    const [cycle, source, destination, flits] = REQUIRED.map(whole);
    return { cycle, source, destination, flits, level: level ?? DEFAULT_SERVICE_LEVEL };
  });
  if (problems.length > MOST_PROBLEMS) {
    problems.splice(MOST_PROBLEMS, Infinity, `${name}: and ${problems.length - MOST_PROBLEMS} more problems.`);
  }
  if (problems.length > 0) throw new InputError(problems);
  return rows;
}

import type { Core, Flow } from '../model/requirements.ts';
import { checkLimit } from './limits.ts';
import type { Place } from './sheet.ts';

export const EVERY_MODE = /^(all|all modes|\*)$/i;

/** A name as typed, and where. */
export interface Named {
  name: string;
  place: Place;
  /** Its outer spaces, where they are not the habit of its column. */
  padding?: string;
}

/** The first of each spelling. */
export class Mentions {
  readonly all: Named[] = [];
  private readonly spellings = new Set<string>();
  private readonly names = new Set<string>();

  add(named: Named): void {
    const spelling = named.padding === undefined ? named.name : `${named.name}\n${named.padding}`;
    if (this.spellings.has(spelling)) return;
    this.spellings.add(spelling);
    this.all.push(named);
    checkLimit('cores', this.names.add(named.name.toLowerCase()).size, named.place);
  }
}

interface PairStatement {
  place: Place;
  /** Where the data starts. */
  source: string;
  destination: string;
  /** Absent where the table names none. */
  mode?: string;
}

export interface TrafficStatement extends PairStatement {
  flow: Omit<Flow, 'source' | 'destination' | 'mode'>;
  /** The name of the sheet or file, which serves as the mode where several hold traffic and name none. */
  sheetLabel: string;
  /** Those that `destination` lists, if it is a list. */
  receivers?: string[];
}

/** A limit that stands apart from its traffic. It binds every kind and mode that it does not narrow down. */
export interface LimitStatement extends PairStatement {
  kind?: Flow['kind'];
  /** `source` is a master, so the limit also binds its reads, whose data comes the other way. */
  bindsReads?: boolean;
  latencyNs: number;
  percentile?: number;
}

/** Traffic that lacks only its bandwidth. `table` is where to ask for it. */
export interface ConnectionStatement extends Omit<TrafficStatement, 'flow'> {
  flow: Omit<TrafficStatement['flow'], 'bandwidthMBps'>;
  table: Place;
}

export interface ChainStatement {
  place: Place;
  path: Named[];
  latencyNs: number;
}

/** What the tables say, each fact with its cell, before any is checked against another. */
export interface Statements {
  /** The cores of traffic tables, whether they have traffic or not. */
  mentions: Mentions;
  traffic: TrafficStatement[];
  connections: ConnectionStatement[];
  limits: LimitStatement[];
  chains: ChainStatement[];
  cores: { core: Core; place: Place }[];
  /** Those of numbered tables, whose order holds. */
  numberedCores: Named[];
  modes: Named[];
  notes: string[];
}

export function noStatements(): Statements {
  return {
    mentions: new Mentions(),
    traffic: [],
    connections: [],
    limits: [],
    chains: [],
    cores: [],
    numberedCores: [],
    modes: [],
    notes: [],
  };
}

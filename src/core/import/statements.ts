import type { Core, Flow } from '../model/requirements.ts';
import type { Place } from './sheet.ts';

/** A name as typed, and where. */
export interface Named {
  name: string;
  place: Place;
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
}

/** A limit that stands apart from its traffic. It binds every kind and mode that it does not narrow down. */
export interface LimitStatement extends PairStatement {
  kind?: Flow['kind'];
  latencyNs: number;
  percentile?: number;
}

export interface ChainStatement {
  place: Place;
  path: Named[];
  latencyNs: number;
}

/** What the tables say, each fact with its cell, before any is checked against another. */
export interface Statements {
  /** The cores of traffic tables, whether they have traffic or not. */
  mentions: Named[];
  traffic: TrafficStatement[];
  limits: LimitStatement[];
  chains: ChainStatement[];
  cores: { core: Core; place: Place }[];
  notes: string[];
}

export function noStatements(): Statements {
  return { mentions: [], traffic: [], limits: [], chains: [], cores: [], notes: [] };
}

import { experimentSchema, SOURCES, type Experiment, type ExperimentInput } from '../../core/model/experiment.ts';
import { formatMesh } from '../../core/model/mesh.ts';
import { SERVICE_LEVELS } from '../../core/model/requirements.ts';
import { DEFAULT_SEED, FLOW_CONTROLS } from '../../core/model/settings.ts';
import { ROUTING_METHODS, SELECTION_FUNCTIONS } from '../../core/route/registry.ts';
import {
  asMesh,
  asMix,
  asPacketLengths,
  asRegions,
  asText,
  asTiles,
  type Notation,
} from '../../core/model/notations.ts';

export type FieldName = Exclude<keyof Experiment, 'detail'> | 'seed' | 'rate';
/** The form as it is typed. An empty field asks for the default. */
export type Draft = Record<FieldName, string>;
/** What drives the network: a pattern over all rates or at one, a trace, or a mode of a design. */
export type Load = 'sweep' | 'rate' | 'trace' | 'design';
export type Group = 'common' | 'Traffic' | 'Routers and links' | 'Energy' | 'Run length and seed';

export interface Field {
  label: string;
  group: Group;
  unit?: string;
  hint?: string;
  /** What an empty field stands for, where the schema has no default that reads well. */
  fallback?: string;
  /** A number, if absent. */
  notation?: Notation;
  choices?: readonly string[];
  /** Takes a list, and so the form's whole width. */
  isList?: boolean;
  applies: (load: Load, draft: Draft) => boolean;
}

type Condition = Field['applies'];

const DEFAULTS = experimentSchema.parse({});
const always: Condition = () => true;
const onMesh: Condition = (load) => load !== 'design';
const synthetic: Condition = (load) => load === 'sweep' || load === 'rate';
const openEnded: Condition = (_, { cycles }) => cycles.trim() === '';

function withPattern(...names: string[]): Condition {
  return (load, draft) =>
    synthetic(load, draft) &&
    names.some((name) => draft.pattern === name || (draft.pattern === 'regions' && draft.regions.includes(name)));
}

function withSource(...names: Experiment['source'][]): Condition {
  return (load, draft) => synthetic(load, draft) && names.some((name) => draft.source === name);
}

function among(choices: readonly string[]): Pick<Field, 'choices' | 'notation'> {
  return { choices, notation: asText };
}

const bursty = { group: 'common', applies: withSource('on-off', 'self-similar') } as const;
const closedLoop = { group: 'common', applies: withSource('closed-loop') } as const;
const fabric = { group: 'Routers and links', applies: onMesh } as const;
const energy = { group: 'Energy', applies: (load: Load) => load === 'rate' || load === 'trace' } as const;
const run = { group: 'Run length and seed', applies: always } as const;

/** In the order of the form. A record over all the keys, so that no field of an experiment can be left out. */
export const FIELDS: Record<FieldName, Field> = {
  rate: {
    label: 'Rate',
    group: 'common',
    hint: 'Flits per node per cycle',
    fallback: '0.1',
    applies: (load) => load === 'rate',
  },
  mesh: {
    label: 'Mesh',
    group: 'common',
    hint: 'Rows by columns',
    fallback: formatMesh(DEFAULTS.mesh),
    notation: asMesh,
    applies: onMesh,
  },
  pattern: { label: 'Pattern', group: 'common', notation: asText, applies: synthetic },
  regions: {
    label: 'Regions',
    group: 'common',
    hint: 'Top left tile, size, pattern and perhaps a scale for the rate: 0,0:2x4:uniform 2,0:2x2:transpose:2',
    notation: asRegions,
    isList: true,
    applies: withPattern('regions'),
  },
  hotspots: {
    label: 'Hotspots',
    group: 'common',
    hint: 'Tiles, as in 0,0 2,3',
    fallback: 'middle tile',
    notation: asTiles,
    applies: withPattern('hotspot'),
  },
  hotFlows: {
    label: 'Hot flows',
    group: 'common',
    hint: 'Favourite destinations of each node',
    applies: withPattern('hot-flows'),
  },
  hotShare: {
    label: 'Hot share',
    group: 'common',
    hint: 'Of the packets: 0.2 for hotspots and 0.8 for hot flows, unless given',
    applies: withPattern('hotspot', 'hot-flows'),
  },
  vcs: { label: 'VCs', group: 'common', hint: 'For each class and service level', applies: onMesh },
  bufferFlits: { label: 'Buffer', group: 'common', unit: 'flits', applies: onMesh },
  packetFlits: {
    label: 'Packet',
    group: 'common',
    unit: 'flits',
    hint: 'One length, or a mix such as 1:3,16:1',
    notation: asPacketLengths,
    applies: synthetic,
  },
  source: { label: 'Source', group: 'common', ...among(SOURCES), applies: synthetic },
  duty: { label: 'Duty', hint: 'The share of the time that a node is on', ...bursty },
  onCycles: { label: 'Mean burst', unit: 'cycles', ...bursty },
  hurst: { label: 'Hurst exponent', group: 'common', applies: withSource('self-similar') },
  outstanding: { label: 'Outstanding', unit: 'reads', ...closedLoop },
  serviceCycles: { label: 'Service time', unit: 'cycles', ...closedLoop },
  requestSlots: { label: 'Request slots', hint: 'Requests that a slave holds at once', ...closedLoop },

  serviceLevels: {
    label: 'Service levels',
    group: 'Traffic',
    hint: `A mix such as real-time:1,block-transfer:4, of ${SERVICE_LEVELS.join(', ')}`,
    fallback: 'read-write',
    notation: asMix('level', asText),
    isList: true,
    applies: synthetic,
  },

  routing: { label: 'Routing', ...among(ROUTING_METHODS.map(({ name }) => name)), ...fabric },
  selection: {
    label: 'Selection',
    ...among(['', ...SELECTION_FUNCTIONS.map(({ name }) => name)]),
    ...fabric,
    applies: (load, draft) => onMesh(load, draft) && SELECTION_FUNCTIONS.length > 0,
  },
  flowControl: { label: 'Flow control', ...among(FLOW_CONTROLS), ...fabric },
  routerCycles: { label: 'Router depth', unit: 'cycles', ...fabric },
  coresPerRouter: { label: 'Cores a router', ...fabric },
  lanes: { label: 'Lanes', hint: 'Flits that a port carries in a cycle', ...fabric },
  clockDivider: { label: 'Clock divider', hint: 'Slows the links between routers', ...fabric },
  pipelineStages: { label: 'Link stages', hint: 'Registers along each of those links', ...fabric },

  clockMHz: { label: 'Clock', unit: 'MHz', ...energy },
  flitBits: { label: 'Flit width', unit: 'bits', ...energy },
  tileMm: { label: 'Tile side', unit: 'mm', ...energy },

  warmupCycles: { label: 'Warm-up', unit: 'cycles', fallback: 'detected', ...run },
  cycles: { label: 'Measure', unit: 'cycles', fallback: 'until precise', ...run },
  precision: { label: 'Precision', hint: "Half the mean's 95% interval, as a share of it", ...run, applies: openEnded },
  maxCycles: { label: 'Stop at', unit: 'cycles', ...run, applies: openEnded },
  seed: { label: 'Seed', fallback: String(DEFAULT_SEED), ...run },
};

export const FIELD_NAMES = Object.keys(FIELDS) as FieldName[];

export function fieldsFor(load: Load, draft: Draft): FieldName[] {
  return FIELD_NAMES.filter((name) => FIELDS[name].applies(load, draft));
}

export function fallbackOf(name: FieldName): string {
  const value = (DEFAULTS as Record<string, unknown>)[name];
  const isPlain = typeof value === 'string' || typeof value === 'number';
  return FIELDS[name].fallback ?? (isPlain ? String(value) : 'automatic');
}

export function emptyDraft(): Draft {
  const { pattern, source, routing, flowControl } = DEFAULTS;
  const blanks = Object.fromEntries(FIELD_NAMES.map((name) => [name, ''])) as Draft;
  return { ...blanks, pattern, source, routing, flowControl };
}

/** For an experiment with no regions or service levels, as another simulator's configuration gives. */
export function draftOf({ mesh, packetFlits, hotspots, ...plain }: ExperimentInput): Draft {
  const texts = Object.entries(plain).flatMap(([name, value]) =>
    typeof value === 'object' ? [] : [[name, String(value)] as const],
  );
  return {
    ...emptyDraft(),
    ...Object.fromEntries(texts),
    mesh: mesh ? `${mesh.rows}x${mesh.cols}` : '',
    packetFlits: Array.isArray(packetFlits)
      ? packetFlits.map(({ flits, weight }) => `${flits}:${weight}`).join(',')
      : String(packetFlits ?? ''),
    hotspots: hotspots?.join(' ') ?? '',
  };
}

import { DEFAULT_METHODS } from '../../core/lab/rank/contenders.ts';
import { ESCAPE_USES, experimentSchema, SOURCES, type Experiment } from '../../core/model/experiment.ts';
import { formatMesh } from '../../core/model/mesh.ts';
import {
  asMesh,
  asMix,
  asPacketLengths,
  asRegions,
  asTable,
  asText,
  asTiles,
  type Notation,
} from '../../core/model/notations.ts';
import { DEFAULT_SEED_COUNT } from '../../core/model/ranking.ts';
import { SERVICE_LEVELS } from '../../core/model/requirements.ts';
import { ROUTING_DEFAULTS, ROUTING_PARAMETERS, type RoutingParameters } from '../../core/model/routing-settings.ts';
import { bySetting, namesIn, type SettingName } from '../../core/model/settings.ts';
import { isRead, SETTING_FIELDS } from '../../core/present/setting-fields.ts';
import { hasEscapeVc, parametersOf, readsMap } from '../../core/route/mesh/registry.ts';
import { TOPOLOGIES } from '../../core/topology/registry.ts';
import { chosenContenders, type Picks } from './picks.ts';

export type FieldName = Exclude<keyof Experiment, 'detail'> | 'seed' | 'rate' | 'seeds' | 'commonRate';
/** The form as it is typed. An empty field asks for the default. */
export type Draft = Record<FieldName, string> & Picks;
/** What drives the network: a pattern over all rates or at one, a trace, or a mode of a design. A ranking takes the first or the last. */
export type Load = 'sweep' | 'rate' | 'trace' | 'design' | 'rank' | 'rank-design';
export type Group = 'common' | 'Traffic' | 'Routing options' | 'Routers and links' | 'Energy' | 'Run length and seed';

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
/** The routers are the form's, though a design may give the mesh. */
const onUniformMesh: Condition = (load) => load !== 'design';
const onMesh: Condition = (load) => load !== 'design' && load !== 'rank-design';
const ranks: Condition = (load) => load === 'rank' || load === 'rank-design';
const withOneMethod: Condition = (load, draft) => onMesh(load, draft) && !ranks(load, draft);
const synthetic: Condition = (load) => load === 'sweep' || load === 'rate' || load === 'rank';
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

/** A setting that designs have too. One that may be left out has its default as the empty choice. */
function shared(name: SettingName | 'seed'): Omit<Field, 'group' | 'applies'> {
  const { label, unit, help, notation, fallback, assumed, choices } = SETTING_FIELDS[name];
  const names = choices?.filter(({ needsDesign }) => !needsDesign).map((one) => (one.name === assumed ? '' : one.name));
  return { label, unit, hint: choices ? undefined : help, notation, fallback, choices: names };
}

/** Shown where a chosen method reads it. */
function parameter(name: keyof RoutingParameters): Field {
  const choicesIn = (load: Load, draft: Draft): { routing: string; selection?: string }[] =>
    ranks(load, draft)
      ? chosenContenders(draft)
      : [{ routing: draft.routing, selection: draft.selection || undefined }];
  return {
    ...shared(name),
    group: 'Routing options',
    applies: (load, draft) =>
      onUniformMesh(load, draft) && choicesIn(load, draft).some((choice) => parametersOf(choice).includes(name)),
  };
}

function addition(name: SettingName): Field {
  return {
    ...shared(name),
    group: 'common',
    applies: (load, draft) => withOneMethod(load, draft) && isRead(name, draft),
  };
}

/** The empty choice is the plain one. */
function either(plain: string, other: string): Pick<Field, 'choices' | 'notation' | 'fallback'> {
  return { choices: ['', other], notation: () => true, fallback: plain };
}

export const UNSAFE_CHOICES = { refuse: 'refuse', force: 'run anyway' };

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
  topology: {
    label: 'Topology',
    group: 'common',
    fallback: TOPOLOGIES[0].name,
    ...among(['', ...TOPOLOGIES.slice(1).map(({ name }) => name)]),
    applies: withOneMethod,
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
  table: {
    label: 'Table',
    group: 'common',
    hint: 'Flows by node, each with its share of the rate: 0>5:1 2>3:0.5',
    notation: asTable,
    isList: true,
    applies: withPattern('table'),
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
  phaseCycles: {
    label: 'Phase',
    group: 'common',
    unit: 'cycles',
    hint: 'The favourites change after this long',
    fallback: 'never',
    applies: withPattern('hot-flows'),
  },
  interconnect: { ...shared('interconnect'), group: 'common', applies: withOneMethod },
  ...bySetting(namesIn('mesh-addition'), addition),
  sweepsSplit: {
    label: 'Splits to try',
    group: 'common',
    ...either('this one', 'every split'),
    applies: (load, draft) => (load === 'rate' || load === 'trace') && draft.interconnect === 'reconfigurable',
  },
  pausesSources: {
    label: 'A held source',
    group: 'common',
    ...either('catches up', 'pauses'),
    hint: 'One that pauses puts off its later packets too',
    applies: addition('interfaceFlits').applies,
  },
  routing: { ...shared('routing'), group: 'common', applies: withOneMethod },
  selection: {
    ...shared('selection'),
    group: 'common',
    applies: (load, draft) => withOneMethod(load, draft) && parameter('selection').applies(load, draft),
  },
  vcs: { label: 'VCs', group: 'common', hint: 'For each class and service level', applies: onUniformMesh },
  bufferFlits: { label: 'Buffer', group: 'common', unit: 'flits', applies: onUniformMesh },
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
  commonRate: {
    label: 'Common rate',
    group: 'common',
    hint: 'For the heat maps and tables: 90% of the lowest saturation rate, unless given',
    applies: ranks,
  },

  serviceLevels: {
    label: 'Service levels',
    group: 'Traffic',
    hint: `A mix such as real-time:1,block-transfer:4, of ${SERVICE_LEVELS.join(', ')}`,
    fallback: 'read-write',
    notation: asMix('level', asText),
    isList: true,
    applies: synthetic,
  },

  ...bySetting(
    ROUTING_PARAMETERS.filter((name) => name !== 'selection'),
    parameter,
  ),
  escapeVc: {
    label: 'Escape VC',
    group: 'Routing options',
    hint: 'A packet may leave it at any hop, keeps to it, or has none and can deadlock',
    fallback: ESCAPE_USES[0],
    ...among(['', ...ESCAPE_USES.slice(1)]),
    applies: (load, draft) => withOneMethod(load, draft) && hasEscapeVc(draft.routing),
  },
  instantMap: {
    label: 'Congestion map',
    group: 'Routing options',
    hint: 'No hardware has an instant one',
    ...either('from headers', 'instant'),
    applies: (load, draft) => withOneMethod(load, draft) && readsMap(draft.routing, draft.selection || undefined),
  },
  force: {
    label: 'If unsafe',
    group: 'Routing options',
    hint: 'Where a deadlock is possible',
    choices: Object.values(UNSAFE_CHOICES),
    notation: (text) => text === UNSAFE_CHOICES.force,
    applies: always,
  },

  endpoints: {
    label: 'Endpoints',
    hint: 'A node on each tile, or on each outward port of the rim',
    ...among(experimentSchema.shape.endpoints.unwrap().options),
    ...fabric,
  },
  ...bySetting(['flowControl', 'routerCycles', 'coresPerRouter'], (name) => ({ ...shared(name), ...fabric })),
  lanes: { label: 'Lanes', hint: 'Flits that a port carries in a cycle', ...fabric, applies: onUniformMesh },
  clockDivider: { label: 'Clock divider', hint: 'Slows the links between routers', ...fabric },
  pipelineStages: { label: 'Link stages', hint: 'Registers along each of those links', ...fabric },
  handshakes: {
    label: 'Slow links',
    hint: 'A handshake slows every link by a rest after each word',
    ...either('own clock', 'handshake'),
    ...fabric,
  },
  sourceInterval: {
    label: 'Source interval',
    unit: 'cycles',
    hint: 'From one word of a core to its next',
    fallback: '1',
    ...fabric,
  },
  speculates: { label: 'Allocation', ...either('VC first', 'speculative'), ...fabric },
  routingCycles: {
    label: 'Routing delay',
    unit: 'cycles',
    hint: 'Before a head asks for a VC',
    fallback: '0',
    ...fabric,
  },

  ...bySetting(['clockMHz', 'flitBits', 'tileMm'], (name) => ({ ...shared(name), ...energy })),

  warmupCycles: { label: 'Warm-up', unit: 'cycles', fallback: 'detected', ...run },
  cycles: { label: 'Measure', unit: 'cycles', fallback: 'until precise', ...run },
  precision: { label: 'Precision', hint: "Half the mean's 95% interval, as a share of it", ...run, applies: openEnded },
  maxCycles: { label: 'Stop at', unit: 'cycles', ...run, applies: openEnded },
  seeds: { label: 'Seeds', hint: 'Behind each interval', fallback: String(DEFAULT_SEED_COUNT), ...run, applies: ranks },
  seed: { ...shared('seed'), ...run },
};

export const FIELD_NAMES = Object.keys(FIELDS) as FieldName[];

export function fieldsFor(load: Load, draft: Draft): FieldName[] {
  return FIELD_NAMES.filter((name) => FIELDS[name].applies(load, draft));
}

/** A design's traffic is ranked on ports that follow from the design, unless these are given. */
export function followsDesign(name: FieldName, load: Load): boolean {
  return load === 'rank-design' && (name === 'lanes' || name === 'bufferFlits');
}

export function fallbackOf(name: FieldName): string {
  const value = (DEFAULTS as Record<string, unknown>)[name];
  const isPlain = typeof value === 'string' || typeof value === 'number' || Array.isArray(value);
  return FIELDS[name].fallback ?? (isPlain ? String(value) : 'automatic');
}

export function emptyDraft(): Draft {
  const { pattern, source, routing, flowControl, endpoints } = DEFAULTS;
  const blanks = Object.fromEntries(FIELD_NAMES.map((name) => [name, ''])) as Record<FieldName, string>;
  const picks = { methods: DEFAULT_METHODS, selections: [ROUTING_DEFAULTS.selection] };
  return { ...blanks, ...picks, pattern, source, routing, flowControl, endpoints, force: UNSAFE_CHOICES.refuse };
}

/** The form offers the usual selection function as its empty choice. */
export function selectionText(selection = ROUTING_DEFAULTS.selection): string {
  return selection === ROUTING_DEFAULTS.selection ? '' : selection;
}

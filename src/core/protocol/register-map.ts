// The words of the APB register block, and what firmware writes to them in each mode. `mw_gate` has their fields.

import { deriveSeed } from '../math/random.ts';
import type { Design } from '../model/design.ts';
import { SERVICE_LEVELS, type ServiceLevel } from '../model/requirements.ts';
import { assumedOf } from '../model/settings.ts';
import { MOST_RATE, regulatorRegistersOf } from './port-beats.ts';
import { bitsFor } from './port-headers.ts';
import { canHold, featuresOf, pathsOf, type PathFlow, type PortPath, type PortPlan } from './port-plan.ts';

export const CONTROL_FIELDS = { level: [0, 2], qos: [4, 4], stalls: [8, 1], outstanding: [16, 16] } as const;
export const COUNTERS = ['read_beats', 'write_beats', 'stream_beats', 'held_cycles'] as const;
export type CounterName = (typeof COUNTERS)[number];
/** A manager raises its AxQOS to this while its FIFO is urgent. */
export const URGENT_QOS = 12;
const LEAST_BURST_BITS = 16;
const LEAST_ADDRESS_BITS = 12;

export interface Register {
  address: number;
  /** Absent for the first, which identifies the map. */
  owner?: { core: string; path: PortPath };
  role: 'identity' | 'control' | 'rate' | 'burst';
  /** The bits that can be written. */
  mask: number;
  reset: number;
  levels: readonly ServiceLevel[];
  /** Only for the modes in which its path has a flow. */
  byMode: Map<string, number>;
}

export interface Counter {
  address: number;
  core: string;
  name: CounterName;
}

export interface RegisterMap {
  words: Register[];
  counters: Counter[];
  counterBits: number;
  addressBits: number;
}

/** The least AxQOS for a priority at a memory, of which 0 goes first. */
export function qosOf(priority: number): number {
  return URGENT_QOS - 4 * priority;
}

/** With room to double. */
export function limitBitsOf(paths: PortPath[]): number {
  const most = Math.max(
    1,
    ...paths.flatMap(({ flows }) => flows.map(({ initiation }) => initiation.qos.outstanding ?? 0)),
  );
  return Math.min(CONTROL_FIELDS.outstanding[1], bitsFor(2 * most + 1));
}

function regulatorOf({ initiation }: PathFlow, path: PortPath, plan: PortPlan): { rate: number; burstBytes: number } {
  const streamBeats = plan.streamsOut.find((own) => own === path)?.beats;
  return regulatorRegistersOf(initiation, plan, { streamBeats }) ?? { rate: 0, burstBytes: 0 };
}

export function burstBitsOf(plan: PortPlan): number {
  const bursts = pathsOf(plan).flatMap((path) => path.flows.map((flow) => regulatorOf(flow, path, plan).burstBytes));
  return Math.min(31, Math.max(LEAST_BURST_BITS, bitsFor(1 + Math.max(0, ...bursts))));
}

function controlOf(fields: Record<keyof typeof CONTROL_FIELDS, number>): number {
  return Object.entries(CONTROL_FIELDS).reduce(
    (word, [name, [lowest]]) => word + fields[name as keyof typeof fields] * 2 ** lowest,
    0,
  );
}

function registersOf(path: PortPath, plan: PortPlan): Omit<Register, 'address'>[] {
  const features = featuresOf(path);
  const word = (
    role: Register['role'],
    mask: number,
    valueOf: (flow: PathFlow) => number,
    idle = 0,
  ): Omit<Register, 'address'> => {
    const byMode = new Map(path.flows.map((flow) => [flow.initiation.name.mode, valueOf(flow)]));
    const [reset = idle] = byMode.values();
    const levels = role === 'control' ? path.levels : SERVICE_LEVELS;
    return { owner: { core: plan.core.name, path }, role, mask, reset, levels, byMode };
  };
  const mostLimit = 2 ** limitBitsOf(pathsOf(plan)) - 1;
  const control = word(
    'control',
    controlOf({
      ...{ level: path.levels.length > 1 ? 3 : 0, qos: features.hasPriority ? 15 : 0 },
      ...{ stalls: Number(features.stalls), outstanding: features.isLimited ? mostLimit : 0 },
    }),
    ({ level, priority, initiation: { qos } }) =>
      controlOf({
        ...{ level: SERVICE_LEVELS.indexOf(level), qos: priority === undefined ? 0 : qosOf(priority) },
        stalls: Number(features.stalls && qos.stalls === true),
        outstanding: features.isLimited ? Math.min(mostLimit, qos.outstanding ?? 0) : 0,
      }),
    SERVICE_LEVELS.indexOf(path.levels[0]),
  );
  if (!features.isRegulated) return [control];
  return [
    control,
    word('rate', MOST_RATE, (flow) => regulatorOf(flow, path, plan).rate),
    word('burst', 2 ** burstBitsOf(plan) - 1, (flow) => regulatorOf(flow, path, plan).burstBytes),
  ];
}

export function registerMapOf(plans: PortPlan[], { settings }: Pick<Design, 'settings'>): RegisterMap {
  const { counterBits = assumedOf(['counterBits']).counterBits } = settings;
  let count = 1;
  const words: Register[] = [];
  const counters: Counter[] = [];
  for (const plan of plans.filter((one) => pathsOf(one).length > 0)) {
    const counts = {
      read_beats: plan.manager,
      write_beats: plan.manager,
      stream_beats: plan.streamsOut.at(0),
      held_cycles: canHold(plan),
    };
    for (const name of counterBits > 0 ? COUNTERS : [])
      if (counts[name]) counters.push({ address: 4 * count++, core: plan.core.name, name });
    for (const word of pathsOf(plan).flatMap((path) => registersOf(path, plan)))
      words.push({ ...word, address: 4 * count++ });
  }
  const layout = words.map(({ address, owner, role, mask }) => [
    address,
    owner?.core,
    owner?.path.target,
    owner?.path.kind,
    role,
    mask,
  ]);
  const reset = deriveSeed(counterBits, JSON.stringify(layout));
  const identity: Register = { address: 0, role: 'identity', mask: 0, reset, levels: [], byMode: new Map() };
  return {
    words: [identity, ...words],
    counters,
    counterBits,
    addressBits: Math.max(LEAST_ADDRESS_BITS, bitsFor(4 * count)),
  };
}

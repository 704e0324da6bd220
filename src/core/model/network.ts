import { z } from 'zod';
import { formatTile, tileSchema, type Tile } from './mesh.ts';
import { SERVICE_LEVELS, serviceLevelSchema, type ServiceLevel } from './requirements.ts';
import { amountUpTo, countUpTo, WORK_LIMITS } from './work-limits.ts';

export const MAX_PIPELINE_STAGES = WORK_LIMITS.pipelineStages.most;
export const MAX_CLOCK_DIVIDER = WORK_LIMITS.clockDivider.most;

/** Read data and write acknowledgements are responses. Everything else is a request. */
export type MessageClass = 'request' | 'response';

/** The VCs of one port that serve one service level and class. */
export const vcGroupSchema = z.strictObject({
  serviceLevel: serviceLevelSchema,
  carries: z.enum(['request', 'response', 'both']),
  vcs: countUpTo('portVcs'),
  /** The depth of each VC, at the port's receiving end. */
  bufferFlits: countUpTo('bufferFlits'),
});
export type VcGroup = z.infer<typeof vcGroupSchema>;

/** A core by its name, or a router by its tile. */
export const endpointSchema = z.union([z.string(), tileSchema]);
export type Endpoint = z.infer<typeof endpointSchema>;

/** A one-way connection: a link between routers, or one of a core's two ports. */
export const portSchema = z.strictObject({
  from: endpointSchema,
  to: endpointSchema,
  /** Flits in each of the port's own cycles. */
  lanes: countUpTo('lanes'),
  /** Network cycles for each of the port's own. It need not be whole. */
  clockDivider: amountUpTo('clockDivider', { least: 1 }),
  /** Registers along the wire, each adding a cycle to flits and to credits. */
  pipelineStages: countUpTo('pipelineStages', { least: 0 }),
  groups: z.array(vcGroupSchema).min(1),
});
export type Port = z.infer<typeof portSchema>;

const tiles = z.array(tileSchema).min(1);

/** One of several planned routes of a pair, with its share of the packets. A private one has its own VC on each link. */
export const waySchema = z.strictObject({ tiles, share: z.number().positive(), isPrivate: z.boolean() });
export type Way = z.infer<typeof waySchema>;

/** The tiles that packets from one core to another visit, both ends included. Where they vary, the likeliest. */
export const routeSchema = z.strictObject({
  source: z.string(),
  destination: z.string(),
  tiles,
  ways: z.array(waySchema).min(1).optional(),
  /** Present if the pair keeps to one VC of each port. The VCs are dealt out by these, so that they share the load. */
  vcWeight: z.number().min(0).optional(),
  /** Where routers have a say: every link that the packets can take, and the share that it is expected to carry. */
  spread: z.array(z.strictObject({ from: tileSchema, to: tileSchema, share: z.number().min(0) })).optional(),
});
export type Route = z.infer<typeof routeSchema>;

export const networkSchema = z.strictObject({ ports: z.array(portSchema), routes: z.array(routeSchema) });
export type Network = z.infer<typeof networkSchema>;

/** The size that every port of a baseline has. `vcs` counts for each class and service level. */
export const uniformSizeSchema = z.strictObject({
  lanes: portSchema.shape.lanes,
  vcs: vcGroupSchema.shape.vcs,
  bufferFlits: vcGroupSchema.shape.bufferFlits,
});
export type UniformSize = z.infer<typeof uniformSizeSchema>;

export type PortEnds = Pick<Port, 'from' | 'to'>;

export function isTile(endpoint: Endpoint): endpoint is Tile {
  return typeof endpoint !== 'string';
}

export function portKey({ from, to }: PortEnds): string {
  return JSON.stringify([from, to]);
}

export function describePort({ from, to }: PortEnds): string {
  const name = (end: Endpoint): string => (isTile(end) ? `router ${formatTile(end)}` : `core ${end}`);
  return `${name(from)} → ${name(to)}`;
}

/** The ports along a route, from the source's own to the destination's. */
export function portsAlong({ source, destination, tiles }: Route): PortEnds[] {
  const stops: Endpoint[] = [source, ...tiles, destination];
  return stops.slice(1).map((to, at) => ({ from: stops[at], to }));
}

/** Every port that the pair's packets can take. */
export function portsOpenTo(route: Route): (PortEnds & { share?: number })[] {
  const along = portsAlong(route);
  return route.spread ? [along[0], ...route.spread, along[along.length - 1]] : along;
}

/** Each service level has two bits: for its requests, then for its responses. */
export function classBitOf(serviceLevel: ServiceLevel, messageClass: MessageClass): number {
  return 1 << (2 * SERVICE_LEVELS.indexOf(serviceLevel) + (messageClass === 'response' ? 1 : 0));
}

/** The index of the group that carries such messages, or -1. */
export function groupFor(port: Pick<Port, 'groups'>, serviceLevel: ServiceLevel, messageClass: MessageClass): number {
  return port.groups.findIndex(
    (group) => group.serviceLevel === serviceLevel && (group.carries === messageClass || group.carries === 'both'),
  );
}

export function totalVcs({ groups }: Pick<Port, 'groups'>): number {
  return groups.reduce((sum, { vcs }) => sum + vcs, 0);
}

export function capacityFlitsPerCycle({ lanes, clockDivider }: Pick<Port, 'lanes' | 'clockDivider'>): number {
  return lanes / clockDivider;
}

import { z } from 'zod';
import { fallbackCauseSchema } from './fallback.ts';
import { formatTile, tileSchema, type Tile } from './mesh.ts';
import { SERVICE_LEVELS, serviceLevelSchema, type ServiceLevel } from './requirements.ts';
import { amountUpTo, countUpTo, WORK_LIMITS } from './work-limits.ts';

export const MAX_PIPELINE_STAGES = WORK_LIMITS.pipelineStages.most;
/** Inputs, and outputs. */
export const MAX_SWITCH_PORTS = 32;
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

/** A switch's address. Its topology's builder gives it, and only that knows what the numbers mean: in a mesh, its tile. */
export type SwitchId = Tile;

/** A core by its name, or a switch by its address. */
export const endpointSchema = z.union([z.string(), tileSchema]);
export type Endpoint = z.infer<typeof endpointSchema>;

/** The periods of the clocks at a link's two ends, in network cycles. */
export const linkClocksSchema = z.strictObject({
  fromCycles: z.number().positive(),
  toCycles: z.number().positive(),
  /** Otherwise it joins two cores of one domain, and needs no FIFO. */
  crosses: z.boolean(),
});
export type LinkClocks = z.infer<typeof linkClocksSchema>;

/** One way, between any two nodes. Design files list them as `ports`. */
export const linkSchema = z.strictObject({
  from: endpointSchema,
  to: endpointSchema,
  /** Flits in each of the port's own cycles. */
  lanes: countUpTo('lanes'),
  /** Network cycles for each of the port's own. It need not be whole. */
  clockDivider: amountUpTo('clockDivider', { least: 1 }),
  /** Registers along the wire, each adding a cycle to flits and to credits. */
  pipelineStages: countUpTo('pipelineStages', { least: 0 }),
  groups: z.array(vcGroupSchema).min(1),
  /** Present if a core at one of its ends is not on the network's clock. It follows from the requirements. */
  clocks: linkClocksSchema.optional(),
});
export type Link = z.infer<typeof linkSchema> & {
  /** Only under synthetic traffic: its divider is a rest after each word, on the routers' own clock. */
  handshakes?: boolean;
};

const tiles = z.array(tileSchema).min(1);

/** One of several planned routes of a pair, with its share of the packets. A private one has its own VC on each link. */
export const routeBranchSchema = z.strictObject({
  tiles,
  share: z.number().positive(),
  isPrivate: z.boolean(),
  /** Why it is not the way that the method's paper gives. */
  fallback: fallbackCauseSchema.optional(),
});
export type RouteBranch = z.infer<typeof routeBranchSchema>;

/** The tiles that packets from one core to another visit, both ends included. Where they vary, the likeliest. */
export const routeSchema = z.strictObject({
  source: z.string(),
  destination: z.string(),
  /** None where a link goes straight from the one core to the other. */
  tiles: z.array(tileSchema),
  ways: z.array(routeBranchSchema).min(1).optional(),
  /** Present if the pair keeps to one VC of each port. The VCs are dealt out by these, so that they share the load. */
  vcWeight: z.number().min(0).optional(),
  /** Where routers have a say: every link that the packets can take, and the share that it is expected to carry. */
  spread: z.array(z.strictObject({ from: tileSchema, to: tileSchema, share: z.number().min(0) })).optional(),
});
export type Route = z.infer<typeof routeSchema>;

export const networkSchema = z.strictObject({ ports: z.array(linkSchema), routes: z.array(routeSchema) });
export type Network = z.infer<typeof networkSchema>;

/** The size that every port of a baseline has. `vcs` counts for each class and service level. */
export const uniformSizeSchema = z.strictObject({
  lanes: linkSchema.shape.lanes,
  vcs: vcGroupSchema.shape.vcs,
  bufferFlits: vcGroupSchema.shape.bufferFlits,
});
export type UniformSize = z.infer<typeof uniformSizeSchema>;

export type LinkEnds = Pick<Link, 'from' | 'to'>;

export function isSwitch(endpoint: Endpoint): endpoint is SwitchId {
  return typeof endpoint !== 'string';
}

export function isSameEnd(a: Endpoint, b: Endpoint): boolean {
  return isSwitch(a) && isSwitch(b) ? a.every((part, at) => part === b[at]) : a === b;
}

/** Otherwise it is one of a core's own two. */
export function joinsSwitches<Ends extends LinkEnds>(link: Ends): link is Ends & Record<'from' | 'to', SwitchId> {
  return isSwitch(link.from) && isSwitch(link.to);
}

export function copyOfLink(link: Link): Link {
  return { ...link, groups: link.groups.map((group) => ({ ...group })) };
}

export function linkKey({ from, to }: LinkEnds): string {
  return JSON.stringify([from, to]);
}

export function describeEnd(end: Endpoint): string {
  return isSwitch(end) ? `router ${formatTile(end)}` : `core ${end}`;
}

export function describeLink({ from, to }: LinkEnds): string {
  return `${describeEnd(from)} → ${describeEnd(to)}`;
}

/** The ports along a route, from the source's own to the destination's. */
export function linksAlong({ source, destination, tiles }: Route): LinkEnds[] {
  const stops: Endpoint[] = [source, ...tiles, destination];
  return stops.slice(1).map((to, at) => ({ from: stops[at], to }));
}

/** Every port that the pair's packets can take. */
export function linksOpenTo(route: Route): (LinkEnds & { share?: number })[] {
  const along = linksAlong(route);
  return route.spread ? [along[0], ...route.spread, along[along.length - 1]] : along;
}

/** Each service level has two bits: for its requests, then for its responses. */
export function classBitOf(serviceLevel: ServiceLevel, messageClass: MessageClass): number {
  return 1 << (2 * SERVICE_LEVELS.indexOf(serviceLevel) + (messageClass === 'response' ? 1 : 0));
}

/** The index of the group that carries such messages, or -1. */
export function groupFor(link: Pick<Link, 'groups'>, serviceLevel: ServiceLevel, messageClass: MessageClass): number {
  return link.groups.findIndex(
    (group) => group.serviceLevel === serviceLevel && (group.carries === messageClass || group.carries === 'both'),
  );
}

export function totalVcs({ groups }: Pick<Link, 'groups'>): number {
  return groups.reduce((sum, { vcs }) => sum + vcs, 0);
}

/** By group: some of its VCs, as a mask over all those of the link. */
export function groupMasks({ groups }: Link, maskOf: (vcs: number) => number): number[] {
  let first = 0;
  return groups.map(({ vcs }) => maskOf(vcs) << ((first += vcs) - vcs));
}

export function capacityFlitsPerCycle({ lanes, clockDivider }: Pick<Link, 'lanes' | 'clockDivider'>): number {
  return lanes / clockDivider;
}

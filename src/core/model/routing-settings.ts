import { z } from 'zod';
import { tileSchema } from './mesh.ts';
import { countUpTo } from './work-limits.ts';

export const ATDOR_RESETS = ['manual', 'periodic', 'adaptive'] as const;

/** What a routing method may be tuned by. Each is optional, so that a design names only those of its own method. */
export const routingParameterShape = {
  /** Picks among the outputs that an adaptive method allows. */
  selection: z.string().optional(),
  /** What choosing adaptively adds to a head's time in a router. */
  selectionCycles: countUpTo('selectionCycles', { least: 0 }).optional(),
  /** `dyad`, `hybrid`: the share of a neighbour's FIFO at which it counts as congested. */
  congestionThreshold: z.number().positive().max(2).optional(),
  /** `timer`: the wait before a packet looks for another link. One for all service levels, or one for each. */
  timerCycles: z
    .array(countUpTo('timerCycles', { least: 0 }))
    .refine(({ length }) => length === 1 || length === 4, 'give one wait, or one for each of the four service levels')
    .optional(),
  /** `atdor`: a pair toggles if the other route's busiest link has at most this share of the load. */
  atdorAlpha: z.number().positive().max(1).optional(),
  atdorReset: z.enum(ATDOR_RESETS).optional(),
  atdorResetCycles: countUpTo('cycles', { isStored: true }).optional(),
  /** `atdor`: the side of the blocks of routers that it sees as one. */
  atdorCluster: countUpTo('meshSide').optional(),
  /** `aco`: one packet in this many carries an ant. */
  antPeriod: countUpTo('antPeriod').optional(),
};
export type RoutingParameters = z.infer<z.ZodObject<typeof routingParameterShape>>;
export type RoutingChoice = RoutingParameters & { routing: string };
export const ROUTING_PARAMETERS = Object.keys(routingParameterShape) as (keyof RoutingParameters)[];

export const ROUTING_DEFAULTS = {
  selection: 'buffer-level',
  selectionCycles: 0,
  congestionThreshold: 0.6,
  timerCycles: [4, 8, 16, 64],
  atdorAlpha: 15 / 16,
  atdorReset: 'manual',
  atdorResetCycles: 2_000_000,
  antPeriod: 100,
} satisfies RoutingParameters;

export function routingChoiceIn(settings: RoutingChoice): RoutingChoice {
  const given = ROUTING_PARAMETERS.filter((name) => settings[name] !== undefined);
  return { routing: settings.routing, ...Object.fromEntries(given.map((name) => [name, settings[name]])) };
}

/** The way that packets from one core to another must take. Tiles also lock both cores to the route's ends. */
export const pinnedRouteSchema = z.strictObject({
  source: z.string(),
  destination: z.string(),
  way: z.union([z.enum(['xy', 'yx']), z.array(tileSchema).min(1)]),
});
export type PinnedRoute = z.infer<typeof pinnedRouteSchema>;

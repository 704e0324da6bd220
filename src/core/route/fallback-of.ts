import { sumOver } from '../math/sums.ts';
import { fallbackCauseSchema, type Fallback, type FallbackCause } from '../model/fallback.ts';
import type { RouteBranch } from '../model/network.ts';
import type { PlannedPair } from '../model/scenario.ts';
import { formatPercent } from '../model/units.ts';
import { routingMethod } from './mesh/registry.ts';

const WORDING: Record<FallbackCause, (part: string) => string> = {
  'too-small': (part) => `to XY for ${part}, whose flows are too small to earn a VC with a flit of buffer`,
  'no-room': (part) => `to XY for ${part}, which found no path with bandwidth and a VC to spare`,
  'xy-is-better': (part) => `to XY for ${part}, since its own routes would put no less on the busiest link`,
  'ranked-by-load': (part) =>
    `to ranking routers by their load under XY for ${part}, since N-Rank's routes would put more on the busiest link`,
  'escape-vc': (part) => `to its escape VC, whose route is fixed, for ${part}: the VCs that it chose were not empty`,
  'unsplit-link': (part) => `to the plain mesh for ${part}: a link with too few lanes, or a slower clock, is not split`,
};

/** `exactShare` is of the flits on links between routers. */
export function fallbackOfHops(method: string, cause: FallbackCause, exactShare: number): Fallback {
  const share = Number(exactShare.toPrecision(6));
  const phrase = WORDING[cause](`${formatPercent(share)} of the hops`);
  return { share, causes: [{ cause, share }], message: `${method} falls back ${phrase}.` };
}

/** Undefined if every route is the method's own. */
export function fallbackOf(routing: string, plan: PlannedPair[]): Fallback | undefined {
  const { startsBy } = routingMethod(routing);
  // Stored designs may name no cause. Where a method's own ways have their own VCs, one that shares is not its own.
  const causeOf = (way: RouteBranch): FallbackCause | undefined =>
    way.fallback ?? (startsBy || way.isPrivate ? undefined : 'no-room');
  const parts = plan.flatMap(({ ways, flitsPerCycle }) =>
    ways.flatMap((way) => (way.tiles.length > 1 ? { cause: causeOf(way), load: flitsPerCycle * way.share } : [])),
  );
  const total = sumOver(parts, ({ load }) => load);
  const causes = fallbackCauseSchema.options.flatMap((cause) => {
    const load = sumOver(parts, (part) => (part.cause === cause ? part.load : 0));
    return load > 0 ? { cause, share: Number((load / total).toPrecision(6)) } : [];
  });
  if (causes.length === 0) return undefined;
  const phrases = causes.map(({ cause, share }) =>
    WORDING[cause](share === 1 ? 'all of the traffic' : `${formatPercent(share)} of the traffic`),
  );
  const share = Math.min(
    1,
    sumOver(causes, (one) => one.share),
  );
  return { share, causes, message: `${routing} falls back ${phrases.join('; and ')}.` };
}

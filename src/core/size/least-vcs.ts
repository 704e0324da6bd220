import { transfersOf } from '../model/messages.ts';
import { isTile, portKey, type PortEnds, type Route } from '../model/network.ts';
import type { Requirements } from '../model/requirements.ts';
import type { Settings } from '../model/settings.ts';
import { dafnVcs } from '../route/dafn.ts';
import { planOf } from '../route/planned-pairs.ts';
import { safeVcs } from '../route/registry.ts';

/**
 * Gives the VCs that each class of a port must have, given what the user has `fixed`. That may be too few to be safe,
 * which the deadlock check then says, but never fewer than the subflows that have one each.
 */
export function leastVcsFinder(
  requirements: Requirements,
  settings: Settings,
  routes: Route[],
): (ends: PortEnds, fixed?: number) => number {
  const subflows = routes.some(({ ways }) => ways)
    ? dafnVcs(planOf(transfersOf(requirements, settings), routes))
    : undefined;
  const safe = safeVcs(settings.routing);
  return (ends, fixed) =>
    Math.max(subflows?.get(portKey(ends)) ?? 1, fixed ?? (isTile(ends.from) && isTile(ends.to) ? safe : 1));
}

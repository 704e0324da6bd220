import type { RoutedDraft } from '../model/draft.ts';
import { classBitOf, type Route, type RouteBranch } from '../model/network.ts';
import { pairKey } from '../model/requirements.ts';
import type { PlannedPair } from '../model/scenario.ts';
import { meshMessagesOf, type Transfer } from '../protocol/messages.ts';
import { transfersOf } from '../protocol/transfers.ts';
import { routingMethod } from './mesh/registry.ts';

/** All the packets from one core to another. */
export interface PairTraffic extends Omit<PlannedPair, 'ways'> {
  byMode: Map<string, number>;
}

/** Requests included, and messages on a bus left out. */
export function pairsOf(transfers: Transfer[]): PairTraffic[] {
  const pairs = new Map<string, PairTraffic>();
  for (const transfer of transfers) {
    for (const { source, destination, flits, messageClass } of meshMessagesOf(transfer)) {
      const key = pairKey(source, destination);
      const pair = pairs.get(key) ?? {
        source,
        destination,
        classes: 0,
        flitsPerCycle: 0,
        byMode: new Map<string, number>(),
      };
      const inMode = (pair.byMode.get(transfer.flow.mode) ?? 0) + transfer.perCycle * flits;
      pair.byMode.set(transfer.flow.mode, inMode);
      pair.flitsPerCycle = Math.max(pair.flitsPerCycle, inMode);
      pair.classes |= classBitOf(transfer.serviceLevel, messageClass);
      pairs.set(key, pair);
    }
  }
  return [...pairs.values()];
}

export function waysOf({ ways, tiles }: Route): RouteBranch[] {
  return ways ?? [{ tiles, share: 1, isPrivate: false }];
}

export function planOf(transfers: Transfer[], routes: Route[]): PlannedPair[] {
  const byPair = new Map(routes.map((route) => [pairKey(route.source, route.destination), route]));
  return pairsOf(transfers).flatMap(({ byMode, ...pair }) => {
    const route = byPair.get(pairKey(pair.source, pair.destination));
    return route ? { ...pair, ways: waysOf(route) } : [];
  });
}

/** Undefined unless the design's method plans its routes. */
export function plannedPairsOf({ requirements, settings, network }: RoutedDraft): PlannedPair[] | undefined {
  return routingMethod(settings.routing).plan && planOf(transfersOf(requirements, settings), network.routes);
}
